"""DXF, read by ezdxf, LibreCAD and OpenSCAD."""
import math
import os
import re
import subprocess
import sys
import unittest
import zlib

import ezdxf

from followed import apart, contours_of, dxf_contours
from support import ROOT, Case, numbers
from test_jobs import layer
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
                         ["a_0_EOF", "Cut", "CUT-2", "_1"])

    def layers_of(self, body, *options):
        said = self.svgnorm(*options, "--strict", "-o", "a.dxf", stdin=sheet(body)).err
        names = [entity.dxf.layer for entity in ezdxf.readfile(self.folder / "a.dxf").modelspace()]
        for name in names:
            self.assertRegex(name, r"^[A-Za-z0-9$_-]{1,31}$")
        return names, said

    def test_names_keep_the_rules_of_r12_and_can_be_told_apart(self):
        long = "outer_contour_of_the_front_panel_"
        labels = ["Layer 1", "Резка", "Метка", long + "left", long + "right"]
        names, said = self.layers_of("".join(layer(name, box(9, 9, 9, 9)) for name in labels))
        self.assertEqual(len(set(names)), 5)
        self.assertEqual((names[0], "Layer 1" in said), ("Layer_1", False))
        for label, name in zip(labels[1:], names[1:]):
            self.assertRegex(said, f'note: the layer "{label[:20]}.*" is called {name} in DXF')

    def test_operations_have_layers_of_their_own(self):
        square, fill = box(9, 9, 9, 9), box(30, 9, 9, 9, 'fill="red" stroke="none"')
        for body, names in (
                (square + fill, ["RGB_FF0000", "RGB_FF0000_ENGRAVE"]),
                (fill, ["RGB_FF0000_ENGRAVE"]),
                (f'<g id="Cut">{square}</g><g id="Score">{square}</g>', ["Cut", "Score"]),
                (layer("Cut", layer("a", square)) + layer("Score", layer("a", square)),
                 ["Cut_a", "Score_a"])):
            self.assertEqual(self.layers_of(body)[0], names)

    def test_each_engraving_s_layer_says_so_unless_a_blade_cuts_it(self):
        fill = box(30, 9, 9, 9, 'fill="#000" stroke="none"')
        long = "a_name_that_is_far_too_long_for_r12_"
        body = layer("Cutting board", box(5, 5, 90, 70) + fill) + "".join(
            layer(long + side, fill) for side in "ab")
        names = self.layers_of(body, "--for", "laser")[0]
        self.assertEqual((len(set(names)), names[0], names[3]),
                         (4, "Cutting_board_ENGRAVE", "Cutting_board"))
        self.assertTrue(all(name.endswith("_ENGRAVE") for name in names[:3]), names)
        self.assertEqual(self.layers_of(fill, "--for", "cutter")[0], ["RGB_000000"])

    def test_a_wide_stroke_gets_a_warning_or_is_engraved(self):
        body = '<circle cx="50" cy="30" r="15" stroke="#000" stroke-width="5"/>' + box(5, 5, 90, 50)
        for target in ("laser", "cad"):
            self.assertRegex(self.svgnorm("--for", target, "-o", "a.dxf", stdin=sheet(body)).err,
                             "warning: <circle> .*5 mm wide.*--strokes outline")
            self.assertEqual(self.layers_of(body, "--for", target, "--strokes", "outline")[0],
                             ["RGB_000000_ENGRAVE"] * 2 + ["RGB_FF0000"])
            circles = ezdxf.readfile(self.folder / "a.dxf").modelspace().query("CIRCLE")
            self.assertEqual(sorted(circle.dxf.radius for circle in circles), [12.5, 17.5])

    def test_dxf2gcode_finds_closed_contours_on_their_layers(self):
        # The page trims this plate, so its arcs are cut from the middle of the corners.
        plate = box(-.125, -.125, 100.25, 80.25, 'rx="8.125" fill="red" stroke="none"')
        part = sheet(layer("Plate", plate) + layer("Score 1", '<path d="M20 60H80"/>')
                     + layer("Holes", '<circle cx="30" cy="25" r="7"/>' + box(60, 20, 20, 9)))
        for kind in ("dxf", "dxf-lines"):
            self.svgnorm("--format", kind, "-o", "a.dxf", stdin=part)
            found = subprocess.check_output(
                [sys.executable, "-B", ROOT / "tests/e2e/read_with_dxf2gcode.py", "a.dxf"],
                cwd=self.folder, text=True)
            self.assertEqual(sorted(found.splitlines()),
                             ["Holes closed", "Holes closed", "Plate_ENGRAVE closed",
                              "Score_1 open"])
        ends = [one[end] for one in dxf_contours(self.folder / "a.dxf", 80)[:8] for end in (0, -1)]
        for end in ends:
            self.assertEqual(sum(abs(end - other) < 1e-6 for other in ends), 2)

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
