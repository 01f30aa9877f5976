"""What a machine takes for a line, for ink and for paper, and what it is refused."""
import re
import unittest
from xml.etree import ElementTree

from followed import contours_of
from font_files import SERIF
from loose import count_loose, paths_of, picture_of
from test_jobs import BLUE, PLATE, RED, WHITE, JobCase, layer, layer_tree, line
from test_toolpaths import box, sheet

HAIR = RED + ' stroke-width=".1"'
SANS = 'font-family="Liberation Sans" font-size="20"'


def area_of(result, colour="#000"):
    return picture_of(result.out)[colour].area


class Quiet(JobCase):
    def quiet(self, body, *options, target="laser"):
        result = self.job(body, *options, target=target)
        self.assertEqual(result.err, "")
        result.roles = [role for _, _, role in result.steps]
        return result


class Ink(Quiet):
    def test_a_stroke_of_the_fill_s_colour_is_engraved_with_it(self):
        result = self.quiet(box(10, 10, 20, 20, 'stroke="#000" stroke-width="2"'))
        self.assertEqual((result.roles, area_of(result)), (["engraving"], 22 * 22))
        words = f'<text x="9" y="40" {SANS} stroke="currentColor" stroke-width=".26">Elm</text>'
        self.assertEqual(self.quiet(words).roles, ["engraving"])
        self.assertEqual(self.quiet(words, "--strokes", "hairline").roles, ["engraving"])

    def test_unless_it_is_a_hairline_or_for_cad(self):
        part = box(10, 10, 20, 20, 'stroke="#000" stroke-width="{}"')
        self.assertEqual(self.job(part.format(.1), warns="--keep fill").figures["length"], 80)
        self.assertEqual(self.quiet(part.format(1), target="cad").figures["length"], 80)

    def test_the_page_is_trimmed_and_grown_to_such_ink(self):
        part = box(90, 10, 20, 20, 'stroke="#000" stroke-width="2"')
        self.assertEqual(self.quiet(part, "--no-crop").figures["width"], 111)
        self.assertEqual(self.quiet(part, "--no-crop", "--trim").figures["width"], 22)

    def test_a_white_stroke_is_a_hole(self):
        result = self.quiet(box(10, 10, 60, 60)
                            + line("20 40H50", 'stroke="#fff" stroke-width="8"'))
        self.assertEqual((result.roles, area_of(result)), (["engraving"], 3600 - 240))

    def test_the_paint_order_says_whether_it_eats_its_own_fill(self):
        part = box(10, 10, 20, 20, 'stroke="#fff" stroke-width="2" paint-order="{}"')
        self.assertEqual([area_of(self.quiet(part.format(order))) for order in ("fill", "stroke")],
                         [18 * 18, 20 * 20])

    def test_white_that_makes_no_hole_is_no_work(self):
        for body in (line("10 50H90") + box(40, 45, 20, 10, WHITE),
                     PLATE + box(20, 15, 30, 30, WHITE) + '<circle cx="35" cy="30" r="8"/>'):
            self.assertNotIn("#fff", self.quiet(body).out)
        for width in (1, .01):
            body = PLATE + line("10 50H90", f'id="w" stroke="#fff" stroke-width="{width}"')
            self.assertNotIn("#fff", self.job(body, warns='id="w"> is a white line').out)

    def test_unless_all_is_white(self):
        body = box(9, 9, 9, 9, WHITE) + line("30 30H60", 'stroke="#fff"')
        self.assertEqual(self.quiet(body).roles, ["engraving", "line"])

    def test_a_sliver_of_a_subtraction_is_dropped(self):
        body = box(10, 10, 80, 40) + box(10, 10.03, 80, 60, 'fill="#888"')
        self.assertEqual(self.quiet(body).steps, [("", "#888", "engraving")])

    def test_shapes_cover_each_other_inside_a_translucent_group(self):
        body = f'<g opacity=".5">{box(10, 10, 40, 40)}{box(20, 20, 10, 10, WHITE)}</g>'
        self.assertEqual(area_of(self.quiet(body)), 1500)
        self.assertEqual(self.quiet(body, target="plotter").figures["length"], 200)

    def test_engravings_of_one_operation_are_welded_where_they_overlap(self):
        result = self.quiet(box(10, 10, 30, 30) + box(25, 20, 30, 30) + box(70, 10, 5, 5))
        self.assertEqual((area_of(result), result.figures["length"]), (1525, 190))

    def test_a_hairline_adds_nothing_to_a_merged_part(self):
        part = box(10, 10, 30, 30, 'style="stroke:#000;vector-effect:non-scaling-stroke;'
                   '-inkscape-stroke:hairline"')
        for options in (["--merge"], ["--union", "color"]):
            self.assertEqual(self.quiet(part, *options, target="cutter").figures["length"], 120)

    def test_wide_strokes_are_engraved_on_request(self):
        body = box(5, 5, 90, 50, HAIR) + line("20 30H60", 'stroke="#000" stroke-width="5"')
        result = self.quiet(body, "--strokes", "outline")
        self.assertEqual((result.roles, area_of(result)), (["engraving", "line"], 200))


