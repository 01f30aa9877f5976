"""One icon, by this tree's release builds and by those of the tree that the argument names."""
import sys
from pathlib import Path

from measure import ROOT, Command, compare, machine, memory_folder, turn_huge_pages_off

ICON = ROOT / "bench/node_modules/bootstrap-icons/icons/alarm.svg"
ROUNDS = {"native": 2000, "npm": 100}


def program(tree: Path, package: str) -> Command:
    if package == "native":
        return [str(tree / "build/svgnorm")]
    return ["node", str(tree / "build-release/npm/command.cjs")]


def main() -> None:
    turn_huge_pages_off()
    trees = {"now": ROOT, "then": Path(sys.argv[1])}
    print(f"{machine()}\n\n| One icon | Options | Now, ms | Then, ms | Now / then |\n"
          "|---|---|--:|--:|--:|")
    with memory_folder() as name:
        output = Path(name) / "out.svg"
        for package, rounds in ROUNDS.items():
            for options in ("", "--flatten", "--for font"):
                now, then = (cost.seconds for cost in compare(
                    {age: [*program(tree, package), *options.split(), str(ICON), "-o", str(output)]
                     for age, tree in trees.items()}, output, rounds).values())
                print(f"| {package} | {options and f'`{options}`'} | {now * 1e3:.2f} "
                      f"| {then * 1e3:.2f} | {now / then:.2f} |", flush=True)


if __name__ == "__main__":
    main()
