"""--union, judged by Shapely and by Chromium."""
import os
import random
import re
import unittest

from shapely.geometry import LineString, Point, box
from shapely.ops import unary_union

from areas import area_of, crosses_itself, fills_of, holds_a_disc, lone_segments
from browser import BrowserCase, pixels_that_differ
from followed import contours_of

TOLERANCE = 0.02  # the default, on this page
COUNT = int(os.environ.get("DOCUMENTS", 40))
STAR = "M25 3L38 45L3 18H47L12 45Z"


def page(body):
    return f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">{body}</svg>'


def random_shapes(seed, opacities=("",)):
    """On a coarse grid, so that edges often meet."""
    rng = random.Random(seed)

    def places(count):
        return [rng.randrange(2, 9) * 10 for _ in range(count)]

    def shape():
        geometry = rng.choice([
            'circle cx="{}" cy="{}" r="10"'.format(*places(2)),
            'rect x="{}" y="{}" width="10" height="10"'.format(*places(2)),
            'path d="M{} {}L{} {}L{} {}L{} {}L{} {}Z"'.format(*places(10)),
            'path d="M{} {}C{} {} {} {} {} {}Q{} {} {} {}"'.format(*places(12))])
        return (f'<{geometry} fill="{rng.choice(["red", "blue", "#fff", "#0a0"])}" '
                + rng.choice(["", "", 'stroke="#000" stroke-linejoin="round" stroke-width="2" '])
                + rng.choice(["", 'fill-rule="evenodd" ', 'clip-path="url(#c)" '])
                + rng.choice(opacities) + "/>")

    return ('<clipPath id="c"><circle cx="50" cy="50" r="30"/></clipPath>'
            + "".join(shape() for _ in range(rng.randrange(2, 12))))


