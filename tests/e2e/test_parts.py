"""--css, --only, --without, --keep, placing and --split-by."""
import json
import os
import re
import unittest

from areas import area_of, fills_of
from browser import BrowserCase, pixels_that_differ
from followed import contours_of
from font_files import SANS
from support import Case, limited, numbers

INKSCAPE = 'xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape"'


def sheet(body, more=""):
    return (f'<svg xmlns="http://www.w3.org/2000/svg" {INKSCAPE} width="100mm" height="60mm" '
            f'viewBox="0 0 100 60" {more}>{body}</svg>')


def layer(name, body, more=""):
    return f'<g inkscape:groupmode="layer" inkscape:label="{name}" {more}>{body}</g>'


def square(x, fill="red", more=""):
    return f'<rect x="{x}" y="10" width="20" height="20" fill="{fill}" {more}/>'


def lefts(text):
    return [min(p.real for p in contour) for contour in contours_of(text.split("</defs>")[-1])]


def ink_box(text):
    points = [p for contour in contours_of(text) for p in contour]
    return [round(pick(getattr(p, axis) for p in points), 2)
            for pick in (min, max) for axis in ("real", "imag")]


def page_size(text):
    return numbers(re.search('viewBox="(.*?)"', text)[1])[2:]


PLAN = sheet(layer("Cut", square(0) + layer("Holes", square(10, "blue", 'id="hole"')))
             + layer("Notes", square(40, "#0f0") + '<image width="5" height="5" href="a.png"/>'))
SPRITE = ('<svg xmlns="http://www.w3.org/2000/svg" width="0" height="0" style="visibility:hidden">'
          '<symbol id="blank"/>'
          '<symbol id="a" viewBox="0 0 24 24"><circle cx="12" cy="12" r="9" stroke="currentColor"/>'
          '</symbol>'
          '<symbol id="b" viewBox="5 5 10 20"><rect x="6" y="6" width="5" height="5"/></symbol>'
          '</svg>')


