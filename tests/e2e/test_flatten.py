"""Flattening through every way in and out, and at its limits."""
import gzip
import json
import unittest

from random_documents import random_document
from support import SANITIZED, Case, limited

CAPS = {"preexec_fn": limited(AS=800 << 20, CPU=200 if SANITIZED else 20)}


def page(body):
    return f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">{body}</svg>'


SOURCE = page('<title>é</title><circle cx="50" cy="50" r="9" fill="none" stroke="red"/>')


class WaysInAndOut(Case):
    def test_the_same_result_from_any_input(self):
        flat = self.svgnorm("--flatten", stdin=SOURCE).out
        self.assertIn("<title>é</title>", flat)
        latin = '<?xml version="1.0" encoding="ISO-8859-1"?>' + SOURCE
        for content in (
            SOURCE.encode("utf-16"),
            latin.encode("latin-1"),
            gzip.compress(SOURCE.encode()),
        ):
            self.assertEqual(self.svgnorm("--flatten", stdin=content).out, flat)
        packed = self.write("a.svgz", gzip.compress(SOURCE.encode()))
        self.svgnorm("--flatten", "--check", "a.svgz", status=1)
        self.svgnorm("--flatten", "-i", "a.svgz")
        self.assertEqual(gzip.decompress(packed.read_bytes()).decode(), flat)
        self.svgnorm("--flatten", "--check", "a.svgz")

    def test_any_number_of_threads(self):
        for seed in range(30):
            self.write(f"in/{seed}.svg", random_document(seed))
        # An error is to come out in the same place too.
        self.write("in/15-cut-off.svg", "<svg><g>")
        one, four = (self.svgnorm("--for", "font", "-j", jobs, "in", "-o", jobs, status=2)
                     for jobs in "14")
        self.assertEqual(one.err, four.err)
        self.assertEqual(self.files("1"), self.files("4"))
        self.assertEqual(len(self.files("1")), 31 - one.err.count(": error: "))
        self.assertGreater(len(self.files("1")), 25)
        for name in self.files("1"):
            self.assertEqual(self.read(f"1/{name}"), self.read(f"4/{name}"))

    def test_an_option_beside_a_target_wins(self):
        def run(*options):
            return self.svgnorm(*options, stdin=SOURCE).out

        self.assertEqual(run("--for", "font"), run("--merge", "--size", "1000"))
        self.assertEqual(run("--size", "24", "--for", "font"), run("--merge", "--size", "24"))
        self.assertEqual(
            run("--for", "cutter"),
            run("--strokes", "center", "--units", "mm", "--to", "line", "-t", "0.05mm"),
        )
        self.assertEqual(
            run("--for", "cutter", "--to", "quad", "--compact"),
            run(
                "--strokes", "center", "--units", "mm", "--to", "quad", "-t", "0.05mm", "--compact"
            ),
        )

    def test_options_that_contradict(self):
        self.refused("--path-data", "--flatten", "--path-data")
        self.refused("--dpi needs --units", "--dpi", "72")
        self.refused("leave out --strokes", "--merge", "--strokes", "center")
        self.refused("above 0", "--size", "0")

    def test_report_stats_and_preview(self):
        self.write("a.svg", SOURCE.replace("<title>", '<text>a</text><g display="none"/><title>'))
        result = self.svgnorm(
            "--flatten", "a.svg", "-o", "b.svg", "--stats", "--report", "-", "--preview", "p.html"
        )
        totals = json.loads(result.out)["totals"]
        self.assertEqual((totals["kept"], totals["dropped"]), ({"text": 1}, {"hidden": 1}))
        self.assertTrue(0 < totals["max_error"] <= 0.02)
        self.assertIn("kept: 1 text", result.err)
        self.assertEqual(self.read("p.html").count("data:image/svg+xml,"), 2)


class Refusals(Case):
    def check(self, pattern, body, *options):
        self.refused(pattern, "--flatten", *options, stdin=page(body), **CAPS)

    def test_a_sprite_sheet(self):
        self.check("sprite sheet", '<symbol id="a"><circle r="5"/></symbol>')

    def test_a_tower_of_clones(self):
        tower = '<circle id="u0" r="1"/>' + "".join(
            f'<g id="u{i + 1}">' + f'<use href="#u{i}"/>' * 10 + "</g>" for i in range(7)
        )
        self.check("limit of 1000000 elements", tower)

    def test_markers_in_markers(self):
        def dotted(i):
            return f'<path d="M0 0{"h1" * 30}" stroke="red" marker-mid="url(#m{i})"/>'

        self.check(
            "limit of 1000000 elements",
            dotted(0) + "".join(f'<marker id="m{i}">{dotted(i + 1)}</marker>' for i in range(7)),
        )

    def test_depth(self):
        self.check("nest more than 500 deep", "<g>" * 100_000 + "</g>" * 100_000)
        deep = page('<g opacity=".99">' * 490 + '<circle r="9"/>' + "</g>" * 490)
        self.assertIn("<path", self.svgnorm("--flatten", stdin=deep).out)

    def test_dashes(self):
        self.check(
            "limit of 1000000 dashes",
            '<path d="M0 5h99" stroke="red" stroke-dasharray="1e-5"/>',
            "--merge",
        )

    def test_crossings(self):
        grid = "".join(f"M0 {i / 20}h100M{i / 20} 0v100" for i in range(2000))
        self.check(
            "limit of 1000000 crossings",
            f'<path d="{grid}" stroke="red" stroke-width=".025"/>',
            "--merge",
        )


if __name__ == "__main__":
    unittest.main()
