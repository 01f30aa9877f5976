"""--format json, against Chromium's own measures."""
import json
import random
import re
import subprocess
import sys
import unittest

from browser import BrowserCase
from support import ROOT

MEASURE = """
const path = document.body
  .appendChild(document.createElementNS('http://www.w3.org/2000/svg', 'svg'))
  .appendChild(document.createElementNS('http://www.w3.org/2000/svg', 'path'));
return arguments[0].map(([data, lengths]) => {
  path.setAttribute('d', data);
  const {x, y, width, height} = path.getBBox();
  return {bbox: {x, y, width, height}, length: path.getTotalLength(),
          points: lengths.map(length => path.getPointAtLength(length)).map(({x, y}) => [x, y])};
});
"""


def page(body):
    return f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1000 1000">{body}</svg>'


def random_data(rng):
    def points(count):
        return " ".join(f"{rng.uniform(300, 700):.2f}" for _ in range(2 * count))

    def segment():
        return rng.choice([f"L{points(1)}", f"Q{points(2)}", f"C{points(3)}",
                           f"A{rng.randint(90, 140)} {rng.randint(90, 140)} 30 0 "
                           f"{rng.randint(0, 1)} {points(1)}"])

    return f"M{points(1)}" + "".join(segment()
                                     for _ in range(rng.randint(1, 5))) + rng.choice(["", "Z"])


def segment_ends(path):
    """Each length along the path at which a segment ends, and that point."""
    length = 0
    for segment in path["contours"][0]["segments"]:
        length += segment["length"]
        yield length, segment["points"][-1]


class PathsAsData(BrowserCase):
    def test_boxes_lengths_and_points(self):
        rng = random.Random(1)
        sources = [random_data(rng) for _ in range(1000)]
        text = page("".join(f'<path d="{data}" fill="none" stroke="red"/>' for data in sources))
        paths = json.loads(self.svgnorm("--format", "json", "-t", "0.01", stdin=text).out)["paths"]
        measured = self.browser.execute_script(MEASURE, [
            [data, [length for length, _ in segment_ends(path)]] for data,
            path in zip(sources, paths)])
        self.assertEqual(len(measured), 1000)
        for data, path, browser in zip(sources, paths, measured):
            # Chromium draws arcs as cubics, 0.03% of their radius off, and measures by chords.
            slack = 0.01 + 1e-3 * path["length"]
            for side, value in browser["bbox"].items():
                self.assertAlmostEqual(path["bbox"][side], value, delta=0.2, msg=data)
            self.assertAlmostEqual(path["length"], browser["length"], delta=slack, msg=data)
            for (_, own), point in zip(segment_ends(path), browser["points"]):
                self.assertLess(abs(complex(*own) - complex(*point)), slack, data)

    def test_the_first_version_is_still_written(self):
        def assert_holds(new, old):
            if isinstance(old, dict):
                for key, value in old.items():
                    assert_holds(new[key], value)
            elif isinstance(old, list):
                self.assertEqual(len(new), len(old))
                for pair in zip(new, old):
                    assert_holds(*pair)
            else:
                self.assertEqual(new, old)

        self.svgnorm("--keep", "link,class", "--to", "arc", "--units", "mm",
                     ROOT / "tests/stored/paths-1.svg", "-o", "paths.json")
        stored = (ROOT / "tests/stored/paths-1.json").read_text()
        # The stored file has a gradient's mean by its stops, which is now taken along its length.
        assert_holds(json.loads(self.read("paths.json")),
                     json.loads(stored.replace("#7f007f", "#8e0071")))

    def test_the_manuals_python(self):
        self.svgnorm("-o", "paths.json", stdin=page('<path id="a&quot;\\" d="M1 2H3V4Z"/>'))
        code = re.search("```python\n(.*?)```", (ROOT / "docs/paths-as-data.md").read_text(),
                         re.S)[1]
        self.assertEqual(subprocess.check_output([sys.executable, "-c", code], cwd=self.folder,
                                                 text=True),
                         'a"\\ True [[1.0, 2.0], [3.0, 2.0], [3.0, 4.0], [1.0, 2.0]]\n')

    def test_what_needs_a_group_is_worked_out_or_gets_a_warning(self):
        def converted(group, below, above):
            return self.svgnorm("--format", "json", stdin=page(
                '<radialGradient id="g"><stop stop-color="red" stop-opacity=".2"/>'
                '<stop offset="1"/></radialGradient>'
                f'<g opacity=".5"><circle r="9" fill="{below}"/>'
                f'<circle r="5" fill="{above}" {group}/></g>'))

        for group, words in (("", "each now fades by itself"),
                             ('style="mix-blend-mode:multiply"', "two gradients")):
            result = converted(group, "#f80", "#88f")
            self.assertEqual(result.err, "")
            self.assertEqual([(path["fill"]["opacity"], len(path["contours"]))
                              for path in json.loads(result.out)["paths"]], [(.5, 2), (.5, 1)])
            self.assertRegex(converted(group, "url(#g)", "url(#g)").err, f"warning: .*{words}")

    def test_it_replaces_no_drawing_and_no_report_replaces_it(self):
        self.write("in/a.svg", page('<circle r="9"/>'))
        self.refused("JSON cannot replace", "--format", "json", "-i", "in")
        self.svgnorm("--format", "json", "in", "-o", "out")
        self.refused("would overwrite the drawing", "--report", "out/a.json", "--check", "in")


if __name__ == "__main__":
    unittest.main()