class Picking(Case):
    def picked(self, source, *options):
        return lefts(self.svgnorm(*options, "--strict", stdin=source).out)

    def test_a_style_sheet(self):
        source = sheet('<style>path{fill:blue}</style><path d="M0 0H5V5Z" stroke="currentColor"/>'
                       + square(0, "var(--brand)"))
        result = self.svgnorm("--css", "svg{color:red;--brand:#036}", "--css", "path{fill:lime}",
                              stdin=source)
        self.assertEqual(re.findall('(?:fill|stroke)="(.*?)"', result.out),
                         ["#0f0", "#f00", "#036"])
        self.assertEqual(result.err, "")
        self.refused("expected valid rules", "--css", "style.css")

    def test_layers_ids_and_colours(self):
        for options, expected in (
                (["--without", "layer:Notes"], [0, 10]),
                (["--only", "layer:C*"], [0, 10]),
                (["--only", "layer:Cut/Holes"], [10]),
                (["--only", "layer:Cut", "--without", "id:hole"], [0]),
                (["--only", "color:#00F"], [10]),
                (["--only", "color:lime", "--only", "id:hole"], [10, 40]),
                (["--without", "color:f00", "--without", "layer:Notes"], [10])):
            self.assertEqual(self.picked(PLAN, *options), expected, options)

    def test_named_groups_and_clones(self):
        source = sheet(f'<defs>{square(0, more="id=%r" % "pin")}</defs><g id="front"><use '
                       'href="#pin"/></g>'
                       f'<g id="back"><use href="#pin" x="30"/>{square(60)}</g>')
        self.assertEqual(self.picked(source, "--only", "layer:back"), [30, 60])
        self.assertEqual(self.picked(source, "--only", "id:pin"), [0, 30])
        self.assertEqual(self.picked(source, "--without", "id:pin"), [60])

    def test_what_is_left_out_still_sizes_a_clip(self):
        source = sheet('<clipPath id="c" clipPathUnits="objectBoundingBox"><rect width=".5" '
                       'height="1"/>'
                       '</clipPath><g clip-path="url(#c)">'
                       f'{square(0)}{square(60, more="id=%r" % "b")}</g>')
        self.assertEqual(ink_box(self.svgnorm("--without", "id:b", stdin=source).out),
                         [0, 10, 20, 30])

    def test_a_hidden_layer_that_is_asked_for(self):
        source = sheet(layer("A", square(0)) + layer("B", square(30), 'style="display:none"'))
        self.assertRegex(self.svgnorm("--only", "layer:*", stdin=source).err,
                         r"warning: .*is hidden.*\[parts\]")

    def test_text_has_its_colour(self):
        result = self.svgnorm("--only", "color:blue", "--font", SANS, stdin=sheet(
            square(0) + '<text y="30" fill="blue">hi</text>')).out
        self.assertEqual(re.findall('<path (.*?) d=', result), ['aria-label="hi"'])

    def test_a_colour_takes_only_its_own_paint(self):
        result = self.svgnorm("--only", "color:blue",
                              stdin=sheet(square(5, more='stroke="blue"'))).out
        self.assertIn('fill="none" stroke="#00f"', result)

    def test_a_machine_works_in_the_order_of_only(self):
        for target in ("cutter", "laser", "plotter"):
            self.assertEqual(self.picked(sheet(square(0) + square(40, "blue")), "--for", target,
                                         "--only", "color:blue", "--only", "color:red"), [40, 0],
                             target)
        unsafe = sheet('<path d="M5 5H50V50H5Z" fill="none" stroke="red"/>' + square(10, "blue"))
        self.assertRegex(self.svgnorm("--for", "laser", "--only", "color:red", "--only",
                                      "color:blue",
                                      stdin=unsafe).err, r"order that --only gives.*\[order\]")

    def test_a_name_that_matches_nothing(self):
        self.refused('"layer:Holes" matches nothing; the layers are "Cut", "Cut/Holes", "Notes"',
                     "--only", "layer:Holes", stdin=PLAN)
        self.refused('the colours are "#ff0000", "#0000ff", "#00ff00"', "--only", "color:pink",
                     stdin=PLAN)
        self.refused("layer:NAME", "--only", "Cut")
        self.refused("nothing would be left", "--only", "id:hole", "--without", "layer:Cut",
                     stdin=PLAN)

    def test_in_a_batch_one_input_is_enough(self):
        self.write("in/a.svg", sheet(square(0)))
        self.write("in/b.svg", PLAN)
        self.refused('matches nothing; the layers are "Cut"', "-i", "--without", "layer:Ntoes",
                     "--strict", "in")
        self.assertEqual(self.read("in/a.svg"), sheet(square(0)))
        self.svgnorm("--without", "layer:Notes", "in", "-o", "out")
        self.assertEqual([lefts(self.read(f"out/{name}.svg")) for name in "ab"], [[0], [0, 10]])


class Keeping(Case):
    def assert_kept_on_request(self, source, what, kept, *options, said="^$"):
        lost = self.svgnorm("--flatten", *options, stdin=source)
        self.assertRegex(lost.err, said)
        self.write("only.svg", source)
        self.assertIn("[source]", self.svgnorm("--flatten", "-i", "only.svg", status=2).err)
        self.assertNotIn(kept, lost.out)
        result = self.svgnorm("--keep", what, *options, stdin=source)
        self.assertIn(kept, result.out)
        self.assertEqual(result.err, "")
        self.assertEqual(self.svgnorm("--keep", what, *options, stdin=result.out).out.count(kept),
                         1)

    def test_variables(self):
        for paint in ("var(--a, #eee)", "var(--a)", "var(--a, currentColor)",
                      "light-dark(#111,#eee)"):
            self.assert_kept_on_request(sheet(square(0, paint)), "var", f'fill="{paint}"')

    def test_a_variable_falls_back_on_what_the_drawing_showed(self):
        for around, fallback in (('style="--a:blue"', "blue"), ('fill="lime"', "lime")):
            self.assertIn(f'fill="var(--a, {fallback})"',
                          self.svgnorm("--keep", "var",
                                       stdin=sheet(square(0, "var(--a)"), around)).out)

    def test_links_and_views(self):
        self.assert_kept_on_request(sheet(f'<a href="a.html?b=&quot;&amp;">{square(0)}</a>'),
                                    "link", '<a href="a.html?b=&quot;&amp;">')
        self.assert_kept_on_request(sheet('<view id="v" viewBox="50 0 50 60"/>' + square(0)),
                                    "link", '<view id="v" viewBox="100 0 100 120"/>',
                                    "--size", "200")
        script = self.svgnorm("--keep", "link",
                              stdin=sheet(f'<a href=" JavaScript:go()">{square(0)}</a>'))
        self.assertNotIn("<a", script.out)
        self.assertIn("[script]", script.err)

    def test_a_machines_attributes(self):
        source = sheet('<path d="M1 1H9" stroke="red" shaper:cutDepth="4mm"/><path d="M9 1V9" '
                       'stroke="red"/>',
                       'xmlns:shaper="http://www.shapertools.com/namespaces/shaper"')
        self.assert_kept_on_request(source, "shaper:*", 'shaper:cutDepth="4mm"', "--for", "laser",
                                    said=r"warning: .*--keep shaper:\* keeps them")
        result = self.svgnorm("--for", "laser", "--keep", "shaper:*", stdin=source).out
        self.assertIn('xmlns:shaper="http://www.shapertools.com/namespaces/shaper"', result)
        self.assertEqual(result.count("<path"), 2)

    def test_attributes_reach_each_path_and_run_no_code(self):
        source = sheet('<g class="a" data-n="1" onclick="go()">'
                       + square(0, more='class="b" stroke="blue" transform="scale(2 1)"') + "</g>")
        result = self.svgnorm("--keep", "*", stdin=source).out
        self.assertEqual(result.count(' class="a b" data-n="1"/>'), 2)
        self.assertNotRegex(result, "onclick|transform")
        self.assertIn("merged shape has none",
                      self.svgnorm("--keep", "class", "--merge", stdin=sheet(
                          square(0, more='class="a"') + square(5))).err)

    def test_the_root_keeps_its_name_and_its_place_in_a_line(self):
        result = self.svgnorm("--flatten", stdin=sheet(
            '<title id="t">Bell</title>' + square(0),
            'aria-labelledby="t" style="vertical-align:-0.666ex"')).out
        self.assertIn('aria-labelledby="t" style="vertical-align:-0.666ex">\n  <title id="t">',
                      result)


