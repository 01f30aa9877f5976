"""What ten times the input costs, in each way that a file can grow."""
from pathlib import Path
from typing import Callable

from measure import SVGNORM, compare, memory_folder

ARC = "a5 4 0 0 1 7 3"
PATH = f'<path transform="scale(2)" stroke="red" d="M0 0{ARC}"/>\n'


def rules(count: int) -> str:
    sheet = "".join(f".c{i} path, g > .p{i} {{stroke-width:{i}}}\n"
                    for i in range(count))
    return (f'<marker id="m"/><style>{sheet}</style>' + "".join(
        f'<g class="c{i}">{PATH}</g>' for i in range(count)))


GROWTHS: dict[str, tuple[int, Callable[[int], str]]] = {
    "paths": (20_000, lambda n: PATH * n),
    "segments in one path": (50_000, lambda n: PATH.replace(ARC, ARC * n)),
    "nesting": (20_000, lambda n: '<g transform="translate(1)">' * n
                + PATH + "</g>" * n),
    "CSS rules": (5_000, rules),
    "warnings": (20_000, lambda n: '<path transform="?" d="M0 0!"/>' * n),
}


def main() -> None:
    print("| Ten times the | Time | Memory | Time, -n | Memory, -n |\n"
          "|---|--:|--:|--:|--:|")
    with memory_folder() as name:
        small, large, output = (Path(name) / part for part in "slo")
        for growth, (count, body) in GROWTHS.items():
            for file, factor in ((small, 1), (large, 10)):
                file.write_text(
                    f'<svg viewBox="0 0 9 9">{body(count * factor)}</svg>')
            row = f"| {growth} |"
            for options in ((), ("-n",)):
                few, many = compare(
                    {file.name: [SVGNORM, "-j", "1", *options, str(file),
                                 "-o", str(output)]
                     for file in (small, large)}, output, rounds=9).values()
                row += (f" {many.seconds / few.seconds:.1f} |"
                        f" {many.peak_bytes / few.peak_bytes:.1f} |")
            print(row, flush=True)


if __name__ == "__main__":
    main()
