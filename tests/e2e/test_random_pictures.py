"""Random drawings look the same afterwards in a browser. DOCUMENTS=5000 tries more."""
import os
import re
import unittest

from browser import BrowserCase, pixels_that_differ
from random_documents import Animator, Author, random_document

SEEDS = range(int(os.environ.get("DOCUMENTS", 100)))
ALLOWED_PIXELS = 12
# The messages that announce a change of a flattened picture. That something is kept excuses none.
DEPARTURES = ("non-scaling stroke|has dashes|wider than its curve|leads back to itself"
              "|filter around another|has a mask-mode|moves to a group")


class RandomPictures(BrowserCase):
    def check(self, kind, *options, excuses=None):
        sources = {f"{seed}.svg": random_document(seed, kind) for seed in SEEDS}
        for name, source in sources.items():
            self.write(f"in/{name}", source)
        stats = self.svgnorm(*options, "in", "-o", "out", "--stats").err
        excused = set(re.findall(rf"^in/(\S+?svg):.*(?:{excuses})", stats, re.M) if excuses else [])
        self.assertLess(len(excused), len(sources) / 5)
        sources = {name: source for name, source in sources.items() if name not in excused}
        counts = pixels_that_differ(
            self.browser, [(source, self.read(f"out/{name}")) for name, source in sources.items()]
        )
        self.assertEqual(
            {name: count for name, count in zip(sources, counts) if count > ALLOWED_PIXELS}, {}
        )
        self.svgnorm(*options, "-q", "--check", "out")
        return stats

    def test_arcs_with_markers_and_morphs(self):
        self.assertRegex(self.check(Animator), r"arcs: \d{3,} converted, \d{2,} left")

    def test_normalize(self):
        self.assertRegex(self.check(Author, "-n"), r"transforms: \d{3,} applied")

    def test_normalize_with_markers_and_morphs(self):
        self.assertRegex(self.check(Animator, "-n"), r"transforms: \d{2,} applied")

    def test_flatten(self):
        self.assertIn(f"{len(SEEDS)} changed", self.check(Author, "--flatten", excuses=DEPARTURES))

    def test_the_browser_sees_the_frames_between_keyframes(self):
        for middle in ("<animate", "linear paused"):
            sources = [source for source in (random_document(seed, Animator) for seed in range(60))
                       if middle in source]
            pairs = [(source, re.sub('(dur="| )100(000)?s', r"\g<1>200\2s", source))
                     for source in sources if ("<animate" in source) != ("paused" in source)]
            self.assertGreater(max(pixels_that_differ(self.browser, pairs)), 500, middle)

    def test_the_browser_sees_a_lost_transform(self):
        pairs = [
            (source, source.replace(" transform=", " lost="))
            for source in map(random_document, range(10))
        ]
        self.assertGreater(max(pixels_that_differ(self.browser, pairs)), 1000)


if __name__ == "__main__":
    unittest.main()
