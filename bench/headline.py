"""The ratios that the README gives: each the lowest of three runs."""
import os
import subprocess
from pathlib import Path

from measure import ROOT, compare, machine, memory_folder, turn_huge_pages_off
from peers import make_corpus, tools

RUNS = 3
SKIA = "Skia, counting only its own time"
# The source, svgnorm's command, the peers, and the rounds in a run.
ROWS = [("icons/bootstrap/alarm.svg", "svgnorm", ["cp"], 100),
        ("icons", "svgnorm", ["cp", "svgpath"], 3),
        ("icons", "svgnorm --flatten", ["usvg"], 3),
        ("icons/tabler/outline", "svgnorm --for font", [SKIA], 2),
        ("big.svg", "svgnorm", ["kurbo"], 3)]


def ratios_of(folder: Path, source: str, own: str, peers: list[str],
              rounds: int) -> list[tuple[float, float]]:
    """For each peer: on all cores, and on one."""
    known = tools(str(folder / source), str(folder / "out"))
    commands = {"all": known[own], "one": [*known[own], "-j", "1"]}
    commands |= {peer: known[peer] for peer in peers if peer != SKIA}
    seconds = {name: cost.seconds
               for name, cost in compare(commands, folder / "out", rounds, patience=6).items()}
    if SKIA in peers:
        seconds[SKIA] = float(subprocess.check_output(
            [os.environ["SKIA_PYTHON"], ROOT / "bench/peers/skia.py", folder / source]))
    return [(seconds[peer] / seconds["all"], seconds[peer] / seconds["one"]) for peer in peers]


def main() -> None:
    turn_huge_pages_off()
    print(f"{machine()}\n\n| Work | Against | Times as fast | On 1 core |\n|---|---|--:|--:|")
    with memory_folder() as name:
        make_corpus(Path(name))
        for source, own, peers, rounds in ROWS:
            if SKIA in peers and "SKIA_PYTHON" not in os.environ:
                continue
            runs = [ratios_of(Path(name), source, own, peers, rounds) for _ in range(RUNS)]
            for peer, ratios in zip(peers, zip(*runs)):
                on_all, on_one = map(min, zip(*ratios))
                print(f"| {own}, {source} | {peer} | {on_all:.2f} | {on_one:.2f} |", flush=True)


if __name__ == "__main__":
    main()
