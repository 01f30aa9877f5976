"""--for laser, plotter and cad, and their passes, on set cases and on seeded drawings."""
import cmath
import json
import math
import random
import re
import unittest

from followed import (apart, chords, contours_of, distance, farthest, length, samples, surrounds,
                      travel)
from support import Case

TOLERANCE = 0.05
REFERENCE = ("--for", "cutter", "--to", "cubic", "-t", "0.002")
SEEDS = range(12)


def sheet(body, paint='fill="none" stroke="red" stroke-width=".1"'):
    return ('<svg xmlns="http://www.w3.org/2000/svg" width="100mm" height="80mm" '
            'xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" '
            f'viewBox="0 0 100 80" {paint}>{body}</svg>')


def box(x, y, width, height, more=""):
    return f'<rect x="{x}" y="{y}" width="{width}" height="{height}" {more}/>'


def grid_drawing(seed):
    """Lines and boxes on a grid, so that many share stretches and ends, with their unit edges."""
    chance, body, edges = random.Random(seed), "", set()
    for _ in range(25):
        x, y, width, height = (chance.randint(1, 7) for _ in range(4))
        corners = [(x, y), (x + width, y), (x + width, y + height), (x, y + height), (x, y)]
        corners = corners[:chance.choice((2, 3, 5))]
        body += '<path d="M' + " ".join(f"{5 * x} {5 * y}" for x, y in corners) + '"/>'
        for a, b in chords([[complex(*corner) for corner in corners]]):
            edges |= {a + (b - a) / abs(b - a) * (i + .5) for i in range(round(abs(b - a)))}
    return sheet(body), len(edges)


def curved_drawing(seed):
    chance = random.Random(seed)

    def points(count):
        return " ".join(f"{chance.uniform(25, 55):.2f}" for _ in range(2 * count))

    shapes = [f'<path d="M{points(1)}C{points(3)}S{points(2)}L{points(1)}"/>',
              f'<ellipse cx="50" cy="40" rx="{chance.uniform(1, 30):.2f}" ry="12"/>',
              f'<path d="M{points(1)}A20 20 0 0 1 {points(1)}Q{points(2)}z"/>']
    return sheet("".join(shapes + shapes[seed % 3:][:1]))


