"""--to arc gives back what was drawn."""
import cmath
import math
import random
import re
import unittest

from followed import apart, contours_of
from support import Case
from test_toolpaths import REFERENCE, sheet


def faceted_plate(facets, radius, turn):
    """Its sides as pairs of points, and its markup."""
    corners = [[50 + 40j + cmath.rect(1, turn) * (centre + cmath.rect(
        radius, (quarter + step / facets) * math.pi / 2)) for step in range(facets + 1)]
        for quarter, centre in enumerate((20 + 9j, -20 + 9j, -20 - 9j, 20 - 9j))]
    points = " ".join(f"{p.real:.5f},{p.imag:.5f}" for corner in corners for p in corner)
    return ([(corners[i - 1][-1], corners[i][0]) for i in range(4)],
            sheet(f'<polygon points="{points}"/>'))


def largest_kink(points):
    """In degrees. The steps along an arc are so fine that they turn by little."""
    ways = [b - a for a, b in zip(points, points[1:])]
    return max(abs(math.degrees(cmath.phase(b / a))) for a, b in zip(ways, ways[1:]))


class Cad(Case):
    def test_a_faceted_plate_has_its_own_sides_and_four_arcs(self):
        for facets, radius, turn in ((9, 2, 0), (16, 3, 0), (8, 5, 0.3), (32, 0.8, 1)):
            sides, plate = faceted_plate(facets, radius, turn)
            result = self.svgnorm("--for", "cad", stdin=plate).out
            self.assertEqual(len(re.findall(r"A\d", result)), 4)
            [points] = contours_of(result)
            lines = [(a, b) for a, b in zip(points, points[1:]) if abs(b - a) > 1]
            self.assertEqual(len(lines), 4)
            for start, end in sides:
                self.assertLess(min(abs(a - start) + abs(b - end) for a, b in lines), 3e-4)

    def test_a_coarse_polygon_stays_one_and_the_note_gives_its_circle(self):
        for sides, radius in ((30, 11), (30, 14), (12, 1.6), (16, 2.6), (60, 38)):
            points = " ".join(f"{p.real:.4f},{p.imag:.4f}" for side in range(sides)
                              for p in [50 + 40j + cmath.rect(radius, side * math.tau / sides)])
            polygon = sheet(f'<polygon points="{points}"/>')
            result = self.svgnorm("--for", "cad", stdin=polygon)
            self.assertEqual((result.out.count("L"), re.findall(r"A\d", result.out)),
                             (sides - 1, []))
            [advice] = re.findall(r"note: .*(--tolerance \S+) makes it a circle", result.err)
            result = self.svgnorm("--for", "cad", *advice.split(), stdin=polygon)
            self.assertEqual((re.findall(r"A([\d.]+)", result.out), result.err),
                             ([f"{radius}"] * 3, ""))

    def test_two_long_sides_with_a_slight_bend_stay_two(self):
        sides = '<path d="M5 9L50 9.02L90 9"'
        self.assertIn(sides, self.svgnorm("--for", "cad", stdin=sheet(sides + "/>")).out)

    def test_a_smooth_curve_stays_smooth(self):
        chance = random.Random(1)
        waves = [f'<path d="M5 40C20 {chance.uniform(20, 60):.2f} 30 {chance.uniform(20, 60):.2f} '
                 f'45 40S80 {chance.uniform(20, 60):.2f} 95 40"/>' for _ in range(6)]
        for body in ['<ellipse cx="50" cy="40" rx="40" ry="15"/>', *waves]:
            ours, true = (contours_of(self.svgnorm(*options, stdin=sheet(body)).out)
                          for options in (("--for", "cad"), REFERENCE))
            self.assertLess(largest_kink(ours[0]), 1, body)
            self.assertLess(apart(ours, true), 0.05)


if __name__ == "__main__":
    unittest.main()
