"""The accuracy options, the report, and the arc and table commands."""
import csv
import json
import math
import unittest
import xml.etree.ElementTree as ElementTree

from support import ARC, BEFORE, ROOT, Case, numbers, svg

HALF = "M0 0A100 100 0 0 1 200 0"


class Options(Case):
    def pieces(self, *arguments):
        out = self.svgnorm("--path-data", *arguments, stdin=HALF).out
        return sum(map(out.count, "CQL"))

    def test_angles(self):
        for step in ("45", "45deg", "pi/4", "0.7854rad", ".25pi"):
            self.assertEqual(self.pieces("--step", step), 4)

    def test_distances(self):
        for tolerance in ("0.096", "0.096px", "0.0254mm", "0.001in", ".048%"):
            self.assertEqual(self.pieces("--to", "line", "-t", tolerance), 37)

    def test_fit_alone_means_quarter_turns(self):
        self.assertEqual(self.pieces("--fit", "maisonobe"), 2)

    def test_a_step_replaces_the_default_tolerance_of_lines(self):
        self.assertEqual(self.pieces("--to", "line", "--step", "30"), 6)

    def test_bad_values_say_what_would_work(self):
        for value in ("0", "-1", "nan", "1e999", "fine", "1furlong"):
            self.refused("--tolerance: .*above 0, such as", "-t", value)
            self.refused("--step: .*above 0 and up to 180", "-s", value)
        self.refused("up to 180", "-s", "181")
        self.refused("use --precision 3", "-t", "0.005", "-p", "2")
        self.refused("add --to line", "--split", "bisect")
        enlarged = svg(f'<path transform="scale(100)" d="{ARC}"/>')
        self.refused(":1:.*use --precision 5", "-t", "0.005", "-p", "3",
                     stdin=enlarged)


class Report(Case):
    def test_fields(self):
        name = 'a"<\n.svg'
        self.write(name, svg('\n<path id="&lt;é" transform="scale(3)" '
                             f'd="{HALF}!"/><path d="M0 0"/>'))
        report = json.loads(self.svgnorm(
            name, "gone.svg", "-o", "out", "--report", "-", status=2).out)
        self.assertEqual(report["version"], 1)
        done, gone = report["files"]
        self.assertEqual((done["path"], done["arcs"], done["pieces"]),
                         (name, 1, 2))
        self.assertEqual(done["warnings"][0]["line"], 2)
        self.assertIn("cannot open", gone["failure"]["message"])
        self.assertEqual(report["totals"]["failed"], 1)
        self.assertEqual(report["totals"]["max_error"], done["max_error"])
        row, = done["paths"]
        self.assertEqual((row["line"], row["id"]), (2, "<é"))
        self.assertEqual(row["bbox"],
                         {"x": 0, "y": -100, "width": 200, "height": 100})

    def test_error_and_bounds_are_those_of_the_curve(self):
        result = self.svgnorm("--step", "180", "--fit", "midpoint", "-p", "9",
                              "--path-data", "--report", "r.json", stdin=HALF)
        self.assertIn("-133.333333333", result.out)
        row = json.loads(self.read("r.json"))["files"][0]["paths"][0]
        self.assertAlmostEqual(row["bbox"]["height"], 100)
        self.assertTrue(1.8350 <= row["error"] <= 1.05 * 1.8350, row)

    def test_a_name_that_is_not_utf8(self):
        self.write("\udcff.svg", BEFORE)
        out = self.svgnorm("--check", ".", "--report", "-", status=1).stdout
        self.assertEqual(json.loads(out)["files"][0]["path"], "./\ufffd.svg")


