"""Text to outlines, beside usvg with the same fonts, on one core."""
import shutil
from pathlib import Path

import drawings
from measure import ROOT, SVGNORM, compare, machine, memory_folder, turn_huge_pages_off

FONTS = Path("/usr/share/fonts/truetype/liberation2")
FILES = 1000


def main() -> None:
    turn_huge_pages_off()
    print(f"{machine()}\n\n| Work | Tool | Time, ms | x svgnorm | Output, kB |\n"
          "|---|---|--:|--:|--:|")
    with memory_folder() as name:
        source, fonts, output = (Path(name) / part for part in ("in", "fonts", "out"))
        source.mkdir()
        fonts.mkdir()
        for face in ("Sans-Regular", "Sans-Bold"):
            shutil.copy(FONTS / f"Liberation{face}.ttf", fonts)
        for seed in range(FILES):
            (source / f"{seed}.svg").write_text(
                '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 999 999">'
                f"{drawings.labels(20, seed)}</svg>")
        own = [SVGNORM, "-j", "1", "--plain", str(source), "-o", str(output)]
        costs = compare({
            "svgnorm --plain": [*own, "--font", str(fonts), "--no-system-fonts"],
            "the same, with the system's fonts": own,
            "usvg": ["node", str(ROOT / "bench/peers/node.cjs"), "usvg-text", str(source),
                     str(output), str(fonts)]}, output, rounds=5)
        for tool, cost in costs.items():
            print(f"| {FILES:,} files of 20 labels | {tool} | {cost.seconds * 1e3:,.0f} "
                  f"| {cost.seconds / costs['svgnorm --plain'].seconds:.2f} "
                  f"| {cost.output_bytes / 1e3:,.0f} |")


if __name__ == "__main__":
    main()