class Toolpaths(Case):
    def follow(self, source, *options):
        return contours_of(self.svgnorm(*options, stdin=source).out)

    def test_a_shared_edge_is_cut_once(self):
        source = sheet(box(10, 10, 30, 10) * 2 + box(20, 20, 30, 10))
        self.assertAlmostEqual(length(self.follow(source, "--for", "laser")), 140)
        self.assertAlmostEqual(length(self.follow(source, "--for", "laser", "--no-dedupe")), 240)

    def test_loose_edges_close_around_what_is_cut_first(self):
        hole, part = self.follow(sheet(
            '<path d="M10 10H60M60 40V10M10 40H60M10 40V10.03"/><circle cx="30" cy="25" r="4"/>'),
            "--for", "laser")
        self.assertAlmostEqual(length([hole]), 8 * math.pi, delta=.2)
        self.assertEqual((hole[0], part[0], round(length([part]))), (hole[-1], part[-1], 160))

    def test_a_hole_comes_before_an_open_line_around_it(self):
        lines = self.follow(sheet(box(10, 10, 20, 30) + '<path d="M30 12H60V38H30"/>'
                                  + box(40, 20, 5, 5)), "--for", "laser")
        lengths = [length([line]) for line in lines]
        self.assertLess(lengths.index(20), lengths.index(86))

    def test_circles_that_touch_stay_closed(self):
        source = sheet('<circle cx="20" cy="30" r="10"/><circle cx="45" cy="30" r="15"/>')
        self.assertEqual([line[0] == line[-1] for line in self.follow(source, "--for", "laser")],
                         [True, True])

    def test_only_the_gap_is_bridged(self):
        source = sheet('<path d="M10 10H20M20.4 10H30M31 10H40"/>')
        for gap, count, total in ((".05", 3, 28.6), (".5mm", 2, 29), ("1", 1, 30)):
            lines = self.follow(source, "--for", "cad", "--gap", gap)
            self.assertEqual((len(lines), round(length(lines), 3)), (count, total))

    def test_a_fill_stays_one_path_with_its_holes_first(self):
        result = self.svgnorm("--for", "laser", stdin=sheet(
            '<path id="p" d="M5 5h60v40h-60zM9 9h5v5h-5zM30 9h5v5h-5z"/>', 'fill-rule="evenodd"'))
        self.assertEqual([length([c]) for c in contours_of(result.out)], [20, 20, 200])
        self.assertEqual(re.findall('<path id="(.)"|<path', result.out), ["p"])

    def test_a_sliver_is_one_line(self):
        lines = self.follow(sheet(box(10, 10, 70, .02) + box(10, 20, 5, 5), ""), "--for", "laser")
        self.assertEqual(sorted(length([line]) for line in lines), [20, 70])

    def test_a_colour_inside_another_comes_first_even_if_its_part_shares_edges(self):
        parts = box(10, 10, 20, 20) + box(30, 10, 20, 20) + box(15, 15, 5, 5, 'stroke="blue"')
        for target, order in (("laser", ["#00f", "#f00"]), ("plotter", ["#f00", "#00f"])):
            out = self.svgnorm("--for", target, stdin=sheet(parts)).out
            self.assertEqual(list(dict.fromkeys(re.findall('stroke="(.*?)"', out))), order)

    def test_layers_are_operations(self):
        layers = "".join(f'<g inkscape:groupmode="layer" inkscape:label="{name}">'
                         f"{box(9, 9, 9, 9)}</g>" for name in ("score", "cut"))
        out = self.svgnorm("--for", "laser", stdin=sheet(layers)).out
        self.assertEqual(re.findall('label="(.*?)"', out), ["score", "cut"])
        self.assertEqual(length(contours_of(out)), 72)

    def test_an_opaque_fill_hides(self):
        line = '<path d="M10 20H70"/>'
        for fill, lengths in (('fill="#fff"', [20, 30]), ('fill="tan"', [20, 30, 60]),
                              ('fill="tan" opacity=".9"', [60, 60])):
            lines = self.follow(sheet(line + box(30, 10, 10, 20, fill + ' stroke="none"')),
                                "--for", "plotter")
            self.assertEqual(sorted(length([line]) for line in lines), lengths)

    def test_a_covered_fill_stays_closed(self):
        out = self.svgnorm("--for", "plotter", stdin=sheet(
            box(10, 10, 50, 10, 'fill="#fc0"') + box(30, 5, 10, 30, 'fill="#630"'), "")).out
        self.assertEqual([length([c]) for c in contours_of(out)], [60, 60, 80])
        self.assertEqual((out.count("Z"), re.findall('stroke="(.*?)"', out)),
                         (3, ["#fc0", "#fc0", "#630"]))

    def test_circles_are_exact_and_a_fine_polygon_is_one(self):
        polygon = " ".join(f"{p.real:.4f} {p.imag:.4f}" for i in range(90)
                           for p in [70 + 40j + cmath.rect(9, math.tau * i / 90)])
        out = self.svgnorm("--for", "cad", stdin=sheet(
            '<circle cx="30" cy="40" r="25"/><circle cx="30" cy="40" r=".3"/>'
            f'<polygon points="{polygon}"/><path d="M5 5l.2 .1v.2l-.2 .1l-.2-.1v-.2z"/>')).out
        self.assertEqual(re.findall(r"A(\S+)", out), ["25"] * 3 + ["0.3"] * 3 + ["9"] * 3)
        self.assertEqual(out.count("L"), 5)

    def test_arcs_come_back_from_cubics(self):
        chance, body, sweeps = random.Random(1), "", []
        for _ in range(1000):
            radius, first = 10 ** chance.uniform(-.3, 1.5), chance.uniform(0, math.tau)
            sweeps.append(chance.uniform(.15, 6))
            a, b = (50 + 40j + cmath.rect(radius, first + turn) for turn in (0, sweeps[-1]))
            body += (f'<path d="M{a.real:.4f} {a.imag:.4f}A{radius:.4f} {radius:.4f} 0 '
                     f'{int(sweeps[-1] > math.pi)} 1 {b.real:.4f} {b.imag:.4f}"/>')
        cubics = self.svgnorm(stdin=sheet(body)).out
        results = re.findall(' d="(.*?)"', self.svgnorm(
            "--for", "cutter", "--to", "arc", stdin=cubics).out)
        right = sum("L" not in data and 0 < data.count("A") <= (1 if sweep < math.tau / 3 else 3)
                    for data, sweep in zip(results, sweeps))
        self.assertGreaterEqual(right, 990)

    def test_no_target_loses_or_adds_a_stretch(self):
        for seed in SEEDS:
            source = curved_drawing(seed)
            reference = self.follow(source, *REFERENCE)
            for target in ("laser", "plotter", "cad"):
                with self.subTest(seed=seed, target=target):
                    result = self.follow(source, "--for", target)
                    self.assertLess(apart(result, reference), TOLERANCE)

    def test_the_oracle_sees_a_coarse_result(self):
        coarse = self.follow(curved_drawing(0), "--for", "cad", "-t", "0.3")
        self.assertGreater(apart(coarse, self.follow(curved_drawing(0), *REFERENCE)), TOLERANCE)

    def test_each_stretch_is_followed_just_once(self):
        for seed in SEEDS:
            source, edges = grid_drawing(seed)
            lines = self.follow(source, "--for", "plotter")
            self.assertAlmostEqual(length(lines), 5 * edges, msg=seed)
            self.assertLess(apart(lines, self.follow(source, *REFERENCE)), 1e-9)
            ends = [end for line in lines if line[0] != line[-1] for end in (line[0], line[-1])]
            self.assertEqual(len(ends), len(set(ends)))

    def test_sorting_never_lengthens_the_travel(self):
        for seed in SEEDS:
            source = grid_drawing(seed)[0]
            for _ in range(2):
                before = contours_of(self.svgnorm("--for", "cutter", stdin=source).out)
                source = self.svgnorm("--for", "cutter", "--sort", "travel", stdin=source).out
                self.assertLessEqual(travel(contours_of(source)), travel(before) + 1e-9)
                self.assertAlmostEqual(length(contours_of(source)), length(before))

    def test_no_hole_is_late(self):
        for seed in SEEDS:
            chance = random.Random(seed)
            rings = self.follow(sheet("".join(
                f'<circle cx="{chance.uniform(30, 70):.2f}" cy="{chance.uniform(30, 50):.2f}" '
                f'r="{1 + 27 * chance.random() ** 3:.2f}"/>' for _ in range(20))),
                "--for", "cutter", "--sort", "inner", "-t", ".2")
            for index, ring in enumerate(rings):
                for earlier in rings[:index]:
                    self.assertFalse(earlier[0] == earlier[-1] and all(
                        surrounds(earlier, point + 1e-7) for point in ring), seed)

    def test_just_what_is_covered_goes(self):
        for seed in SEEDS:
            chance = random.Random(seed)
            source = grid_drawing(seed)[0]
            covers = [[chance.randint(5, 30) + .5 for _ in "xy"] + [9, 14] for _ in range(4)]
            white = "".join(box(*cover, 'fill="#fff" stroke="none"') for cover in covers)
            whole = self.follow(source, *REFERENCE)
            left = self.follow(source.replace("</svg>", white + "</svg>"), "--for", "plotter")
            self.assertLess(farthest(left, whole), 1e-9)
            for point in samples(whole):
                is_hidden = any(0 < point.real - x < width and 0 < point.imag - y < height
                                for x, y, width, height in covers)
                self.assertEqual(distance(point, chords(left)) > TOLERANCE, is_hidden, seed)

    def test_the_figures_are_those_of_the_result(self):
        source = grid_drawing(0)[0]
        result = self.svgnorm("--for", "plotter", "--stats", "--report", "r.json", stdin=source)
        figures = json.loads(self.read("r.json"))["totals"]["toolpath"]
        lines = contours_of(result.out)
        self.assertEqual((figures["width"], figures["unit"]), (100, "mm"))
        self.assertAlmostEqual(figures["travel"], travel(lines))
        self.assertAlmostEqual(figures["length"] + figures["deduped"],
                               length(self.follow(source, *REFERENCE)))
        self.assertEqual(figures["open"], sum(line[0] != line[-1] for line in lines))
        self.assertIn(f"length: {length(lines):.1f} mm", result.err)

    def test_an_image_is_left_out_with_a_warning(self):
        source = sheet(box(9, 9, 9, 9) + '<image width="9" height="9" href="a.png"/>')
        result = self.svgnorm("--for", "laser", stdin=source)
        self.assertIn("warning: <image> is left out", result.err)
        self.assertNotIn("<image", result.out)

    def test_options_that_contradict_each_other(self):
        self.refused("--flatten", "--to", "arc")
        self.refused("leave out --strokes", "--join", "--strokes", "keep")
        self.refused("choose one of", "--for", "laser", "--no-join", "--gap", "1")
        self.refused("no Bezier", "--format", "dxf", "--to", "cubic")


if __name__ == "__main__":
    unittest.main()
