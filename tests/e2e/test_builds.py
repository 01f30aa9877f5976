"""--check with -o, and --update: is an output current?"""
import json
import os
import unittest

from support import AFTER, BEFORE, Case, drawing, not_on


class BuildCase(Case):
    def setUp(self):
        super().setUp()
        for name in ("a", "b", "c"):
            self.write(f"in/{name}.svg")


class Check(BuildCase):
    def stale(self, *arguments):
        result = self.svgnorm("--check", *arguments, status=None)
        self.assertEqual(result.returncode, 1 if result.out else 0, result.err)
        return result.out.split()

    def test_it_lists_the_missing_and_the_stale_and_writes_nothing(self):
        self.assertEqual(self.stale("in", "-o", "out"), ["out/a.svg", "out/b.svg", "out/c.svg"])
        self.assertFalse((self.folder / "out").exists())
        self.write("out/a.svg", AFTER)
        self.write("out/b.svg", AFTER + " ")
        self.assertEqual(self.stale("in", "-o", "out"), ["out/b.svg", "out/c.svg"])
        self.assertEqual(self.files("out"), ["a.svg", "b.svg"])

    def test_what_a_run_wrote_is_current_for_its_options_alone(self):
        for output, options in (("out", []), ("flat", ["--for", "font"]),
                                ("cad", ["--format", "dxf"])):
            self.svgnorm("in", "-o", output, *options)
            self.assertEqual(self.stale("in", "-o", output, *options), [])
            self.assertEqual(len(self.stale("in", "-o", output, *options, "--to", "line")), 3)

    def test_one_file_also_compressed_or_from_a_pipe(self):
        for name in ("one.svg", "one.svgz"):
            self.assertEqual(self.stale("in/a.svg", "-o", name), [name])
            self.svgnorm("in/a.svg", "-o", name)
            self.svgnorm("--check", "-o", name, stdin=BEFORE)

    def test_a_source_without_arcs_still_needs_its_copy(self):
        self.write("plain.svg", AFTER)
        report = json.loads(
            self.svgnorm("--check", "plain.svg", "-o", "x.svg", "--report", "-", status=1).out)
        [file] = report["files"]
        self.assertEqual((file["changed"], file["stale"], file["output"]), (False, True, "x.svg"))


class Update(BuildCase):
    def rewritten(self, *options):
        for name in self.files("out"):
            os.utime(self.folder / "out" / name, (1e9, 1e9))
        self.svgnorm("in", "-o", "out", *options)
        return [name for name in self.files("out")
                if (self.folder / "out" / name).stat().st_mtime != 1e9]

    def test_only_what_differs_is_written(self):
        self.svgnorm("in", "-o", "out", "--report", "out/report.json")
        self.assertEqual(self.rewritten("--update", "--report", "out/report.json"), [])
        self.write("in/b.svg", drawing("M0 0L1 1"))
        (self.folder / "out/c.svg").unlink()
        self.assertEqual(self.rewritten("--update"), ["b.svg", "c.svg"])
        self.assertEqual(self.read("out/b.svg"), drawing("M0 0L1 1"))

    def test_without_it_all_is_written_as_make_needs(self):
        self.svgnorm("in", "-o", "out")
        self.assertEqual(self.rewritten(), ["a.svg", "b.svg", "c.svg"])

    def test_a_large_file_that_differs_in_its_last_bytes(self):
        self.write("in/a.svg", BEFORE + " " * 3_000_000)
        self.write("out/a.svg", AFTER + " " * 2_999_999 + "\n")
        self.assertIn("a.svg", self.rewritten("--update"))
        self.assertEqual(self.rewritten("--update"), [])

    @not_on("windows", because="it has no /dev/stdout")
    def test_a_pipe_is_written_and_not_read(self):
        self.assertEqual(self.svgnorm("--update", "in/a.svg", "-o", "/dev/stdout").out, AFTER)


if __name__ == "__main__":
    unittest.main()