class Lines(Quiet):
    def test_only_a_fill_that_was_given_closes_a_line(self):
        corner = line("10 10V50H50", 'stroke="red" stroke-width=".1" {}')
        figures = self.quiet(corner.format("")).figures
        self.assertEqual((figures["length"], figures["open"]), (80, 1))
        self.assertEqual(self.job(corner.format(WHITE), warns="closes it").figures["open"], 0)
        self.assertEqual(self.quiet(corner.format(WHITE), target="plotter").figures["length"], 80)

    def test_openscad_s_grey_and_white_are_no_lost_fills(self):
        part = box(10, 10, 50, 50, 'stroke="black" stroke-width=".5" fill="{}"')
        self.quiet("<title>OpenSCAD Model</title>" + part.format("lightgray"))
        self.quiet(part.format("white"))
        self.job(part.format("lightgray"), warns="--keep fill")

    def test_a_cutter_says_nothing_of_fills_that_touch(self):
        self.quiet(box(10, 10, 30, 30, 'fill="red"') + box(40, 10, 30, 30), target="cutter")

    def test_inkscape_s_hairlines_are_one_operation(self):
        result = self.quiet("".join(
            box(x, 10, 40, 40, f'style="fill:none;stroke:red;stroke-width:{width};'
                f'vector-effect:{effect};-inkscape-stroke:hairline"')
            for x, width, effect in ((10, .26, "non-scaling-stroke"), (50, 1, "none"))))
        self.assertEqual([(one["width"], one["length"]) for one in result.figures["operations"]],
                         [(0.025, 280)])

    def test_any_line_becomes_a_hairline_on_request(self):
        body = box(10, 10, 40, 40, RED) + box(50, 10, 40, 40, RED + ' stroke-width=".5"')
        result = self.quiet(body, "--strokes", "hairline", "--width", "200")
        self.assertEqual((set(re.findall('stroke-width="(.*?)"', result.out)),
                          result.figures["length"]), ({"0.025"}, 560))

    def test_an_edge_that_two_layers_share_gets_a_warning(self):
        self.job("".join(f'<g id="{name}">{box(x, 10, 40, 40, HAIR)}</g>'
                         for name, x in (("left", 10), ("right", 50))), warns="cut twice")
        self.assertRegex(self.job(box(10, 10, 40, 40, HAIR) + box(50, 10, 40, 40, RED)).err,
                         "note: .*another colour or width")

    def test_parts_that_overlap_get_a_safe_order(self):
        result = self.quiet("".join(box(x, y, 40, 40, HAIR)
                                    for x, y in ((10, 10), (14, 14), (12, 6))))
        self.assertEqual(count_loose(result.out), 0)
        self.assertAlmostEqual(result.figures["length"], 480)
        # The last cut frees the whole, so it runs along the outside alone.
        for point in contours_of(result.out)[-1]:
            self.assertFalse(14 < point.real < 50 and 14 < point.imag < 50, point)

    def test_paths_after_a_group_go_into_a_group(self):
        root = ElementTree.fromstring(self.quiet(
            box(10, 10, 60, 60, RED) + f'<g id="holes">{box(40, 40, 9, 9, RED)}</g>').out)
        self.assertEqual([(child.tag.split("}")[1], child.get("id")) for child in root],
                         [("g", "holes"), ("g", None)])


