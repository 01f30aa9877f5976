"""svgnorm beside cp and its peers, on real icons."""
import re
import shutil
from pathlib import Path

from measure import ROOT, SVGNORM, Command, compare, machine, memory_folder

ICON_SETS = {"bootstrap": "bootstrap-icons/icons", "mdi": "@mdi/svg/svg",
             "simple": "simple-icons/icons", "tabler": "@tabler/icons/icons"}
ARC_TOOLS = ["svgnorm", "cp", "kurbo", "svgpath", "svgo with svgpath"]
FLATTENERS = ["svgnorm -n", "svgnorm --flatten", "usvg"]
OUTLINERS = ["svgnorm --for font", "the same, -j 1", "pathkit-wasm"]


def make_corpus(folder: Path) -> None:
    """The icons, and big.svg with all their paths five times over."""
    for name, source in ICON_SETS.items():
        shutil.copytree(ROOT / "bench/node_modules" / source,
                        folder / "icons" / name,
                        ignore=shutil.ignore_patterns(".*"))
    paths = "".join(
        f'<path d="{data}"/>\n'
        for file in sorted((folder / "icons").rglob("*.svg"))
        for data in re.findall(r'<path\b[^>]*?\sd="([^"]*)"',
                               file.read_text(encoding="utf-8")))
    (folder / "big.svg").write_text(
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24">\n'
        f"{paths * 5}</svg>\n")


def tools(source: str, output: str) -> dict[str, Command]:
    node = ["node", "--max-old-space-size=8000",
            str(ROOT / "bench/peers/node.cjs")]
    return {"svgnorm": [SVGNORM, source, "-o", output],
            "cp": ["cp", "-r", source, output],
            "kurbo": [str(ROOT / "build-bench/kurbo/kurbo"), source, output],
            "svgpath": [*node, "svgpath", source, output],
            "svgo with svgpath": [*node, "svgo", source, output],
            "svgnorm -n": [SVGNORM, "-n", source, "-o", output],
            "svgnorm --flatten": [SVGNORM, "--flatten", source, "-o", output],
            "usvg": [*node, "usvg", source, output],
            "svgnorm --for font": [SVGNORM, "--for=font", source, "-o", output],
            "the same, -j 1": [SVGNORM, "--for=font", "-j1", source, "-o", output],
            "pathkit-wasm": [*node, "pathkit", source, output]}


def main() -> None:
    print(f"{machine()}\n\n"
          "| Work | Tool | Time, ms | x svgnorm | Peak, MB | Output, kB |\n"
          "|---|---|--:|--:|--:|--:|")
    with memory_folder() as name:
        folder = Path(name)
        make_corpus(folder)
        count = len(list((folder / "icons").rglob("*.svg")))
        size = (folder / "big.svg").stat().st_size / 1e6
        for title, source, rounds, names in (
                (f"big.svg, {size:.0f} MB", "big.svg", 9, ARC_TOOLS),
                (f"{count:,} icons", "icons", 15, ARC_TOOLS + FLATTENERS),
                ("Tabler outline", "icons/tabler/outline", 9, OUTLINERS),
                ("one icon", "icons/bootstrap/alarm.svg", 500, ARC_TOOLS)):
            output = folder / "out"
            commands = tools(str(folder / source), str(output))
            costs = compare({tool: commands[tool] for tool in names},
                            output, rounds)
            for tool, cost in costs.items():
                print(f"| {title if tool == names[0] else ''} | {tool} "
                      f"| {cost.seconds * 1e3:,.{2 * (cost.seconds < .01)}f} "
                      f"| {cost.seconds / costs[names[0]].seconds:.2f} "
                      f"| {cost.peak_bytes / 1e6:,.0f} "
                      f"| {cost.output_bytes / 1e3:,.1f} |", flush=True)


if __name__ == "__main__":
    main()
