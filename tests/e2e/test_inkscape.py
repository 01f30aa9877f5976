"""Inkscape redraws live shapes from its own data, so it judges them itself."""

import subprocess
import unittest

from PIL import Image, ImageChops

from support import Case

ROOT_TAG = (
    '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100" '
    'xmlns:sodipodi="http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd" '
    'xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape">'
)
CENTER = 'sodipodi:cx="30" sodipodi:cy="30"'
ELLIPSE = (
    f'<path sodipodi:type="arc" {CENTER} sodipodi:rx="20" sodipodi:ry="9" '
    'd="M50 30a20 9 0 0 1-40 0a20 9 0 0 1 40 0z"/>'
)
DIAMOND = (
    f'<path sodipodi:type="star" {CENTER} sodipodi:sides="4" sodipodi:r1="20" sodipodi:r2="9" '
    'sodipodi:arg1="0" sodipodi:arg2="0.785398" inkscape:flatsided="true" '
    'd="M50 30L30 50L10 30L30 10z"/>'
)
MOVES = ("translate(30 20) scale(1.2)", "rotate(25 10 80)", "skewX(30)", "matrix(-1 0 0 1 90 0)")


class Inkscape(Case):
    def test_live_shapes_stay_in_place(self):
        for number, (shape, move) in enumerate((s, m) for s in (ELLIPSE, DIAMOND) for m in MOVES):
            self.write(f"in/{number}.svg", f'{ROOT_TAG}<g transform="{move}">{shape}</g></svg>')
        self.svgnorm("-n", "--strict", "in", "-o", "out")
        names = self.files("in")
        subprocess.run(
            ["inkscape", "--export-type=png", "-w", "200", *self.files()],
            cwd=self.folder,
            capture_output=True,
            check=True,
        )
        for name in names:
            self.assertNotIn("transform", self.read(f"out/{name}"))
            before, after = (
                Image.open((self.folder / side / name).with_suffix(".png")).getchannel("A")
                for side in ("in", "out")
            )
            self.assertIsNotNone(before.getbbox())
            self.assertEqual(sum(ImageChops.difference(before, after).histogram()[100:]), 0, name)


if __name__ == "__main__":
    unittest.main()