class Page(Quiet):
    def test_a_part_that_the_page_opens_is_refused_once_its_lines_are_joined(self):
        for sides in (["60 10H120V40H60", "60 10V40"],
                      ["60 10H120", "120 10V40", "120 40H60", "60 10V40"]):
            body = "".join(line(side, HAIR) for side in sides)
            for target in ("laser", "cutter", "cad"):
                self.refused(r"cut open.*\[off-page\]", "--for", target, stdin=sheet(body, ""))
            self.assertEqual(self.quiet(body, target="plotter").figures["length"], 110)
            self.assertEqual(self.quiet(body, "--no-crop").figures["closed"], 1)
        self.job(line("60 10H120V40H60", HAIR), warns="ends there")
        for fill, target in (("#fff", "cutter"), ("tan", "laser")):
            self.refused("cut open", "--for", target,
                         stdin=sheet(box(80, 10, 30, 30, f'fill="{fill}"')))

    def test_a_trimmed_fill_or_a_lost_part_gets_a_warning_in_a_merge_too(self):
        for options in ([], ["--merge"]):
            self.job(box(70, 10, 40, 40), *options, target="cutter", warns="trimmed")
            self.job(box(9, 9, 9, 9) + box(120, 9, 9, 9), *options, target="cutter",
                     warns="left out")

    def test_a_white_part_is_missed_where_white_is_work(self):
        self.job(PLATE + box(120, 9, 9, 9, WHITE), target="cutter", warns="left out")
        self.job(PLATE + box(120, 9, 9, 9, 'fill="none" stroke="#fff"'), target="cad",
                 warns="left out")

    def test_white_or_unpicked_art_may_leave_the_page(self):
        self.quiet(box(9, 9, 80, 9) + box(70, 5, 60, 30, WHITE) + box(120, 9, 9, 9, WHITE))
        self.quiet(box(9, 9, 9, 9) + box(70, 5, 60, 30, BLUE), "--only", "color:black")

    def test_a_part_is_turned_to_fit_and_never_scaled(self):
        tall = sheet(box(5, 5, 30, 50))
        for target in ("laser", "cad"):
            for page, advice in (("55x35mm", r"--transform 'rotate\(90\)'"), ("9x9mm", "larger")):
                said = self.svgnorm("--for", target, "--trim", "--page", page, stdin=tall,
                                    status=2).err
                self.assertRegex(said, advice)
                self.assertNotRegex(said, "scale|--size")
        figures = self.quiet(box(5, 5, 30, 50, HAIR), "--trim", "--page", "55x35mm",
                             "--transform", "rotate(90)").figures
        self.assertEqual((figures["drawn_width"], figures["drawn_height"]), (50, 30))


class Text(Quiet):
    def test_a_cutter_gets_outlines(self):
        result = self.quiet(f'<text x="9" y="30" {SANS}>Elm</text>', target="cutter")
        self.assertEqual((result.figures["closed"], "<text" in result.out), (3, False))

    def test_a_missing_font_or_character_is_refused(self):
        for family, words, code in (("Gone Stencil", "A", "font"), ("Gone, serif", "A", "font"),
                                    ("Liberation Sans", "A\U0010FFF0", "character")):
            drawing = sheet(f'<text x="9" y="30" font-family="{family}">{words}</text>', "")
            for target in ("laser", "cutter", "plotter", "cad", "font", "truetype"):
                self.refused(rf"--allow {code} .*\[{code}\]", "--for", target, stdin=drawing)
                self.assertIn("<path", self.svgnorm("--for", target, "--allow", code,
                                                    stdin=drawing).out)
            self.assertIn("warning", self.svgnorm("--plain", stdin=drawing).err)

    def test_a_font_with_the_same_metrics_or_a_given_file_will_do(self):
        words = '<text x="9" y="30" font-family="{}">A</text>'
        self.quiet(words.format("Arial"))
        self.job(words.format("Gone"), "--font", SERIF, warns='"DejaVu Serif" stands in')

    def test_a_halo_hides_the_line_and_the_pen_is_the_fill_s(self):
        body = line("5 20H95", BLUE) + box(40, 15, 10, 10, 'stroke="#fff" stroke-width="2" '
                                           'paint-order="stroke"')
        result = self.quiet(body, target="plotter")
        self.assertEqual([(one["color"], one["length"]) for one in result.figures["operations"]],
                         [("#00f", 78), ("#000", 40)])
        self.assertNotIn("#fff", self.quiet(body, "--no-occlude", target="plotter").out)


