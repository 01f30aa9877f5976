"""No file is lost, and no unsound shape is passed in silence."""
import json
import os
import unittest

from font_files import CFF, SANS, subset_of
from support import BEFORE, PIXEL, Case


def page(body, side=1000):
    return f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {side} {side}">{body}</svg>'


class Shapes(Case):
    def test_squares_that_overlap_at_a_corner_become_one_contour(self):
        for corner, options in ((486, ["--for", "truetype"]), (495, ["--merge"])):
            squares = page(f'<path d="M0 0h500v500h-500zM{corner} {corner}h500v500h-500z"/>')
            result = self.svgnorm("--strict", *options, stdin=squares)
            self.assertEqual(result.out.count("M"), 1)
            self.assertIn(f"500 {corner}", result.out)

    def test_a_glyph_that_no_font_can_hold_is_refused(self):
        wide = '<svg viewBox="0 0 40 1"><path d="M0 0h40v1z"/></svg>'
        self.refused(r"error: the glyph is over.*--allow unsound.* \[unsound\]$", "--for",
                     "truetype", stdin=wide)
        result = self.svgnorm("--for", "truetype", "--strict", "--allow", "unsound", stdin=wide)
        self.assertEqual((result.err, "40000" in result.out), ("", True))


SQUARE = '<path d="M9 9h90v90z"/>'
WORDS = '<text x="9" y="200" font-family="Liberation Sans" font-size="40">Oak</text>'
LOSSES = {
    "text": (WORDS, ["--plain"]),
    "dropped text": (WORDS, ["--text", "drop"]),
    "image": (f'<image width="9" height="9" href="{PIXEL}"/>', ["--plain", "--allow", "image"]),
    "hidden layer": (f'<g display="none">{SQUARE}</g>', ["--flatten"]),
    "invisible layer": (f'<g visibility="hidden">{SQUARE}</g>', ["--flatten"]),
    "transparent layer": (f'<g opacity="0">{SQUARE}</g>', ["--flatten"]),
    "hidden span": (WORDS.replace("Oak", 'O<tspan display="none">ak</tspan>'), ["--flatten"]),
    "translation": (f'<switch><g systemLanguage="de">{WORDS}</g>{WORDS}</switch>', ["--flatten"]),
    "unused symbol": (f'<symbol id="s">{SQUARE}</symbol>', ["--flatten"]),
    "unused art": (f'<defs><g id="logo">{SQUARE}</g></defs>', ["--flatten"]),
    "a font": ('<defs><font><glyph unicode="a" d="M0 0h9v9z"/></font></defs>', ["--flatten"]),
    "an editor's copy": ("<metadata><!-- payload-start -->e30=</metadata>", ["--flatten"]),
    "a template": ("<g>{{ content }}</g>", ["--flatten"]),
    "clipped art": (f'<svg width="5">{SQUARE}</svg>', ["--merge"]),
    "art off the page": ('<circle cx="-50" r="9"/>', ["--flatten"]),
    "text off the page": (WORDS.replace('x="9"', 'x="2000"'), ["--flatten"]),
    "art that the page trims": ('<circle cx="500" r="50"/>', ["--merge"]),
    "a line that the page ends": ('<path d="M500 500h900" stroke="red"/>',
                                  ["--for", "plotter", "--dpi", "96"]),
    "a pick by id": ('<circle id="c" r="9"/>', ["--without", "id:c"]),
    "a pick by colour": ('<circle r="9" fill="red"/>', ["--only", "color:black"]),
    "a warning": ('<circle r="9" filter="blur(2px)"/>', ["--plain", "-q"]),
    "a link": (f'<a href="https://example.org/">{SQUARE}</a>', ["--flatten"]),
}


