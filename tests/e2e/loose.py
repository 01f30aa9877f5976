"""Judges a laser's job with Shapely. It shares no code with svgnorm."""
import re

from shapely.geometry import LineString, Polygon
from shapely.ops import polygonize, unary_union

from followed import contours_of

REACH = 0.06  # an end this near a line has met it


def paths_of(text):
    """Each is its colour, whether it is a line, and its contours."""
    paths = []
    for tag in re.findall("<path [^>]*>", text):
        paints = dict(re.findall(' (fill|stroke)="(.*?)"', tag))
        paths.append((paints.get("stroke") or paints.get("fill", "#000"), "stroke" in paints,
                      contours_of(tag)))
    return paths


def pairs(points):
    return [(point.real, point.imag) for point in points]


def drawn_out(points):
    if points[0] == points[-1]:
        return points
    first, last = (end + REACH * (end - inner) / abs(end - inner)
                   for end, inner in (points[:2], points[:-3:-1]))
    return [first, *points, last]


def count_loose(text, cutting=None):
    """Contours that lie mostly on what earlier lines have freed. Any line cuts, or one colour."""
    cuts, free, count = LineString(), Polygon(), 0
    for colour, is_line, contours in paths_of(text):
        for points in contours:
            line = LineString(pairs(points))
            count += not free.is_empty and line.intersection(free).length > line.length / 2
            if is_line and cutting in (None, colour):
                cuts = unary_union([cuts, LineString(pairs(drawn_out(points)))])
                free = unary_union(list(polygonize(cuts))).buffer(-0.02, 1)
    return count


def seen(fills):
    """What shows of each colour, when (colour, area) are painted in turn."""
    picture = {}
    for colour, area in fills:
        picture = {other: shown.difference(area) for other, shown in picture.items()}
        picture[colour] = picture.get(colour, Polygon()).union(area)
    return picture


def painted(fills):
    """The same without white."""
    return {colour: shown for colour, shown in seen(fills).items() if colour != "#fff"}


def picture_of(text):
    fills = []
    for colour, is_line, contours in paths_of(text):
        area = Polygon()
        for points in [] if is_line else contours:
            area = area.symmetric_difference(Polygon(pairs(points)).buffer(0))
        fills.append((colour, area))
    return painted(fills)
