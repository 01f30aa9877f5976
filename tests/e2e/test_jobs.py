"""A machine's job: its operations, their order, and what is said of them."""
import json
import re
import unittest
from xml.etree import ElementTree

from followed import contours_of, length
from loose import count_loose, paths_of, picture_of
from support import Case
from test_toolpaths import box, sheet

RED, BLUE, GREEN = (f'fill="none" stroke="{colour}"' for colour in ("red", "blue", "lime"))
WHITE = 'fill="#fff"'
PLATE = box(2, 2, 96, 56, RED)
EYE = box(20, 10, 60, 40) + box(30, 20, 40, 20, WHITE) + box(45, 25, 10, 10)


def layer(name, body=""):
    return f'<g inkscape:groupmode="layer" inkscape:label="{name}">{body}</g>'


def line(data, more='stroke="#000"'):
    return f'<path d="M{data}" {more}/>'


def layer_tree(element):
    return [(group.get("{http://www.inkscape.org/namespaces/inkscape}label"), *layer_tree(group))
            for group in element.findall("{*}g")]


class JobCase(Case):
    def job(self, body, *options, target="laser", warns=None):
        """`warns` is the pattern of its one warning. Without that, it may have none."""
        result = self.svgnorm("--for", target, *options, "--report", "r.json",
                              stdin=sheet(body, ""))
        warnings = re.findall("warning: (.*)", result.err)
        self.assertEqual(len(warnings), warns is not None, result.err)
        for warning in warnings:
            self.assertRegex(warning, warns)
        result.figures = json.loads(self.read("r.json"))["files"][0]["toolpath"]
        result.steps = [(one["layer"], one["color"], one["role"])
                        for one in result.figures["operations"]]
        return result


class Order(JobCase):
    def colours(self, body):
        result = self.job(body)
        self.assertEqual(count_loose(result.out), 0)
        self.assertNotIn("[order]", result.err)
        return " ".join(colour for _, colour, _ in result.steps)

    def test_engraving_comes_first(self):
        self.assertEqual(self.colours(PLATE + EYE), "#000 #f00")
        self.assertEqual(
            self.colours(layer("Cut", box(10, 10, 80, 40, RED)) + layer("Art", box(5, 25, 30, 3))),
            "#000 #f00")

    def test_what_crosses_an_outline_comes_before_it(self):
        self.assertEqual(self.colours(box(10, 10, 80, 40, RED) + line("50 9.8V50.2", BLUE)),
                         "#00f #f00")

    def test_an_operation_is_split_where_colours_lie_inside_each_other(self):
        self.assertEqual(self.colours(PLATE + box(30, 10, 40, 40, BLUE) + box(45, 25, 9, 9, RED)),
                         "#f00 #00f #f00")
        self.assertEqual(self.colours(PLATE + box(20, 10, 60, 40, BLUE)
                                      + box(30, 20, 40, 20, GREEN) + box(45, 25, 9, 9, BLUE)),
                         "#00f #0f0 #00f #f00")

    def test_a_grid_is_cut_from_the_inside_out(self):
        for side in (2, 5, 9):
            self.assertEqual(self.colours("".join(
                line(f"{x} {y}h8m0 0v8m0 0h-8m0 0v-8", RED) + box(x + 3, y + 3, 2, 2, RED)
                for x in range(4, 4 + 8 * side, 8) for y in range(4, 4 + 8 * side, 8))), "#f00")

    def test_lines_are_split_where_no_order_of_whole_ones_will_do(self):
        petals = "".join(
            f'<circle cx="53" cy="40" r="30" {RED} transform="rotate({turn} 50 40)"/>'
            for turn in range(0, 360, 60))
        self.assertEqual(self.colours(petals), "#f00")
        self.assertAlmostEqual(self.job(petals).figures["length"], 6 * 188.4, delta=0.6)

    def test_sort_none_keeps_the_order_and_says_that_it_is_unsafe(self):
        result = self.job(PLATE + box(40, 20, 9, 9, RED), "--sort", "none",
                          warns="--sort inner finds a safe order")
        self.assertEqual([length([one]) for one in contours_of(result.out)], [304, 36])


class Fills(JobCase):
    def test_white_makes_a_hole_and_no_path(self):
        for target in ("laser", "cad"):
            result = self.job(EYE, target=target)
            self.assertEqual({colour for colour, _, _ in paths_of(result.out)}, {"#000"})
            self.assertEqual(picture_of(result.out)["#000"].area, 2400 - 800 + 100)

    def test_a_stroked_shape_s_fill_is_warned_of_or_kept(self):
        for body in (box(10, 10, 30, 30, 'stroke="red" stroke-width=".1"'),
                     '<text x="9" y="40" font-size="30" stroke="red" stroke-width=".26">I</text>'):
            self.job(body, warns="--keep fill")
            result = self.job(body, "--keep", "fill")
            self.assertEqual(result.steps, [("", "#000", "engraving"), ("", "#f00", "line")])
            self.assertNotIn("--keep fill", result.err)

    def test_for_a_pen_fills_share_their_edges(self):
        states = box(10, 10, 40, 40) + box(50, 10, 40, 40)
        self.assertEqual(self.job(states, target="plotter").figures["length"], 280)

    def test_a_thin_strip_is_a_line_with_a_note(self):
        result = self.job(PLATE + line("10 10L90 50L10 10.00001Z", 'id="it"'))
        self.assertRegex(result.err, 'note: <path id="it"> .*becomes a line')
        self.assertEqual([role for _, _, role in result.steps], ["line", "line"])

    def test_a_translucent_fill_gets_a_warning_only_on_another_engraving(self):
        veil = 'fill="{}" opacity=".5"'
        disc = '<circle cx="20" cy="20" r="10"/>'
        self.job(disc + box(15, 15, 9, 9, veil.format("red")), warns="both are engraved")
        self.job(disc + box(15, 15, 9, 9, veil.format("#fff")), warns="makes no hole")
        self.job(disc + box(28, 28, 9, 9, veil.format("red")))


