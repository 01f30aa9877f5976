"""Slips of a new user are caught, explained, and cost no file."""
import gzip
import json
import os
import pty
import subprocess
import unittest

from support import ARC, BEFORE, BINARY, CUBIC, Case, drawing, numbers, svg


class SideOutputs(Case):
    def test_a_report_never_replaces_a_drawing(self):
        self.write("b.svg")
        for name, content in (
            ("a.svg", BEFORE.encode()),
            ("plain", BEFORE.encode()),
            ("a.svgz", gzip.compress(BEFORE.encode())),
            ("wide.xml", BEFORE.encode("utf-16")),
        ):
            path = self.write(name, content)
            for option in ("--report", "--preview"):
                self.refused("would overwrite the drawing", "-o", "out.svg", option, name, "b.svg")
                self.assertEqual(path.read_bytes(), content)
        self.assertNotIn("out.svg", self.files())

    def test_nor_an_input_or_an_output(self):
        self.write("data.txt", ARC)
        self.write("list", "data.txt")
        for name in ("data.txt", "list", "out/data.txt"):
            self.refused(
                "also an input or another output",
                "--path-data",
                "--files-from",
                "list",
                "-o",
                "out",
                "--report",
                name,
            )

    def test_an_older_report_is_replaced(self):
        for option, name in (("--report", "r.json"), ("--preview", "p.html")):
            for source in ("one.svg", "two.svg"):
                self.write(source)
                self.svgnorm(source, "-o", "out.svg", option, name)
            self.assertIn("two.svg", self.read(name))

    def test_figures_alone(self):
        self.write("icons/a.svg")
        result = self.svgnorm("icons", "--stats")
        self.assertIn("arcs: 1 converted", result.err)
        self.assertEqual(result.out, "")
        self.svgnorm("icons", "--report", "r.json")
        self.assertEqual(json.loads(self.read("r.json"))["totals"]["arcs"], 1)
        self.assertEqual(self.files(), ["icons/a.svg", "r.json"])
        self.assertEqual(self.read("icons/a.svg"), BEFORE)


class OtherFormats(Case):
    def test_a_name_that_says_another_format_is_refused(self):
        for name in ("out.png", "out.PDF", "out.gcode", "out.ttf", "out.html", "out.jpg.gz"):
            self.write(name, "precious")
            self.refused(rf"^svgnorm: error: {name} would hold SVG.*--allow files.* \[files\]$",
                         "-q", "-o", name, "--report", "report.json", stdin=BEFORE)
            self.assertEqual(self.read(name), "precious")
        self.assertNotIn("report.json", self.files())
        self.svgnorm("-o", "out.png", "--allow", "files", stdin=BEFORE)
        self.assertIn(CUBIC, self.read("out.png"))

    def test_so_is_every_other_kind_of_output(self):
        self.write("a.svg")
        (self.folder / "link.svg").symlink_to(self.write("photo.png", "precious"))
        arc = ["arc", "--radius", "1", "--start", "0", "--stop", "90"]
        for content, words in (("DXF", ["a.svg", "--format", "dxf", "-o", "x.svg"]),
                               ("SVG", ["a.svg", "--format", "svg", "-o", "x.dxf"]),
                               ("SVG", ["a.svg", "-o", "link.svg"]),
                               ("JSON", ["a.svg", "-o", "b.svg", "--report", "photo.png"]),
                               ("HTML", ["a.svg", "-o", "b.svg", "--preview", "photo.png"]),
                               ("path data", ["--path-data", "-o", "x.svg"]),
                               ("path data", [*arc, "-o", "photo.png"]),
                               ("SVG", ["table", "--plot", "photo.png"])):
            self.refused(f"would hold {content}, though", *words)
        self.assertEqual(self.files(), ["a.svg", "link.svg", "photo.png"])
        self.assertEqual(self.read("photo.png"), "precious")

    def test_other_names_and_folders_are_not(self):
        self.write("a.svg")
        for output in ("a.xml", "a.png.svg", "png", "icons.png/"):
            self.assertEqual(self.svgnorm("a.svg", "-o", output).err, "")
        self.write("page.xhtml", f"<html>{BEFORE}</html>")
        self.assertEqual(self.svgnorm("page.xhtml", "-o", "page.html").err, "")
        self.assertIn(CUBIC, self.read("page.html"))


