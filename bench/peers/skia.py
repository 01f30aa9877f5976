"""skia.py FOLDER prints the seconds that Skia takes to stroke and unite Tabler's outline icons.

Each icon is 1,000 units wide. Reading files and parsing path data are not counted.
"""
import re
import sys
import time
from pathlib import Path

import pathops  # type: ignore
from fontTools.pens.transformPen import TransformPen  # type: ignore
from fontTools.svgLib.path import parse_path  # type: ignore

SCALE = 1000 / 24


def lines_of(file: Path) -> list[pathops.Path]:
    lines = []
    for data in re.findall(r'<path (?!stroke="none")[^>]*?\bd="([^"]*)"', file.read_text()):
        lines.append(pathops.Path())
        parse_path(data, TransformPen(lines[-1].getPen(), (SCALE, 0, 0, SCALE, 0, 0)))
    return lines


def seconds_to_unite(lines: list[pathops.Path]) -> float:
    start = time.perf_counter()
    ink = pathops.Path()
    for line in lines:
        line.stroke(2 * SCALE, pathops.LineCap.ROUND_CAP, pathops.LineJoin.ROUND_JOIN, 4)
        line.convertConicsToQuads()
        ink.addPath(line)
    try:
        ink.simplify(fix_winding=False, keep_starting_points=False)
    except pathops.PathOpsError:
        pass  # Skia gives up on a few, and the time counts all the same
    return time.perf_counter() - start


print(sum(seconds_to_unite(lines_of(file)) for file in Path(sys.argv[1]).glob("*.svg")))