class Placing(Case):
    OUTLINE = sheet('<rect x="40" y="20" width="20" height="10" fill="none" stroke="#000"/>')

    def assert_placed(self, source, options, size, ink):
        result = self.svgnorm(*options.split(), stdin=source).out
        self.assertEqual(([round(side, 2) for side in page_size(result)], ink_box(result)),
                         (size, ink), options)

    def test_pages_and_margins(self):
        plot = "--for plotter --trim --page a4 --margin 10mm"
        for options, size, ink in (
                (plot, [210, 297], [95, 143.5, 115, 153.5]),
                (plot + " --size page", [210, 297], [10, 101, 200, 196]),
                ("--trim", [21, 11], [0.5, 0.5, 20.5, 10.5]),
                ("--margin 1cm", [120, 80], [50, 30, 70, 40]),
                ("--for cutter --trim --width 4in --margin 0", [101.6, 50.8], [0, 0, 101.6, 50.8]),
                ("--for font --trim --size 42 --margin 3", [48, 28], [3, 3, 45, 25]),
                ("--page letter-landscape --units mm", [279.4, 215.9],
                 [129.7, 97.95, 149.7, 107.95])):
            self.assert_placed(self.OUTLINE, options, size, ink)

    def test_a_physical_margin_needs_a_physical_size(self):
        self.assertIn("[dpi]", self.svgnorm("--margin", "1mm",
                                            stdin=f'<svg viewBox="0 0 9 9">{square(0)}</svg>').err)

    def test_a_page_never_scales(self):
        self.refused("is 100 x 60 mm, and the page has room for 85 x 128 mm.*--size page",
                     "--page", "a6", "--margin", "10", stdin=self.OUTLINE)
        self.refused("leaves no room", "--page", "a6", "--margin", "60", stdin=self.OUTLINE)
        self.refused("needs --page", "--size", "page")
        self.refused("expected a size such as a4", "--page", "b9")

    def test_a_margin_shows_nothing_that_the_page_hid(self):
        for options in ("", "--merge", "--for cutter", "--union color"):
            self.assert_placed(sheet(square(90)), f"--margin 20 {options}", [140, 100],
                               [110, 30, 120, 50])
        self.assert_placed(sheet(square(90)), "--no-crop --trim --margin 1", [22, 22],
                           [1, 1, 21, 21])

    def test_only_what_shows_is_ink(self):
        clipped = sheet('<clipPath id="c"><path d="M0 0H100L0 60Z"/></clipPath>'
                        '<rect x="50" y="15" width="50" height="45" clip-path="url(#c)"/>')
        self.assert_placed(clipped, "--trim", [25, 15], [0, 0, 25, 15])
        on_paper = sheet('<rect width="100" height="60" fill="#fff"/>' + square(30))
        self.assert_placed(on_paper, "--trim --margin 1", [22, 22], [0, 0, 22, 22])

    def test_kept_text_is_not_trimmed_away(self):
        source = sheet(square(0) + '<text x="60" y="50" font-size="10">far</text>')
        fonts = ("--no-system-fonts", "--font", SANS)
        self.assertEqual(page_size(self.svgnorm("--trim", *fonts, stdin=source).out),
                         page_size(self.svgnorm("--trim", "--plain", *fonts, stdin=source).out))
        unknown = self.svgnorm("--trim", "--no-system-fonts", stdin=source)
        self.assertEqual(page_size(unknown.out), [100, 60])
        self.assertIn("not trimmed", unknown.err)

    def test_the_bound_holds_on_the_page(self):
        result = self.svgnorm(*"--for cutter --trim --page 200x200mm --size page".split(),
                              stdin=sheet('<circle cx="7" cy="7" r=".01"/>')).out
        ring, = contours_of(result)
        middles = [(a + b) / 2 for a, b in zip(ring, ring[1:])]
        self.assertLess(max(abs(abs(p - 100 - 100j) - 100) for p in ring + middles), 0.05)