class Arc(Case):
    def arc(self, line):
        return self.svgnorm("arc", *line.split()).out.strip()

    def test_by_centre(self):
        quarter = "--center -5,0 --radius 10 --start 0 "
        self.assertEqual(self.arc(quarter + "--stop 90"),
                         "M5 0C5 5.5192 0.5192 10 -5 10")
        self.assertEqual(self.arc(quarter + "--stop -90 --close pie -p 1"),
                         "M5 0C5 -5.5 0.5 -10 -5 -10L-5 0Z")
        self.assertEqual(
            self.arc(quarter + "--stop 2pi --to line -s 90 -p 3 --close chord"
                     " --rotate 90"), "M-5 10L-15 0L-5 -10L5 0L-5 10Z")

    def test_seen_and_parametric_angles(self):
        ellipse = "--radius 20,10 --start 0 --stop 225 -p 6"
        x, y = numbers(self.arc(ellipse))[-2:]
        self.assertEqual(x, y)
        self.assertAlmostEqual(x, -math.sqrt(80), 5)
        x, y = numbers(self.arc(ellipse + " --parametric"))[-2:]
        self.assertAlmostEqual(x, -20 / math.sqrt(2), 5)
        self.assertAlmostEqual(y, -10 / math.sqrt(2), 5)

    def test_by_sagitta(self):
        ends = "--from 0,0 --end 8,0 --to line -p 3 "
        self.assertEqual(self.arc(ends + "-s 60 --sagitta 2 --close pie"),
                         "M0 0L4 -2L8 0L4 3Z")
        self.assertEqual(self.arc(ends + "-s 180 --sagitta -8"),
                         "M0 0L4 8L8 0")
        self.assertEqual(self.arc(ends + "--sagitta 0"), "M0 0L8 0")

    def test_the_tolerance_holds(self):
        values = numbers(self.arc(
            "--radius 50 --start 10 --stop 370 --to line -t 0.01"))
        points = [complex(*xy) for xy in zip(values[::2], values[1::2])]
        middles = [(a + b) / 2 for a, b in zip(points, points[1:])]
        self.assertEqual(len(middles), 158)
        self.assertLessEqual(max(abs(abs(p) - 50) for p in points + middles),
                             0.01)

    def test_document(self):
        text = self.arc("--radius 10 --start 0 --stop 360 --svg")
        self.assertEqual(ElementTree.fromstring(text).get("viewBox"),
                         "-11 -11 22 22")

    def test_incomplete_requests(self):
        for pattern, line in (("needs --radius", "--start 0"),
                              ("whole turn", "--radius 1 --start 0 --stop 361"),
                              ("above 0", "--radius 0"),
                              ("go together", "--from 0,0 --radius 1"),
                              ("differ", "--from 1,1 --end 1,1 --sagitta 1")):
            self.refused(pattern, "arc", *line.split())


class Table(Case):
    def test_errors_and_steps(self):
        rows = {}
        table = self.svgnorm("table", "--radius", "10", "-t", "0.0027253").out
        for name, *cells in map(str.split, filter(None, table.splitlines())):
            rows.setdefault(name, []).extend(cells)
        self.assertEqual(rows["90"], [
            "1.9608e-03", "2.7253e-03", "2.6515e-03", "2.6921e-03",
            "2.6849e-03", "1.9627e-02", "6.0660e-01", "2.9289e+00"])
        self.assertAlmostEqual(float(rows["midpoint"][0]), 90, 2)
        self.assertEqual(rows["line"][1], "135")

    def test_csv_has_the_same_rows_and_columns_whatever_the_options(self):
        plain, within = (
            list(csv.DictReader(self.svgnorm("table", "--csv", *options).out.splitlines()))
            for options in ([], ["--radius", "10", "-t", "0.0027253"]))
        methods = "minimax midpoint mean length area maisonobe quad line".split()
        angles = "5 10 15 22.5 30 45 60 90 120 135 150 180".split()
        for rows in (plain, within):
            self.assertEqual({",".join(row) for row in rows},
                             {"method,degrees,error,largest_step,pieces_per_circle"})
            self.assertEqual([(row["method"], row["degrees"]) for row in rows],
                             [(method, angle) for method in methods for angle in angles])
        self.assertEqual({row["largest_step"] + row["pieces_per_circle"] for row in plain}, {""})
        cells = {(row["method"], row["degrees"]): row for row in within}
        self.assertAlmostEqual(float(cells["line", "90"]["error"]), 10 - 10 * math.sqrt(0.5), 12)
        self.assertAlmostEqual(float(cells["midpoint", "5"]["largest_step"]), 90, 2)
        self.assertEqual(cells["line", "5"]["pieces_per_circle"], "135")
        self.assertEqual(cells["quad", "180"]["error"], "")

    def test_csv_beside_a_plot(self):
        self.assertRegex(self.svgnorm("table", "--csv", "--plot", "plot.svg").out, "^method,")
        self.assertIn("<svg", self.read("plot.svg"))
        self.refused("standard output is taken", "table", "--csv", "--plot", "-")

    def test_the_plot_in_the_docs_is_current(self):
        self.svgnorm("table", "--plot", "plot.svg")
        self.assertEqual(self.read("plot.svg"),
                         (ROOT / "docs/errors.svg").read_text())
        chart = ElementTree.parse(self.folder / "plot.svg")
        self.assertEqual(len(chart.findall("{*}polyline")), 8)


if __name__ == "__main__":
    unittest.main()
