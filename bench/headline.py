"""The ratios that the README gives: each the lowest of three runs."""
import os
import shutil
import subprocess
from pathlib import Path

import drawings
from measure import ROOT, compare, machine, memory_folder, turn_huge_pages_off
from peers import make_corpus, tools

RUNS = 3
SKIA = "Skia, counting only its own time"
ITSELF = "itself on one core"
# The source, svgnorm's command, the peers, and the rounds in a run.
ROWS = [("icons/bootstrap/alarm.svg", "svgnorm", ["cp"], 100),
        ("icons", "svgnorm", ["cp", "svgpath"], 3),
        ("icons", "svgnorm --flatten", ["usvg"], 3),
        ("drawings", "svgnorm --flatten", ["usvg"], 5),
        ("icons/tabler/outline", "svgnorm --for font", [SKIA], 2),
        ("big.svg", "svgnorm", ["kurbo"], 3),
        ("map.svg", "svgnorm --plain", [ITSELF], 5),
        ("scatter.svg", "svgnorm --for font", [ITSELF], 2)]


def make_drawings(folder: Path) -> None:
    """Two large ones, and the SVG files below the folder that DRAWINGS names, if it is set."""
    for name, body in (("map", drawings.regions(9_000)), ("scatter", drawings.scatter(18_000))):
        (folder / f"{name}.svg").write_text(f'<svg viewBox="0 0 999 999">{body}</svg>')
    if "DRAWINGS" in os.environ:
        (folder / "drawings").mkdir()
        for index, file in enumerate(sorted(Path(os.environ["DRAWINGS"]).rglob("*.svg"))):
            shutil.copyfile(file, folder / f"drawings/{index}.svg")


def ratios_of(folder: Path, source: str, own: str, peers: list[str],
              rounds: int) -> list[tuple[float, float]]:
    """For each peer: on all cores, and on one."""
    known = tools(str(folder / source), str(folder / "out"))
    commands = {"all": known[own], "one": [*known[own], "-j", "1"]}
    commands |= {peer: known[peer] for peer in peers if peer not in (SKIA, ITSELF)}
    seconds = {name: cost.seconds
               for name, cost in compare(commands, folder / "out", rounds, patience=6).items()}
    seconds[ITSELF] = seconds["one"]
    if SKIA in peers:
        seconds[SKIA] = float(subprocess.check_output(
            [os.environ["SKIA_PYTHON"], ROOT / "bench/peers/skia.py", folder / source]))
    return [(seconds[peer] / seconds["all"], seconds[peer] / seconds["one"]) for peer in peers]


def main() -> None:
    turn_huge_pages_off()
    print(f"{machine()}\n\n| Work | Against | Times as fast | On 1 core |\n|---|---|--:|--:|")
    with memory_folder() as name:
        make_corpus(Path(name))
        make_drawings(Path(name))
        for source, own, peers, rounds in ROWS:
            lacks_peer = SKIA in peers and "SKIA_PYTHON" not in os.environ
            if lacks_peer or not (Path(name) / source).exists():
                continue
            runs = [ratios_of(Path(name), source, own, peers, rounds) for _ in range(RUNS)]
            for peer, ratios in zip(peers, zip(*runs)):
                on_all, on_one = map(min, zip(*ratios))
                print(f"| {own}, {source} | {peer} | {on_all:.2f} | {on_one:.2f} |", flush=True)


if __name__ == "__main__":
    main()