class Splitting(BrowserCase):
    def test_layers_stack_up_to_the_drawing(self):
        source = sheet(square(0, "gold") + '<g transform="rotate(5)">'
                       + layer("A", square(10), 'opacity=".5"')
                       + square(15, "#000") + layer("B", layer("C", square(20, "blue"))) + "</g>")
        self.write("d.svg", source)
        self.svgnorm("--split-by", "layer", "d.svg", "-o", "out", "--report", "r.json")
        parts = json.loads(self.read("r.json"))["files"][0]["parts"]
        self.assertEqual([(part["label"], part["output"]) for part in parts], [
            ("", "out/d-other.svg"), ("A", "out/d-A.svg"), ("", "out/d-other_2.svg"),
            ("B", "out/d-B.svg")])
        stacked = sheet("".join(self.read(part["output"]).split(">", 1)[1].removesuffix("</svg>\n")
                                for part in parts))
        self.assertEqual(pixels_that_differ(self.browser, [(source, stacked)]), [0])

    def test_each_colour_is_welded_by_itself(self):
        self.write("weld.svg",
                   sheet('<path d="M10 10h40v30H10Z" fill="red"/><path d="M30 20h40v30H30Z" '
                         'fill="red"/>' + square(60, "blue") + square(15, "#fff"))
                   .replace(">", '><rect width="100" height="60" fill="#fff"/>', 1))
        self.svgnorm(*"--for cutter --merge --split-by color --trim weld.svg -o out".split())
        parts = {name: self.read(f"out/{name}") for name in self.files("out")}
        self.assertEqual({name: (area_of(fills_of(text)[0][1]).length, len(contours_of(text)),
                                 page_size(text))
                          for name, text in parts.items()},
                         {"weld-0000ff.svg": (80, 1, [70, 40]),
                          "weld-ff0000.svg": (200, 1, [70, 40]),
                          "weld-ffffff.svg": (80, 1, [70, 40])})

    def test_a_sprite_sheet(self):
        self.write("sprite.svg", SPRITE)
        self.assertIn('id="blank"> paints nothing', self.svgnorm(
            "--split-by", "symbol", "--strict", "sprite.svg", "-o", "out").err)
        self.assertEqual(self.files("out"), ["sprite-a.svg", "sprite-b.svg"])
        own = self.read("out/sprite-b.svg")
        self.assertEqual((page_size(own), ink_box(own)), ([10, 20], [1, 1, 6, 6]))
        self.assertEqual(self.svgnorm("--only", "id:b", "sprite.svg").out, own)
        self.refused("add --split-by symbol", "--only", "id:*", "sprite.svg")
        self.refused("sprite sheet.*--split-by symbol", "--flatten", stdin=SPRITE)
        self.refused("no symbol", "--split-by", "symbol", self.write("plan.svg", PLAN), "-o", "out")

    def test_names_stay_text(self):
        names = ["../../up", "a/b", "A\\b", "NUL", "Рез", "рез", "e\u0301", "e", "..", "-rf *",
                 "x" * 300]
        self.write("d.svg", sheet("".join(layer(name, square(0)) for name in names)))
        self.svgnorm("--split-by", "layer", "d.svg", "-o", "out")
        self.assertEqual(self.files(), sorted(["d.svg"] + [f"out/d-{name}.svg" for name in (
            "up", "a_b", "A_b_2", "NUL_", "Рез", "рез_2", "e", "e_2", "other", "rf", "x" * 60)]))

    def test_no_part_takes_anothers_file_or_an_inputs(self):
        self.write("in/a.svg", sheet(layer("b-c", square(0))))
        self.write("in/a-b.svg", sheet(layer("c", square(30))))
        self.refused("parts of in/a-b.svg and in/a.svg would both be written to out/a-b-c.svg",
                     "--split-by", "layer", "in", "-o", "out")
        self.assertEqual(self.files("out"), [])
        self.write("in/a.svg", sheet(layer("b-d", square(0))))
        self.svgnorm("--split-by", "layer", "in", "-o", "out")
        self.assertEqual({name: lefts(self.read(f"out/{name}")) for name in self.files("out")},
                         {"a-b-c.svg": [30], "a-b-d.svg": [0]})
        self.write("in/a.svg", sheet(layer("first", square(0)) + layer("b", square(0))))
        result = self.svgnorm("--split-by", "layer", "in/a.svg", "in/a-b.svg", "-o", "in", status=2)
        self.assertIn("would overwrite an input", result.err)
        self.assertEqual(self.files("in"), ["a-b-c.svg", "a-b.svg", "a.svg"])

    def test_all_are_written_or_none(self):
        self.write("d.svg", sheet(layer("a", square(0)) + layer("b", square(0) * 99)))
        self.write("out/d-a.svg", "old")
        self.svgnorm("--split-by", "layer", "d.svg", "-o", "out", status=2,
                     preexec_fn=limited(FSIZE=2000))
        self.assertEqual((self.files("out"), self.read("out/d-a.svg")), (["d-a.svg"], "old"))
        (self.folder / "out/d-b.svg").mkdir()
        self.svgnorm("--split-by", "layer", "d.svg", "-o", "out", status=2)
        self.assertEqual((self.files("out"), self.read("out/d-a.svg")), (["d-a.svg"], "old"))

    def test_more_parts_than_open_files(self):
        self.write("d.svg", sheet("".join(layer(f"n{i}", square(0)) for i in range(1500))))
        self.svgnorm("--split-by", "layer", "d.svg", "-o", "out", preexec_fn=limited(NOFILE=64))
        self.assertEqual(len(self.files("out")), 1500)

    def test_check_and_update_know_the_parts(self):
        self.write("d.svg", sheet(square(0) + square(30, "blue")))
        split = ("--split-by", "color", "--format", "dxf", "d.svg", "-o", "out")
        self.svgnorm(*split)
        os.utime(self.folder / "out/d-ff0000.dxf", (0, 0))
        self.write("d.svg", sheet(square(0) + square(40, "blue")))
        self.assertEqual(self.svgnorm("--check", *split, status=1).out, "out/d-0000ff.dxf\n")
        self.svgnorm("--update", *split)
        self.assertEqual((self.folder / "out/d-ff0000.dxf").stat().st_mtime, 0)
        self.assertEqual(self.svgnorm("--check", *split).out, "")
        for place in ([], ["-i"], ["-o", "one.svg"]):
            self.refused("name a folder with --output", "--split-by", "color", "d.svg", *place)

    def test_drawings_in_one_page_keep_their_own_resources(self):
        def flattened(colour):
            return self.svgnorm("--flatten", stdin=sheet(
                f'<linearGradient id="g"><stop stop-color="{colour}"/><stop offset="1"/>'
                '</linearGradient>'
                f'<filter id="f"><feDropShadow flood-color="{colour}"/></filter>'
                f'<pattern id="p" width="1" height="1">{square(0, "url(#g)")}</pattern>'
                f'<mask id="m">{square(0, "url(#g)")}</mask>'
                + square(0, "url(#p)", 'mask="url(#m)"') + square(40, more='filter="url(#f)"'))).out

        red, blue = (dict((found[1], found[0])
                          for found in re.findall(r'(<\w+ id="(.*?)".*)', flattened(colour)))
                     for colour in ("red", "blue"))
        self.assertGreaterEqual(len(red), 4)
        self.assertEqual(red.keys() & blue.keys(), set())


if __name__ == "__main__":
    unittest.main()
