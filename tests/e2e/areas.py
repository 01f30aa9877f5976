"""The fills of a flattened drawing as Shapely's shapes. It shares no code with svgnorm."""
import re
from collections import Counter

from shapely.geometry import LineString, Polygon
from shapely.ops import polygonize, unary_union

from followed import contours_of
from support import numbers


def fills_of(text):
    """Pairs of a paint and its path element."""
    body = text.split("</defs>")[-1]
    return [((re.search(' fill="(.*?)"', path) or [0, "#000"])[1], path)
            for path in re.findall("<path [^>]*>", body) if ' fill="none"' not in path]


def rings_of(path):
    return [[(p.real, p.imag) for p in contour + contour[:1]]
            for contour in contours_of(path) if len(contour) > 2]


def faces_of(rings):
    """Each face that the rings bound, with their winding number there."""
    rings = [LineString(ring).simplify(1e-9) for ring in rings]
    for face in polygonize(unary_union(rings)):
        x, y = face.representative_point().coords[0]
        winding = 0
        for ring in rings:
            if ring.bounds[1] <= y <= ring.bounds[3] and x <= ring.bounds[2]:
                points = ring.coords[:]
                winding += sum((1 if y0 < y1 else -1)
                               for (x0, y0), (x1, y1) in zip(points, points[1:])
                               if (y0 <= y) != (y1 <= y) and x0
                               + (y - y0) * (x1 - x0) / (y1 - y0) > x)
        yield face, winding


def area_of(path):
    return unary_union([face for face, winding in faces_of(rings_of(path)) if winding])


def holds_a_disc(shape, across):
    return not shape.buffer(-across / 2).is_empty


def crosses_itself(path, tolerance):
    """It winds twice, or one contour winds both ways, over more than the tolerance."""
    rings = rings_of(path)
    if any(abs(winding) > 1 and holds_a_disc(face, tolerance) for face, winding in faces_of(rings)):
        return True
    return any({1, -1} <= {winding for face, winding in faces_of([ring])
                           if holds_a_disc(face, tolerance)}
               for ring in rings if not Polygon(ring).is_valid)


def segments_of(path):
    """Each is its points as printed, closing lines too."""
    data = re.search(' d="(.*?)"', path)[1]
    for letter, rest in re.findall("([MLQCAZ])([^MLQCAZ]*)", data):
        values = numbers(rest)[5 if letter == "A" else 0:]
        points = list(zip(values[::2], values[1::2]))
        if letter == "M":
            start = at = points[0]
        elif points or at != start:
            yield (at, *(points or [start]))
            at = points[-1] if points else start


def lone_segments(text):
    """Those that no neighbour runs back along, point for point."""
    segments = Counter(segment for _, path in fills_of(text) for segment in segments_of(path))
    return list(segments - Counter({segment[::-1]: count for segment, count in segments.items()}))