class Picks(Quiet):
    def test_a_colour_keeps_its_holes_and_loses_its_hidden_lines(self):
        sign = box(10, 10, 80, 40) + box(30, 20, 40, 20, WHITE) + PLATE
        for pick in (["--only", "color:black"], ["--without", "color:white"]):
            self.assertEqual(area_of(self.quiet(sign, *pick)), 2400)
        hidden = line("5 30H95", BLUE) + box(30, 20, 40, 20, WHITE + ' stroke="red"')
        self.assertEqual(self.quiet(hidden, "--only", "color:blue",
                                    target="plotter").figures["length"], 50)

    def test_a_pick_is_that_part_of_the_split(self):
        art = (layer("A", box(10, 10, 50, 40, 'fill="red"') + line("5 30H95", BLUE))
               + layer("B", box(30, 20, 20, 20, 'fill="lime"') + box(35, 25, 5, 5, 'fill="red"')))
        self.write("a.svg", sheet(art, ""))

        def shapes(text):
            return sorted((colour, sorted((p.real, p.imag) for p in set(points)))
                          for colour, _, contours in paths_of(text) for points in contours)

        for mode in ("laser", "plotter", "cad", "cutter", "cutter --merge", "cutter --union color"):
            parts = {"color:red": "ff0000", "color:lime": "00ff00"}
            for pick, part in (parts | ({} if " " in mode else {"layer:A": "A"})).items():
                options = ["--for", *mode.split(), "a.svg"]
                self.svgnorm(*options, "--split-by", pick.split(":")[0], "-o", "out")
                self.assertEqual(shapes(self.svgnorm(*options, "--only", pick).out),
                                 shapes(self.read(f"out/a-{part}.svg")), (mode, pick))

    def test_a_layer_that_is_not_picked_is_named_if_it_cuts_a_hole_and_else_silent(self):
        art = layer("Art", box(10, 10, 50, 40))
        notes = layer("Notes", box(20, 20, 10, 10, 'fill="red"'))
        result = self.job(art + notes, "--only", "layer:Art")
        self.assertEqual((area_of(result), "Notes" in result.out), (1900, False))
        self.assertRegex(result.err, "note: <rect> is not picked.*--without")
        self.assertEqual(area_of(self.quiet(art + notes, "--without", "layer:Notes")), 2000)
        self.quiet(art + layer("Notes", '<text x="70" y="70" font-family="Gone">a</text>'
                               '<image width="9" height="9" href="a.png"/>'
                               + box(95, 9, 9, 9, RED)), "--only", "layer:Art")

    def test_a_trimmed_pick_may_not_line_up(self):
        body = layer("Cut", PLATE) + layer("Score", line("10 10H30V20", BLUE))
        self.assertRegex(self.job(body, "--only", "layer:Score", "--trim", "--page", "a4").err,
                         "note: .*--split-by")

    def test_engrave_score_cut_is_a_safe_order(self):
        body = (layer("Cut", PLATE + box(40, 25, 5, 5, RED)) + layer("Engrave", box(9, 9, 5, 5))
                + layer("Score", box(30, 20, 30, 20, BLUE)))

        def only(*names):
            return [f"--only=layer:{name}" for name in names]

        self.assertEqual([name for name, _, _ in
                          self.quiet(body, *only("Engrave", "Score", "Cut")).steps],
                         ["Engrave", "Score", "Cut"])
        self.job(body, *only("Cut", "Engrave"), warns="name the cuts last")

    def test_text_that_cannot_be_outlined_goes_if_all_its_colours_do(self):
        words = (PLATE + '<text y="20" fill="red">Gone</text>'
                 '<text y="40" fill="red">a<tspan fill="blue">Mixed</tspan></text>')
        result = self.svgnorm("--without", "color:red", "--no-system-fonts", stdin=sheet(words, ""))
        self.assertEqual(re.findall("Gone|Mixed", result.out), ["Mixed"])

    def test_a_slip_in_keep_is_named(self):
        for slip, word in (("fil", "fill"), ("Fill", "fill"), ("lnik", "link"), ("vars", "var")):
            self.refused(f"did you mean {word}", "--keep", slip)

    def test_current_color_is_black(self):
        self.write("a.svg", sheet(line("5 10H95", 'stroke="currentColor"') + line("5 20H95"), ""))
        for mode in (["laser"], ["cutter", "--merge"]):
            self.svgnorm("--for", *mode, "--split-by", "color", "a.svg", "-o", "out")
            self.assertEqual(self.files("out"), ["a-000000.svg"])

    def test_each_operation_is_a_part(self):
        black = 'fill="none" stroke="#000" stroke-width="{}"'
        self.write("a.svg", sheet(box(5, 5, 90, 50, black.format(.1)) + box(20, 20, 20, 20)
                                  + layer("Score", line("50 9V40", black.format(.2))
                                          + line("60 9V40", black.format(.5))), ""))
        self.svgnorm("--for", "laser", "--split-by", "operation", "a.svg", "-o", "out")
        self.assertEqual(self.files("out"), [
            "a-Score_line_000000_0_2_wide.svg", "a-Score_line_000000_0_5_wide.svg",
            "a-engraving_000000.svg", "a-line_000000.svg"])
        for name in self.files("out"):
            self.assertEqual(self.read(f"out/{name}").count("<path"), 1)
        self.refused("one operation", "--merge", "--split-by", "operation")


