"""Time and peak memory of whole commands."""
import ctypes
import os
import shutil
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
SVGNORM = os.environ.get("SVGNORM", str(ROOT / "build/svgnorm"))

Command = list[str]


@dataclass
class Cost:
    seconds: float
    peak_bytes: int
    output_bytes: int


def turn_huge_pages_off() -> None:
    """For this process and all that it starts, since many users have none."""
    pr_set_thp_disable = 41
    if ctypes.CDLL(None).prctl(pr_set_thp_disable, 1, 0, 0, 0) != 0:
        raise SystemExit("cannot turn huge pages off")


def memory_folder() -> tempfile.TemporaryDirectory[str]:
    """In memory where there is room, so that no disk is measured."""
    in_memory = (os.path.isdir("/dev/shm")
                 and shutil.disk_usage("/dev/shm").free > 1 << 30)
    return tempfile.TemporaryDirectory(dir="/dev/shm" if in_memory else None)


def seconds_for(command: Command, output: Path) -> float:
    if output.is_dir():
        shutil.rmtree(output)
    output.unlink(missing_ok=True)
    silence = [(os.POSIX_SPAWN_OPEN, 2, os.devnull, os.O_WRONLY, 0)]
    program = shutil.which(command[0]) or command[0]
    environment = dict(os.environ)
    start = time.perf_counter()
    child = os.posix_spawn(program, command, environment, file_actions=silence)
    status = os.waitpid(child, 0)[1]
    seconds = time.perf_counter() - start
    if status != 0:
        raise SystemExit(f"failed: {' '.join(command)}")
    return seconds


def compare(commands: dict[str, Command], output: Path, rounds: int,
            patience: float = 20) -> dict[str, Cost]:
    """Medians. The commands take turns, so that noise falls on all alike.

    A first run measures memory and warms the caches. A command that has used
    `patience` seconds sits out the remaining rounds.
    """
    costs = {}
    peak = output.with_name("peak")
    for name, command in commands.items():
        seconds = seconds_for(
            ["/usr/bin/time", "-f", "%M", "-o", str(peak), *command], output)
        files = output.rglob("*.svg") if output.is_dir() else [output]
        costs[name] = Cost(seconds, int(peak.read_text()) * 1024,
                           sum(file.stat().st_size for file in files))
    times: dict[str, list[float]] = {name: [] for name in commands}
    for _ in range(rounds):
        for name, command in commands.items():
            if costs[name].seconds + sum(times[name]) < patience:
                times[name].append(seconds_for(command, output))
    for name, cost in costs.items():
        cost.seconds = statistics.median(times[name] or [cost.seconds])
    return costs


def machine() -> str:
    model = subprocess.check_output(
        ["sed", "-n", "/^model name/{s/.*: //p;q}", "/proc/cpuinfo"], text=True)
    return f"{model.strip()}, {len(os.sched_getaffinity(0))} cores"
