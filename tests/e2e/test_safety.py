"""No file is lost, and no unsound shape is passed in silence."""
import unittest

from font_files import CFF, SANS, subset_of
from support import BEFORE, Case

PIXEL = ("data:image/png;base64,iVBORw0KGgoAAAANSUhEUgAAAAEAAAABAQMAAAAl21bKAAAAA1BMVEX/AAAZ4gk3AAA"
         "ACklEQVR42mNgAAAAAgAB5Sfe/AAAAABJRU5ErkJggg==")


def page(body, side=1000):
    return f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {side} {side}">{body}</svg>'


class Shapes(Case):
    def test_squares_that_overlap_at_a_corner_become_one_contour(self):
        for corner, options in ((486, ["--for", "truetype"]), (495, ["--merge"])):
            squares = page(f'<path d="M0 0h500v500h-500zM{corner} {corner}h500v500h-500z"/>')
            result = self.svgnorm("--strict", *options, stdin=squares)
            self.assertEqual(result.out.count("M"), 1)
            self.assertIn(f"500 {corner}", result.out)


class Files(Case):
    def test_a_drawing_is_not_replaced_by_an_empty_one(self):
        photo = page(f'<image width="9" height="9" href="{PIXEL}"/>', 9)
        self.write("a.svg", photo)
        for options in (["-i", "--plain"], ["-i", "--plain", "--allow", "image"],
                        ["--plain", "-o", "./a.svg"], ["--for", "laser"]):
            self.assertIn("error: nothing would be left: it holds an image",
                          self.svgnorm("a.svg", *options, status=2).err)
            self.assertEqual(self.read("a.svg"), photo)
        self.assertIn("warning: an image is left out",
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