class Layers(Quiet):
    def layers(self, body):
        return layer_tree(ElementTree.fromstring(self.quiet(body, target="plotter").out))

    def test_numbered_groups_and_unlabelled_layers_are_pens(self):
        for attributes, names in ((['id="Pen1"', 'id="Pen2"'], ["Pen1", "Pen2"]),
                                  (['id="layer1"', 'id="layer_2"'], ["layer1", "layer_2"]),
                                  (['id="1"', 'id="2"'], ["1", "2"]),
                                  (['id="g1"', 'id="axes_2"'], []),
                                  (['inkscape:groupmode="layer" id="g7"',
                                    'inkscape:groupmode="layer"'], ["g7", "Layer 2"])):
            body = "".join(f"<g {one}>{line(f'{10 + 40 * place} 10h40')}</g>"
                           for place, one in enumerate(attributes))
            self.assertEqual(self.layers(body), [(name,) for name in names])

    def test_each_pause_stays(self):
        body = "".join(layer(name, line(f"10 {9 * row + 9}H90"))
                       for row, name in enumerate(["1", "!pen", "!pen", "1", "!pen"]))
        self.assertEqual(self.layers(body), [("1",), ("!pen",), ("!pen",), ("1",), ("!pen",)])
        self.write("a.svg", sheet(body, ""))
        self.svgnorm("--for", "plotter", "--split-by", "layer", "a.svg", "-o", "out")
        self.assertEqual(len(self.files("out")), 4)

    def test_a_layer_of_notes_hides_nothing(self):
        notes = layer("% notes", box(30, 10, 40, 60, 'fill="#ff8"'))
        result = self.quiet(layer("1 art", line("10 50H90")) + notes, target="plotter")
        self.assertEqual(result.figures["operations"][0]["length"], 80)
        first = paths_of(self.quiet(layer("1 art", box(10, 20, 80, 9)) + notes).out)[0]
        self.assertEqual(len(first[2]), 1)


if __name__ == "__main__":
    unittest.main()