class Help(Case):
    def test_a_size_with_a_unit(self):
        square = '<svg viewBox="0 0 9 9"><path d="M0 0H9V9Z"/></svg>'
        for typed, meant in (("50mm", "50 --units mm"), ("2.5IN", "2.5 --units in"),
                             ("5cm", "50 --units mm"), ("1in --units pt", "72 --units pt")):
            self.assertEqual(*(self.svgnorm("--size", *words.split(), stdin=square).out
                               for words in (typed, meant)))
        for option, typed in (("--size", "50%"), ("--size", "-5mm"), ("--dpi", "96px")):
            self.refused(f'expected a number.*, got "{typed}"$', f"{option}={typed}")

    def test_suggestions(self):
        for typed, meant in (
            ("--normalise", "--normalize"),
            ("--dry-run", "--check"),
            ("--tolerence=1", "--tolerance"),
            ("--inplace", "--in-place"),
        ):
            self.refused(f"did you mean {meant}[?]", typed)
        self.refused("put -- before", "--xyzzy")

    def test_the_word_help(self):
        self.assertEqual(self.svgnorm("help").out, self.svgnorm("--help").out)
        self.assertEqual(self.svgnorm("help", "arc").out, self.svgnorm("arc", "-h").out)
        self.write("help")
        self.assertIn(CUBIC, self.svgnorm("help").out)

    def test_nothing_wraps_in_80_columns(self):
        for command in (["-h"], ["arc", "-h"], ["table", "-h"], ["table", "-t", "1e-3"]):
            lines = self.svgnorm(*command).out.splitlines()
            self.assertLessEqual(max(map(len, lines)), 80, command)

    def test_an_arc_by_its_ends_and_radius(self):
        for options, flags in (
            ([], "0 0 1"),
            (["--large"], "0 1 1"),
            (["--counterclockwise", "--rotate", "30"], "30 0 0"),
        ):
            made = self.svgnorm(
                "arc", "--from", "0,0", "--end", "10,10", "--radius", "12,9", *options
            ).out
            same = self.svgnorm("--path-data", stdin=f"M0 0A12 9 {flags} 10 10").out
            for a, b in zip(numbers(made), numbers(same), strict=True):
                self.assertAlmostEqual(a, b, 2)


class Terminal(Case):
    def seen_on_a_terminal(self, *arguments):
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        subprocess.run([BINARY, *arguments], cwd=self.folder, stderr=theirs, check=True)
        os.write(theirs, b"END")
        os.close(theirs)
        seen = b""
        while not seen.endswith(b"END"):
            seen += os.read(ours, 4096)
        return seen.decode()

    def test_many_warnings_are_counted(self):
        self.write(
            "a.svg",
            svg("".join(f'<circle id="c{i}" r="-1"/><polygon points="{i}"/>' for i in range(1000))),
        )
        seen = self.seen_on_a_terminal("-n", "a.svg", "-o", "b.svg")
        self.assertEqual(seen.count("warning:"), 10)
        self.assertEqual(seen.count("995 more like"), 2)
        self.assertEqual(self.svgnorm("-n", "a.svg").err.count("warning:"), 2000)

    def test_an_output_that_looks_like_a_file_and_is_a_folder(self):
        arguments = [self.write(name, drawing(ARC)) for name in ("a.svg", "b.svg")]
        self.assertIn("both.svg is a folder", self.seen_on_a_terminal(*arguments, "-o", "both.svg"))
        self.assertEqual(self.files("both.svg"), ["a.svg", "b.svg"])
        self.assertEqual(self.svgnorm("-q", *arguments, "-o", "both.svg").err, "")


if __name__ == "__main__":
    unittest.main()
