"""What ten times the input costs, in each way that a file can grow."""
import math
from pathlib import Path
from typing import Callable

import drawings
from measure import SVGNORM, compare, memory_folder, turn_huge_pages_off

ARC = "a5 4 0 0 1 7 3"
PATH = f'<path transform="scale(2)" stroke="red" d="M0 0{ARC}"/>\n'
IN_PLACE = ["", "-n"]
EVERY_DEPTH = [*IN_PLACE, "--flatten"]
PLOTTER = ["--for plotter --width 200"]
LASER = ["--for laser --width 200"]


def rules(count: int) -> str:
    sheet = "".join(f".c{i} path, g > .p{i} {{stroke-width:{i}}}\n"
                    for i in range(count))
    return (f'<marker id="m"/><style>{sheet}</style>' + "".join(
        f'<g class="c{i}">{PATH}</g>' for i in range(count)))


def uses(count: int) -> str:
    return f'<defs><g id="g">{PATH * 2}</g></defs>' + '<use href="#g" x="1"/>' * count


def mesh(count: int) -> str:
    """Strokes of one size, each of which crosses its neighbours."""
    columns = math.isqrt(count)
    return "".join(
        f'<path fill="none" stroke="red" d="M{i % columns * 5} {i // columns * 5}{ARC}l-2 4"/>'
        for i in range(count))


GROWTHS: dict[str, tuple[int, Callable[[int], str], list[str]]] = {
    "paths": (20_000, lambda n: PATH * n, EVERY_DEPTH),
    "segments in one path": (50_000, lambda n: PATH.replace(ARC, ARC * n), EVERY_DEPTH),
    "nesting": (20_000, lambda n: '<g transform="translate(1)">' * n
                + PATH + "</g>" * n, IN_PLACE),
    "uses": (10_000, uses, ["-n", "--flatten"]),
    "CSS rules": (5_000, rules, EVERY_DEPTH),
    "warnings": (20_000, lambda n: '<path transform="?" d="M0 0!"/>' * n, IN_PLACE),
    "crossing strokes": (2_000, mesh, ["--merge -t 0.02"]),
    "points of a random walk": (10_000, drawings.walk, ["--flatten"]),
    "points of a noisy line": (10_000, drawings.noisy_line, ["--flatten"]),
    "regions of a map": (1_000, drawings.regions, ["--flatten", "--for cutter"]),
    "regions of a small map": (300, drawings.regions, ["--for font"]),
    "dots of a scatter plot": (2_000, drawings.scatter, ["--for font"]),
    "dots, black and white in turn": (3_000, drawings.alternating_dots, ["--merge"]),
    "blobs of a tracing": (500, drawings.tracing, ["--for font"]),
    "pixels": (4_000, drawings.pixels, ["--for font"]),
    "labels": (500, drawings.labels, ["--plain", "--for laser --width 1000"]),
    "HTML labels": (500, drawings.html_labels, ["--plain"]),
    "regions, by colour": (900, drawings.regions, ["--union color"]),
    "parts with labels": (500, drawings.labelled_parts, [
        f"--for {target} --width 1000" for target in ("laser", "plotter")]),
    "lines from one point": (360, drawings.rays, PLOTTER),
    "ridge lines": (80, drawings.ridges, PLOTTER),
    "circles in one place": (50, drawings.stack, PLOTTER),
    "dots that hide each other": (2_000, drawings.scatter, PLOTTER),
    "lines of a network": (200, drawings.network, LASER),
    "lines of a grid": (100, drawings.grid, LASER),
    "words in one text": (2_000, drawings.paragraph, ["--plain -t 0.001"]),
    "contours of ten segments": (10_000, drawings.contours, [
        f"--for {target} --width 1000" for target in ("plotter", "laser", "cad")]),
}


def main() -> None:
    turn_huge_pages_off()
    print("| Ten times the | Options | Time | Memory | Then, s | MB |\n"
          "|---|---|--:|--:|--:|--:|")
    with memory_folder() as name:
        small, large, output = (Path(name) / part for part in "slo")
        for growth, (count, body, modes) in GROWTHS.items():
            for file, factor in ((small, 1), (large, 10)):
                file.write_text(
                    f'<svg viewBox="0 0 999 999">{body(count * factor)}</svg>')
            for mode in modes:
                few, many = compare(
                    {file.name: [SVGNORM, "-j", "1", *mode.split(), str(file),
                                 "-o", str(output)]
                     for file in (small, large)}, output, rounds=9, patience=4).values()
                print(f"| {growth if mode == modes[0] else ''} | {mode and f'`{mode}`'} "
                      f"| {many.seconds / few.seconds:.1f} "
                      f"| {many.peak_bytes / few.peak_bytes:.1f} "
                      f"| {many.seconds:.1f} | {many.peak_bytes / 1e6:.0f} |", flush=True)


if __name__ == "__main__":
    main()