class Operations(JobCase):
    def test_a_hairline_and_a_wide_line_are_apart(self):
        def pen(width):
            return f'fill="none" stroke="#000" stroke-width="{width}"'
        result = self.job(box(5, 5, 90, 50, pen(2)) + box(5, 5, 90, 50, pen(.0254))
                          + line("20 30H50", pen(.5)) + line("50 30H80", pen(.0254)))
        widths = re.findall('stroke-width="(.*?)"', result.out)
        self.assertEqual((sorted(widths), widths[-1]), (["0.0254", "0.0254", "0.5", "2"], "0.0254"))

    def test_layers_keep_their_nesting_and_empty_ones_stay(self):
        result = self.job(
            layer("%notes", layer("guides", line("5 5H90")))
            + layer("1 black", layer("lines", line("5 15H90"))) + layer("!pause")
            + layer("2 fine", layer("lines", line("5 15H90"))) + layer("!pause"), target="plotter")
        self.assertEqual(layer_tree(ElementTree.fromstring(result.out)), [
            ("%notes", ("guides",)), ("1 black", ("lines",)), ("!pause",), ("2 fine", ("lines",)),
            ("!pause",)])
        self.assertEqual([name for name, _, _ in result.steps],
                         ["%notes/guides", "1 black/lines", "2 fine/lines"])

    def test_no_line_moves_across_a_pause(self):
        pen = layer("1 pen", line("5 5H90"))
        result = self.job(pen + layer("!pause") + pen, target="plotter")
        self.assertEqual(layer_tree(ElementTree.fromstring(result.out)),
                         [("1 pen",), ("!pause",), ("1 pen",)])
        self.assertEqual(result.figures["length"], 170)

    def test_a_wide_border_comes_before_the_hairline_on_it(self):
        result = self.job(box(9, 9, 50, 50, RED + ' stroke-width=".025"') + box(9, 9, 50, 50, BLUE))
        self.assertEqual([colour for _, colour, _ in result.steps], ["#00f", "#f00"])
        self.assertNotIn("--merge", result.err)

    def test_empty_layers_alone_are_nothing(self):
        self.assertIn("nothing would be left", self.svgnorm(
            "--for", "plotter", stdin=sheet(layer("a", box(200, 0, 9, 9))), status=2).err)

    def test_a_group_that_a_person_named_is_a_layer(self):
        def groups(one, other):
            return f'<g {one}>{line("20 5H60")}</g><g {other}>{box(5, 5, 90, 50, RED)}</g>'.replace(
                "red", "#000")
        for body, names in (
                (groups('id="a_1" data-name="Score"', 'id="Cut"'), ["Score", "Cut"]),
                (f'''<g id="all">{groups('id="Score"', 'id="Cut"')}</g>''', ["Score", "Cut"]),
                (groups('id="_x31__pen"', 'id="Cut_x20_Lines"'), ["1_pen", "Cut Lines"]),
                (groups('id="p-0"', 'id="g12"'), [""]),
                (groups('id="Score"', 'id="Cut"') + layer("Empty"), [""])):
            result = self.job(body, warns=None if names == [""] else "cut twice")
            self.assertEqual([name for name, _, _ in result.steps], names)
            self.assertEqual(result.figures["length"], 280 if names == [""] else 320)

    def test_lines_that_only_graze_each_other_stay_whole(self):
        result = self.job(line("10 20L90 20.4") + line("10 20.4L90 20"), target="plotter")
        self.assertEqual((result.figures["open"], result.figures["deduped"]), (2, 0))

    def test_the_figures_are_in_true_words(self):
        body = layer("Cut", box(10, 10, 80, 40, RED) + f'<circle cx="50" cy="30" r="5" {RED}/>')
        said = self.job(box(9, 9, 1, 1, BLUE) + body, "--stats", "--to", "arc").err
        for words in ("size: 100 x 80 mm\ndrawing: 81 x 41 mm\n", "3 written as arcs",
                      "operation 2: line #f00, 1 wide, layer Cut; 271.4 mm in 2 contours\n"):
            self.assertIn(words, said)
        parts = "".join(box(x, 9, 8, 8, RED) + box(x + 1, 10, 2, 2, RED) for x in (1, 45, 90))
        self.assertRegex(self.job(parts, "--stats").err, r"travel: .* added \d")


if __name__ == "__main__":
    unittest.main()