def random_network(seed):
    """Thin strokes that share their ends, and so cross in slivers."""
    rng = random.Random(seed)
    count = rng.randrange(300, 701)
    nodes = [f"{rng.uniform(2, 98):.2f} {rng.uniform(2, 98):.2f}" for _ in range(count // 3)]
    colors = ["#999", "#d00", "#03c", "#0a0", "#000"][:rng.randrange(2, 6)]
    return "".join('<path d="M{}L{}" '.format(*rng.sample(nodes, 2))
                   + f'stroke="{rng.choice(colors)}" stroke-width="{rng.choice([.05, .1, .3])}"/>'
                   for _ in range(count))


class Unions(BrowserCase):
    def converted(self, sources, *options):
        for number, source in enumerate(sources):
            self.write(f"in/{number}.svg", source)
        self.svgnorm(*options, "--strict", "in", "-o", "out")
        return [self.read(f"out/{number}.svg") for number in range(len(sources))]

    def assert_same_pictures(self, sources, results):
        counts = pixels_that_differ(self.browser, list(zip(sources, results)))
        self.assertEqual({seed: count for seed, count in enumerate(counts) if count > 8}, {})

    def test_fills_that_cross_themselves(self):
        source = page(f'<path fill="#c00" d="{STAR}"/><path fill="#06c" '
                      'd="M55 10H90V20H58L62 16V45H55ZM70 5h8v35h-8z"/>')
        self.assertTrue(crosses_itself(fills_of(self.svgnorm("--plain", stdin=source).out)[0][1],
                                       1))
        result = self.svgnorm("--union", "path", stdin=source).out
        self.assertEqual([(paint, crosses_itself(path, TOLERANCE)) for paint,
                          path in fills_of(result)],
                         [("#c00", False), ("#06c", False)])
        self.assertAlmostEqual(sum(abs(b - a) for contour in contours_of(result)
                                   for a, b in zip(contour, contour[1:])), 358.2, delta=0.1)

    def test_a_simple_path_is_left_as_it_was(self):
        source = page('<path d="M9 9V40H40V9ZM20 20H30V30H20ZM50 9H90A9 9 0 0 1 50 9" '
                      'stroke="red"/>')
        self.assertEqual(self.svgnorm("--union", "path", stdin=source).out,
                         self.svgnorm("--plain", stdin=source).out)

    def test_random_paths(self):
        sources = [page(random_shapes(seed)) for seed in range(COUNT)]
        results = self.converted(sources, "--union", "path")
        self.assertEqual([seed for seed, result in enumerate(results)
                          if any(crosses_itself(path, TOLERANCE) for _, path in fills_of(result))],
                         [])
        self.assert_same_pictures(sources, results)

    def test_white_is_a_colour(self):
        result = self.svgnorm("--union", "color", stdin=page(
            '<rect x="5" y="5" width="50" height="30" fill="#d00"/><circle cx="30" cy="20" r="10" '
            'fill="#fff"/><rect x="27" y="2" width="6" height="20" fill="#03c"/>')).out
        disc, bar = Point(30, 20).buffer(10, 256), box(27, 2, 33, 22)
        expected = {"#d00": box(5, 5, 55, 35) - disc - bar, "#fff": disc - bar, "#03c": bar}
        self.assertEqual([paint for paint, _ in fills_of(result)], list(expected))
        for paint, path in fills_of(result):
            self.assertFalse(holds_a_disc(area_of(path) ^ expected[paint], TOLERANCE), paint)

    def test_random_colours_tile_their_ground(self):
        ground = '<rect width="100" height="100" fill="#123"/>'
        sources = [page(ground + random_shapes(seed)) for seed in range(COUNT)]
        rim = box(0, 0, 100, 100).exterior
        for curves in ("arc", "line", "quad", "cubic"):
            results = self.converted(sources, "--union", "color", "--to", curves)
            for seed, result in enumerate(results):
                paints = [paint for paint, _ in fills_of(result)]
                self.assertEqual(len(paints), len(set(paints)))
                self.assertEqual([segment for segment in lone_segments(result)
                                  if not rim.covers(LineString(segment))], [], (curves, seed))
            self.assert_same_pictures(sources, results)
        for seed, result in enumerate(results[:10]):
            areas = [area_of(path) for _, path in fills_of(result)]
            self.assertFalse(holds_a_disc(box(0, 0, 100, 100) - unary_union(areas), TOLERANCE),
                             seed)
            self.assertFalse(any(holds_a_disc(area & other, TOLERANCE)
                                 for i, area in enumerate(areas) for other in areas[:i]), seed)

    def test_random_networks(self):
        sources = [page(random_network(seed)) for seed in range(int(os.environ.get("NETWORKS", 3)))]
        results = self.converted(sources, "--union", "color")
        for source, result in zip(sources, results):
            self.assertEqual({paint for paint, _ in fills_of(result)},
                             set(re.findall('stroke="(.*?)"', source)))
        self.assert_same_pictures(sources, results)

    def test_a_stroke_on_nearly_the_same_stroke_leaves_no_hairs(self):
        def stroke(shift, attributes):
            return (f'<path d="M10 {50 + shift}C40 {10 - shift} 60 {90 + shift} 90 {50 + shift}" '
                    f'fill="none" stroke-width="5" stroke-linecap="round" {attributes}/>')

        source = page(stroke(0, 'stroke="#00f"') + '<clipPath id="c"><rect x="50" width="50" '
                      'height="100"/></clipPath>'
                      + stroke(.01, 'stroke="#000" clip-path="url(#c)"'))
        blue, black = (area_of(path) for _, path in fills_of(
            self.converted([source], "--union", "color", "-t", "0.1")[0]))
        self.assertLess(blue.bounds[2], 50.1)
        self.assertLess((blue & black).area, 0.001)

    def test_regions_whose_borders_nearly_agree(self):
        def jagged(rng):
            border = [(50 + rng.uniform(-9, 9), 5 + step * .3) for step in range(300)]
            sides = (" ".join(f"{x + rng.uniform(-.012, .012):.4f} {y:.2f}" for x, y in border)
                     for _ in range(2))
            return "".join(f'<path d="M{x} 5 {side} {x} 95Z" fill="{rng.choice(["red", "blue"])}"/>'
                           for x, side in zip((5, 95), sides))

        sources = [page(jagged(random.Random(seed))) for seed in range(COUNT)]
        self.assert_same_pictures(sources, self.converted(sources, "--union", "color"))

    def test_translucent_paints_are_mixed(self):
        sources = [page(random_shapes(seed, ("", 'opacity=".5"', 'fill-opacity=".3"')))
                   for seed in range(COUNT)]
        self.assert_same_pictures(sources, self.converted(sources, "--union", "color"))
        result = self.svgnorm("--union", "color", stdin=page(
            '<path d="M0 0H9V9H0Z" fill="#00f"/><path d="M0 0H9V5H0Z" fill="red" opacity=".2"/>'))
        self.assertEqual([paint for paint, _ in fills_of(result.out)], ["#00f", "#30c"])
        self.assertEqual(result.err, "")

    def test_a_gradient_shows_through_a_colour_but_not_through_another(self):
        source = page('<linearGradient id="g"><stop stop-color="red"/><stop offset="1"/>'
                      '</linearGradient>'
                      '<path d="M0 0H90V90H0Z" fill="url(#g)"/><circle r="50" fill="blue" '
                      'opacity="1"/>')
        sources = [source, source.replace('y="1"', 'y=".5"')]
        self.assert_same_pictures(sources, self.converted(sources, "--union", "color", "--strict"))
        crossing = sources[1].replace('fill="blue"', 'fill="url(#g)" transform="rotate(30)"')
        self.assertIn("warning: <circle> mixes two gradients",
                      self.svgnorm("--union", "color", stdin=crossing).err)

    def test_paths_that_differ_in_a_kept_attribute_are_not_joined(self):
        source = page('<path class="a" d="M0 0H9V9H0Z"/><path class="b" d="M5 0H19V9H5Z"/>')
        result = self.svgnorm("--union", "color", "--keep", "class", stdin=source).out
        self.assertEqual(re.findall('class="(.)"', result), ["a", "b"])
        self.assertEqual(self.svgnorm("--union", "color", stdin=source).out.count("<path"), 1)

    def test_what_it_cannot_be_combined_with(self):
        self.refused("--merge or a font target", "--union", "color", "--for", "font")
        self.refused("leave out --strokes", "--union", "color", "--strokes", "keep")


if __name__ == "__main__":
    unittest.main()
