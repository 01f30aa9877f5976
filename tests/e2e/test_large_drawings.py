"""The shapes of one large drawing are shared out among threads. Nobody may notice."""
import random
import re
import unittest

from support import Case

CLIP = '<clipPath id="c"><path d="M50 2a48 48 0 1 0 1 0zM40 40h20v20h-20z"/></clipPath>'


def page(body):
    return f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">{body}</svg>'


def shapes(count):
    """On a line each. A few have something to be said about them."""
    chance = random.Random(1)
    extras = {300: 'stroke-width=".001"', 420: 'vector-effect="non-scaling-stroke"',
              421: 'vector-effect="non-scaling-stroke"'}
    return [f'<path id="p{index}" {extras.get(index, "")} d="M{chance.uniform(0, 99):.5f} '
            f'{chance.uniform(0, 99):.5f}{"!" if index == 500 else ""}l1.5 .3{" " * 150}'
            f'{"q0 1 -1 2" if index % 20 == 0 else "l-1 &#50;" if index % 9 == 0 else "v1"}z"/>\n'
            for index in range(count)]


def clipped(body):
    return page(f'{CLIP}<g clip-path="url(#c)" fill="#27b" stroke="#27b" stroke-width=".3">'
                f'{body}</g>')


class LargeDrawings(Case):
    def outcome(self, *arguments, status=0):
        result = self.svgnorm("a.svg", *arguments, status=status)
        return result.out, result.err

    def test_any_count_of_threads_gives_the_same(self):
        self.write("a.svg", clipped("".join(shapes(700))))
        for mode in ("--plain", "--flatten --strokes outline", "--merge", "--for cad --width 90"):
            with self.subTest(mode):
                alone = self.outcome(*mode.split(), "--stats", "-j", 1)
                self.assertIn("a.svg:501:1: warning", alone[1])
                self.assertTrue(self.outcome(*mode.split(), "--stats", "-j", 3) == alone)

    def test_shares_give_what_rows_too_short_to_share_do(self):
        rows = ["".join(shapes(700)[first:first + 100]) for first in range(0, 700, 100)]
        outcomes = []
        for start, end in (("", ""), ('<g opacity=".5">', "</g>")):
            self.write("a.svg", clipped("".join(start + row + end for row in rows)))
            out, err = self.outcome("--flatten", "--strokes", "outline", "-j", 3)
            outcomes.append((re.findall(' d="(.*?)"', out), re.sub(r":\d+: ", " ", err)))
        self.assertEqual(re.findall(r"^a.svg:(\d+)", outcomes[0][1], re.M), ["301", "421", "501"])
        self.assertEqual(outcomes[0][1], outcomes[1][1])
        self.assertTrue(outcomes[0][0] == outcomes[1][0])

    def test_a_merge_of_shares_has_no_seams_and_loses_nothing(self):
        tiles = [f'<path d="M{x} {y}h2v2h-2z"/>' for x in range(0, 60, 2) for y in range(0, 60, 2)]
        random.Random(1).shuffle(tiles)
        tiles.insert(7, f'{CLIP}<g clip-path="url(#c)"><path d="M50 40h19v20h-19z"/></g>')
        self.write("a.svg", page("".join(tiles)))
        data = re.search(' d="(.*?)"', self.outcome("--merge", "-j", 3)[0])[1]
        self.assertEqual(sorted(re.findall(r"[ML](\d+ \d+)", data)),
                         ["0 0", "0 60", "60 0", "60 40", "69 40", "69 60"])

    def test_a_ribbon_of_close_curves_is_merged_a_few_at_a_time(self):
        curves = "".join(f'<path d="M10 {50 + row / 20}C30 0 70 100 90 50"/>' for row in range(120))
        self.write("a.svg", page(f'<g fill="none" stroke="#000" stroke-width=".5">{curves}</g>'))
        data = re.search(' d="(.*?)"', self.outcome("--merge", "--strict")[0])[1]
        self.assertEqual(data.count("M"), 1)

    def test_a_limit_counts_all_shares_together(self):
        line = '<path stroke="red" stroke-dasharray="{}" d="M0 1h99"/>\n'
        self.write("a.svg", page((line.format(.0001) + line.format(9) * 127) * 3))
        said = {self.outcome("--flatten", "--strokes", "center", "-j", jobs, status=2)[1]
                for jobs in (1, 3)}
        self.assertEqual(len(said), 1)
        self.assertIn("limit of 1000000 dashes", said.pop())


if __name__ == "__main__":
    unittest.main()
