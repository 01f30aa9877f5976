"""Follows a flattened SVG or a DXF as a machine would. It shares no code with svgnorm."""
import cmath
import math
import re

import ezdxf

from support import numbers

STEPS = 128


def arc_points(start, end, radius, sweep_flag):
    """Of the smaller arc, without its start."""
    half = (end - start) / 2
    aside = math.sqrt(max(radius ** 2 - abs(half) ** 2, 0)) * (1 if sweep_flag else -1)
    centre = start + half + 1j * half / abs(half) * aside
    turn = cmath.phase((end - centre) / (start - centre))
    return [centre + (start - centre) * cmath.exp(1j * turn * i / STEPS)
            for i in range(1, STEPS)] + [end]


def bezier_points(controls):
    degree = len(controls) - 1
    return [sum(math.comb(degree, k) * (1 - i / STEPS) ** (degree - k) * (i / STEPS) ** k * point
                for k, point in enumerate(controls)) for i in range(1, STEPS + 1)]


def contours_of(text):
    """Each is a list of complex points."""
    contours = []
    data = "".join(re.findall(' d="(.*?)"', text))
    for letter, rest in re.findall("([MLQCAZ])([^MLQCAZ]*)", data):
        values = numbers(rest)
        points = [complex(x, y) for x, y in zip(*[iter(values[letter == "A":])] * 2)]
        if letter == "M":
            contours.append(points)
        elif letter == "A":
            assert values[0] == values[1] and values[3] == 0
            contours[-1] += arc_points(contours[-1][-1], points[-1], values[0], values[4])
        elif letter in "QC":
            contours[-1] += bezier_points([contours[-1][-1], *points])
        elif letter == "L" or contours[-1][0] != contours[-1][-1]:
            contours[-1] += points or contours[-1][:1]
    return contours


def dxf_contours(path, height):
    """One for each line, arc and circle, as ezdxf reads them after its audit."""
    drawing = ezdxf.readfile(path)
    audit = drawing.audit()
    assert not audit.has_errors and not audit.has_fixes
    parts = [part for entity in drawing.modelspace() for part in (
        entity.virtual_entities() if entity.dxftype() == "POLYLINE" else [entity])]
    return [[complex(point.x, height - point.y) for point in (
        (part.dxf.start, part.dxf.end) if part.dxftype() == "LINE" else part.flattening(.001))]
        for part in parts]


def chords(contours):
    return [(a, b) for contour in contours for a, b in zip(contour, contour[1:]) if a != b]


def length(contours):
    return sum(abs(b - a) for a, b in chords(contours))


def travel(contours):
    return sum(abs(b[0] - a[-1]) for a, b in zip(contours, contours[1:]))


def samples(contours, step=1):
    return [a + (b - a) * i / count for a, b in chords(contours)
            for count in [math.ceil(abs(b - a) / step)] for i in range(count + 1)]


def distance(point, lines):
    return min(abs(a + (b - a) * min(max(((point - a) / (b - a)).real, 0), 1) - point)
               for a, b in lines)


def farthest(contours, others):
    lines, worst, near = chords(others), 0, 0
    for point in samples(contours):
        gap, near = min((distance(point, [lines[i % len(lines)]]), i % len(lines))
                        for i in range(near - 6, near + 7))
        if gap > worst:
            gap, near = min((distance(point, [line]), i) for i, line in enumerate(lines))
            worst = max(worst, gap)
    return worst


def apart(one, other):
    return max(farthest(one, other), farthest(other, one))


def surrounds(contour, point):
    return abs(sum(cmath.phase((b - point) / (a - point)) for a, b in chords([contour]))) > math.pi
