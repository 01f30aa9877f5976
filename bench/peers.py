"""svgnorm beside cp and its peers, on real icons."""
import re
import shutil
from pathlib import Path

from measure import (ROOT, SVGNORM, Command, compare, machine, memory_folder,
                     turn_huge_pages_off)

ICON_SETS = {"bootstrap": "bootstrap-icons/icons", "mdi": "@mdi/svg/svg",
             "simple": "simple-icons/icons", "tabler": "@tabler/icons/icons"}
ARC_TOOLS = ["svgnorm from npm", "cp", "kurbo", "svgpath", "svgo with svgpath"]
MODES = ["svgnorm -n", "svgnorm --report", "svgnorm --to quad", "svgnorm --to line",
         "svgnorm, as one path"]
FLATTENERS = ["svgnorm --flatten", "svgnorm -n", "usvg"]
NPM_COMMAND = ROOT / "build-release/npm/command.cjs"


def make_corpus(folder: Path) -> None:
    """The icons, big.svg with all their paths five times over, and that as one path."""
    for name, source in ICON_SETS.items():
        shutil.copytree(ROOT / "bench/node_modules" / source,
                        folder / "icons" / name,
                        ignore=shutil.ignore_patterns(".*"))
    paths = [data for file in sorted((folder / "icons").rglob("*.svg"))
             for data in re.findall(r'<path\b[^>]*?\sd="([^"]*)"',
                                    file.read_text(encoding="utf-8"))] * 5
    for name, contents in (("big.svg", paths), ("one-path.svg", [" ".join(paths)])):
        (folder / name).write_text(
            '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24">\n'
            + "".join(f'<path d="{data}"/>\n' for data in contents) + "</svg>\n")


def tools(source: str, output: str) -> dict[str, Command]:
    node = ["node", "--max-old-space-size=8000",
            str(ROOT / "bench/peers/node.cjs")]
    folder = Path(output).parent
    commands = {f"svgnorm {options}".strip(): [SVGNORM, *options.split(), source, "-o", output]
                for options in ("", "-n", "--to quad", "--to line", "--flatten", "--plain",
                                "--for font")}
    return commands | {
        "svgnorm --report": [*commands["svgnorm"], "--report", str(folder / "report.json")],
        "svgnorm, as one path": [SVGNORM, str(folder / "one-path.svg"), "-o", output],
        "svgnorm from npm": ["node", str(NPM_COMMAND), source, "-o", output],
        "the same from npm": ["node", str(NPM_COMMAND), "--for", "font", source, "-o", output],
        "cp": ["cp", "-r", source, output],
        "kurbo": [str(ROOT / "build-bench/kurbo/kurbo"), source, output],
        "svgpath": [*node, "svgpath", source, output],
        "svgo with svgpath": [*node, "svgo", source, output],
        "usvg": [*node, "usvg", source, output]}


def print_rows(title: str, commands: dict[str, Command], output: Path, rounds: int) -> None:
    """Each of svgnorm's commands also runs on one thread."""
    alone = {f"{tool} -j 1": [*command, "-j", "1"] for tool, command in commands.items()
             if command[0] == SVGNORM}
    costs = compare(commands | alone, output, rounds)
    first = next(iter(commands))
    for tool in commands:
        cost = costs[tool]
        seconds_alone = costs.get(f"{tool} -j 1", cost).seconds
        print(f"| {title if tool == first else ''} | {tool} "
              f"| {cost.seconds * 1e3:,.{2 * (cost.seconds < .01)}f} "
              f"| {cost.seconds / costs[first].seconds:.2f} "
              f"| {seconds_alone / costs[f'{first} -j 1'].seconds:.2f} "
              f"| {cost.peak_bytes / 1e6:,.0f} "
              f"| {cost.output_bytes / 1e3:,.1f} |", flush=True)


def main() -> None:
    turn_huge_pages_off()
    print(f"{machine()}\n\n"
          "| Work | Tool | Time, ms | x svgnorm | On one core | Peak, MB | Output, kB |\n"
          "|---|---|--:|--:|--:|--:|--:|")
    with memory_folder() as name:
        folder = Path(name)
        make_corpus(folder)
        count = len(list((folder / "icons").rglob("*.svg")))
        size = (folder / "big.svg").stat().st_size / 1e6
        for title, source, rounds, names in (
                (f"big.svg, {size:.0f} MB", "big.svg", 9, ["svgnorm", *MODES, *ARC_TOOLS]),
                (f"{count:,} icons", "icons", 11, ["svgnorm", *ARC_TOOLS]),
                ("the same, to plain paths", "icons", 11, FLATTENERS),
                ("Tabler outline", "icons/tabler/outline", 7,
                 ["svgnorm --for font", "the same from npm"]),
                ("one icon", "icons/bootstrap/alarm.svg", 300, ["svgnorm", *ARC_TOOLS])):
            output = folder / "out"
            commands = tools(str(folder / source), str(output))
            print_rows(title, {tool: commands[tool] for tool in names}, output, rounds)


if __name__ == "__main__":
    main()
