"""DXF, read by ezdxf, LibreCAD and OpenSCAD."""
import math
import os
import re
import subprocess
import unittest
import zlib

import ezdxf

from followed import apart, contours_of, dxf_contours
from support import Case, numbers
from test_toolpaths import box, curved_drawing, sheet

PLATE = sheet(box(10, 10, 60, 40, 'rx="8"') + '<circle cx="30" cy="25" r="7"/>')


class Dxf(Case):
    def test_ezdxf_finds_the_geometry_of_the_svg(self):
        for seed in range(4):
            self.write(f"in/{seed}.svg", curved_drawing(seed))
        self.svgnorm("--for", "cad", "in", "-o", "svg")
        for kind in ("dxf", "dxf-lines"):
            self.svgnorm("--format", kind, "in", "-o", kind)
            self.assertEqual(self.files(kind), [f"{seed}.dxf" for seed in range(4)])
            for seed in range(4):
                self.assertLess(apart(dxf_contours(self.folder / kind / f"{seed}.dxf", 80),
                                      contours_of(self.read(f"svg/{seed}.svg"))), 0.02)

    def test_a_circle_is_one_entity_with_y_upwards(self):
        self.assertEqual(self.svgnorm("-o", "a.dxf", stdin=PLATE).err, "")
        drawing = ezdxf.readfile(self.folder / "a.dxf")
        outline, hole = drawing.modelspace()
        self.assertEqual((drawing.dxfversion, drawing.header["$INSUNITS"]), ("AC1009", 4))
        self.assertEqual((outline.is_closed, len(outline), outline.dxf.color), (True, 8, 1))
        self.assertEqual((hole.dxf.center, hole.dxf.radius, hole.dxf.layer),
                         ((30, 55, 0), 7, "RGB_FF0000"))

    def test_a_layer_s_name_stays_text(self):
        names = ["a&#10;  0&#10;EOF", "Cut", "CUT", "é/1"]
        self.svgnorm("-o", "a.dxf", stdin=sheet("".join(
            f'<g inkscape:groupmode="layer" inkscape:label="{name}">{box(9, 9, 9, 9)}</g>'
            for name in names)))
        drawing = ezdxf.readfile(self.folder / "a.dxf")
        self.assertEqual([entity.dxf.layer for entity in drawing.modelspace()],
                         ["a_  0_EOF", "Cut", "CUT-2", "__1"])

    def test_what_dxf_cannot_hold_is_announced(self):
        result = self.svgnorm("-o", "a.dxf", stdin=sheet(box(9, 9, 9, 9, 'opacity=".5"')))
        self.assertRegex(result.err, "warning: <rect> .*opacity, which DXF cannot hold")

    def test_a_drawing_is_never_replaced(self):
        self.write("a.svg", PLATE)
        for where in (["-i"], ["-o", "a.svg"]):
            self.refused("DXF cannot replace", "--format", "dxf", "a.svg", *where)
        self.assertEqual(self.read("a.svg"), PLATE)

    def test_openscad_extrudes_the_right_volume(self):
        self.svgnorm("--format", "dxf-lines", "-o", "a.dxf", stdin=PLATE)
        self.write("a.scad", 'linear_extrude(3) import("a.dxf", $fn=200);')
        subprocess.run(["openscad", "-o", "a.stl", "a.scad"], cwd=self.folder, check=True,
                       capture_output=True)
        corners = [numbers(line) for line in re.findall("vertex (.*)", self.read("a.stl"))]
        volume = sum(a[i] * (b[i - 2] * c[i - 1] - b[i - 1] * c[i - 2]) / 6
                     for a, b, c in zip(*[iter(corners)] * 3) for i in range(3))
        self.assertAlmostEqual(volume, 3 * (2400 - (4 - math.pi) * 64 - math.pi * 49), delta=5)

    def test_librecad_draws_it(self):
        def strokes_of(source):
            self.svgnorm("-o", "a.dxf", stdin=source)
            headless = {**os.environ, "QT_QPA_PLATFORM": "offscreen", "HOME": str(self.folder)}
            subprocess.run(["librecad", "dxf2pdf", "--fit", "a.dxf"], cwd=self.folder, check=True,
                           capture_output=True, timeout=100, env=headless)
            pdf = (self.folder / "a.pdf").read_bytes()
            streams = re.findall(rb"stream\n(x.*?)endstream", pdf, re.S)
            page = b"".join(map(zlib.decompress, streams))
            return len(re.findall(rb" c\b", page)), len(re.findall(rb" l\b", page))

        square, plate = strokes_of(sheet(box(10, 10, 60, 40))), strokes_of(PLATE)
        self.assertGreaterEqual(square[1], 4)
        self.assertEqual((square[0], plate[0]), (0, 4))  # the curves of the hole
        self.assertGreater(plate[1], square[1] + 16)  # it draws a bulge as short lines


if __name__ == "__main__":
    unittest.main()
