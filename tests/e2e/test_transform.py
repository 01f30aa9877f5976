"""--transform, on drawings and on path data."""
import re
import unittest

from followed import contours_of
from support import Case
from test_toolpaths import sheet

FLAG = sheet('<path d="M10 10H40V20Z"/>', "")


class Transform(Case):
    def turned(self, transform, *options, source=FLAG):
        result = self.svgnorm("--transform", transform, *options, stdin=source)
        size = re.search('width="(.*?)" height="(.*?)"', result.out).groups()
        return size, set(contours_of(result.out)[0])

    def test_the_page_follows(self):
        for transform, size, corners in (
                ("scale(-1 1)", ("100mm", "80mm"), {90 + 10j, 60 + 10j, 60 + 20j}),
                ("rotate(90)", ("80mm", "100mm"), {70 + 10j, 70 + 40j, 60 + 40j}),
                ("translate(5) scale(2 .5)", ("200mm", "40mm"), {20 + 5j, 80 + 5j, 80 + 10j})):
            for mode in ([], ["--for", "laser"], ["--for", "cutter", "--merge"]):
                self.assertEqual(self.turned(transform, *mode), (size, corners), (transform, mode))

    def test_it_comes_before_trimming_and_sizing(self):
        self.assertEqual(self.turned("rotate(90)", "--trim", "--width", "20mm")[0],
                         ("20mm", "60mm"))

    def test_what_lay_off_the_page_stays_hidden_in_the_new_corners(self):
        wide = sheet('<rect x="-50" y="-50" width="300" height="300"/>', "")
        size, corners = self.turned("rotate(45)", source=wide)
        self.assertEqual((size[0][:6], len(corners)), ("127.27", 4))
        self.assertTrue(all(abs(corner) > 50 for corner in corners))

    def test_each_line_of_path_data(self):
        self.assertEqual(
            self.svgnorm("--path-data", "--transform", "scale(1.2)",
                         stdin="M10 0A10 10 0 0 0 0 10L10 20L20 10Z\nM5 5h5\n").out,
            "M12 0C5.377 0 0 5.377 0 12L12 24L24 12Z\nM6 6l6 0\n")
        self.assertEqual(self.svgnorm("--path-data", "--transform", "translate(1 2) scale(1 -1)",
                                      stdin="M0 1L2 3\n").out, "M1 1L3 -1\n")

    def test_a_wrong_list_is_an_error(self):
        self.refused("expected a list such as", "--transform", "flip")
        self.refused("leaves no area", "--transform", "scale(0 1)")


if __name__ == "__main__":
    unittest.main()
