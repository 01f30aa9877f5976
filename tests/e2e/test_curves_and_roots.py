"""--to cubic-only, the paints that stay on the root, and a --without that matches nothing."""
import re
import unittest

from support import Case, numbers, svg

ICON = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24" fill="none" stroke="currentColor"'
    ' stroke-width="2" stroke-linecap="round">{}</svg>')


class CubicOnly(Case):
    def converted(self, data, *options):
        return self.svgnorm("--path-data", "--to", "cubic-only", *options, stdin=data).out

    def test_a_quadratic_becomes_the_cubic_that_it_equals(self):
        source = svg('<path d="M3 12Q6 3 12 12T21 12Z"/>')
        for depth in "-n", "--flatten":
            self.assertIn(
                '"M3 12C5 6 8 6 12 12C16 18 19 18 21 12Z"',
                self.svgnorm(depth, "--to", "cubic-only", "--allow", "size", stdin=source).out)

    def test_a_smooth_cubic_does_not_mirror_the_new_control(self):
        self.assertEqual(self.converted("M0 0q3 3 6 0s1 1 2 0"), "M0 0c2 2 4 2 6 0c0 0 1 1 2 0")

    def test_thirds_are_rounded_within_the_tolerance(self):
        got = numbers(self.converted("M0 0Q1 1 2 0", "-t", "1e-6"))
        for have, want in zip(got[2:], [2 / 3, 2 / 3, 4 / 3, 2 / 3, 2, 0], strict=True):
            self.assertAlmostEqual(have, want, delta=1e-6)

    def test_a_control_on_an_end_stays_there(self):
        self.assertEqual(
            numbers(self.converted("M1.2345678 0Q1.2345678 0 9 9"))[2:4], [1.2345678, 0])


class RootPaints(Case):
    def tags(self, body, *options):
        return re.findall(r"<(?:svg|path)[^>]*>",
                          self.svgnorm(*options, stdin=ICON.format(body)).out)

    def test_what_the_root_sets_stays_on_the_root(self):
        root, path = self.tags('<path d="M9 12h6"/>', "--keep", "var")
        self.assertIn('fill="none" stroke="currentColor" stroke-width="2" stroke-linecap="round"',
                      root)
        self.assertEqual(path, '<path d="M9 12L15 12"/>')

    def test_the_width_is_scaled_with_the_drawing(self):
        root, path = self.tags('<path d="M9 12h6"/>', "--keep", "var", "--size", "48")
        self.assertIn('stroke-width="4"', root)
        self.assertEqual(path, '<path d="M18 24L30 24"/>')

    def test_a_path_that_differs_says_so(self):
        _, thin, dot = self.tags('<path d="M9 12h6" stroke-width="1" stroke-linecap="butt"/>'
                                 '<path d="M1 1h2v2z" fill="#000" stroke="none"/>', "--keep", "var")
        self.assertEqual(thin, '<path d="M9 12L15 12" stroke-width="1" stroke-linecap="butt"/>')
        self.assertEqual(dot, '<path d="M1 1L3 1L3 3Z" fill="#000" stroke="none"/>')

    def test_text_that_is_kept_gets_no_stroke_from_the_root(self):
        root, _ = self.tags('<path d="M9 12h6"/><text y="9" fill="red" stroke="none">a</text>',
                            "--keep", "var")
        self.assertNotIn("stroke", root)


class UnmatchedWithout(Case):
    def setUp(self):
        super().setUp()
        self.write("in/a.svg", ICON.format('<path d="M9 12h6"/>'))
        self.write("in/b.svg", ICON.format('<path d="M9 12h6"/>'))

    def test_it_is_a_warning_that_can_be_allowed(self):
        for source, output in ("in/a.svg", "a.svg"), ("in", "out"):
            words = "--without", "id:Guides", source, "-o", output
            self.assertRegex(
                self.svgnorm("--strict", *words, status=2).err, r"matches nothing.*\[parts\]")
            self.assertFalse((self.folder / output).exists())
            self.assertRegex(
                self.svgnorm(*words).err, r"^[^\n]*warning: .*matches nothing.*\[parts\]\n$")
            self.assertEqual(self.svgnorm("--strict", "--allow", "parts", *words).err, "")
        self.assertEqual(self.read("a.svg"), self.read("out/a.svg"))

    def test_for_only_it_is_an_error(self):
        self.refused("matches nothing", "--only", "id:Guides", "in/a.svg")
        self.refused("matches nothing", "--only", "id:Guides", "in", "-o", "out")


if __name__ == "__main__":
    unittest.main()