class Sources(Case):
    def test_a_result_that_loses_something_does_not_replace_its_source(self):
        for name, (body, options) in LOSSES.items():
            with self.subTest(name):
                self.write("a.svg", source := page(SQUARE + body))
                self.assertRegex(self.svgnorm("-i", "a.svg", *options, status=2).err,
                                 r"error: the source is not replaced.* \[source\]\n$")
                self.assertEqual((self.files(), self.read("a.svg")), (["a.svg"], source))
                self.svgnorm("-i", "a.svg", *options, "--allow", "source")
                self.assertEqual(self.read("a.svg"), self.svgnorm(*options, stdin=source).out)

    def test_however_the_output_is_named(self):
        path = self.write("in/a.svg", source := page(SQUARE + WORDS))
        (self.folder / "link.svg").symlink_to(path)
        (self.folder / "alias").symlink_to(path.parent)
        os.link(path, self.folder / "twin.svg")
        for words in (["in", "-o", "in"], ["in", "-o", "alias"], ["in/a.svg", "-o", "in/../in/"],
                      ["in/a.svg", "-o", "link.svg"], ["link.svg", "-o", "in/a.svg"],
                      ["in/a.svg", "-o", "twin.svg"], ["--for", "laser", "in/a.svg", "-o", "in"]):
            self.assertIn("[source]", self.svgnorm("--plain", *words, status=2).err)
        with open(path, "rb") as same:
            self.assertIn("[source]", self.svgnorm("--plain", "-o", path, stdin=same, status=2).err)
        with open(path, "r+b") as same:
            self.assertIn("[source]", self.svgnorm("--plain", path, stdout=same, status=2).err)
        self.assertEqual(self.read("in/a.svg"), source)

    def test_icons_are_flattened_in_place_beside_a_drawing_that_is_refused(self):
        frames = '<rect width="24" height="24" opacity="0"/><path d="M0 0h24v24H0z" fill="none"/>'
        self.write("in/drawing.svg", page(SQUARE + WORDS))
        for options in (["--plain"], ["--for", "font"]):
            self.write("in/icon.svg", page(
                frames + '<path d="" display="none" p-id="1"/>'
                '<defs><circle id="c" cx="9" cy="9" r="5"/></defs>'
                '<use href="#c" fill="none" stroke="currentColor"/>', 24))
            report = json.loads(self.svgnorm("-i", "in", *options, "--report", "-", status=2).out)
            self.assertEqual([file["failure"] and file["failure"]["code"]
                              for file in report["files"]], ["source", None])
            self.assertNotIn("circle", self.read("in/icon.svg"))

    def test_nor_does_one_of_a_file_that_is_there_for_others_or_for_its_editor(self):
        for source in (page('<linearGradient id="brand"><stop/></linearGradient>'),
                       page(SQUARE).replace("<svg ", '<svg content="&lt;mxfile/&gt;" ')):
            self.write("a.svg", source)
            self.assertIn("[source]", self.svgnorm("-i", "--plain", "a.svg", status=2).err)

    def test_what_is_kept_is_no_loss(self):
        self.write("a.svg", page(f'<circle r="9"/>{WORDS}'))
        self.svgnorm("-i", "--flatten", "a.svg")
        self.assertRegex(self.read("a.svg"), r"(?s)<path.*>Oak</text>")


class Files(Case):
    def test_a_drawing_is_not_replaced_by_an_empty_one(self):
        photo = page(f'<image width="9" height="9" href="{PIXEL}"/>', 9)
        self.write("a.svg", photo)
        for options in (["-i", "--plain"], ["-i", "--plain", "--allow", "image"],
                        ["--plain", "-o", "./a.svg"], ["--for", "laser"]):
            self.assertIn("nothing would be left", self.svgnorm("a.svg", *options, status=2).err)
            self.assertEqual(self.read("a.svg"), photo)
        self.assertIn("warning: <image> is left out",
                      self.svgnorm("--plain", "a.svg", "-o", "b.svg").err)
        self.assertNotIn("<image", self.read("b.svg"))

    def test_no_font_is_overwritten(self):
        self.write("a.svg")
        for source, flavor in ((SANS, None), (CFF, None), (SANS, "woff"), (SANS, "woff2")):
            font = subset_of(source, "a", flavor)
            path = self.write("F.ttf", font)
            for options in (["--font", "F.ttf", "-o"], ["-o"], ["--report"], ["--preview"]):
                self.assertIn("error: F.ttf is a font",
                              self.svgnorm("a.svg", *options, "F.ttf", status=2).err)
                self.assertEqual(path.read_bytes(), font)

    def test_a_report_never_replaces_a_dxf(self):
        dxf = self.svgnorm("--format", "dxf", stdin=BEFORE).out
        for name in ("part.dxf", "part"):
            self.write(name, dxf)
            self.refused("would overwrite the drawing", "--report", name, stdin=BEFORE)
            self.assertEqual(self.read(name), dxf)


if __name__ == "__main__":
    unittest.main()
