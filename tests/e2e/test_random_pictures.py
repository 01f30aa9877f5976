"""Random drawings look the same afterwards in a browser. DOCUMENTS=5000 tries more."""
import os
import re
import unittest

import numpy

from browser import BrowserCase, picture_in, pixels_that_differ
from pictures import ALLOWED_PIXELS, eroded
from random_documents import Animator, Author, random_document
from random_effects import Compositor, Inker

SEEDS = range(int(os.environ.get("DOCUMENTS", 100)))


def documents_by(kind, but_for=None):
    """`but_for` is a feature that the author may plant, and that paths cannot hold."""
    sources = {f"{seed}.svg": kind(seed).document() for seed in SEEDS}
    return {name: text for name, text in sources.items() if not but_for or but_for not in text}


def wrong_ink(browser, source, merged):
    """Ink is what is over half opaque and not white. Edges and doubtful shades are not judged."""
    drawn, result = (numpy.asarray(picture_in(browser, text, (300, 300)))
                     for text in (source, merged))
    is_ink = (drawn[..., 3] > 160) & (drawn[..., :3].min(axis=2) < 100)
    is_blank = (drawn[..., 3] < 100) | (drawn[..., :3].min(axis=2) > 250)
    return int(eroded(is_ink & (result[..., 3] < 128)).sum()
               + eroded(is_blank & (result[..., 3] > 128)).sum())


class RandomPictures(BrowserCase):
    def converted(self, sources, *options):
        self.assertGreater(len(sources), .85 * len(SEEDS))
        for name, source in sources.items():
            self.write(f"in/{name}", source)
        said = self.svgnorm(*options, "in", "-o", "out", "--stats").err
        self.assertRegex(said, r"[1-9]\d* changed")
        return [(source, self.read(f"out/{name}")) for name, source in sources.items()], said

    def assert_few_pixels(self, sources, counts):
        self.assertEqual(
            {name: count for name, count in zip(sources, counts) if count > ALLOWED_PIXELS}, {})

    def check(self, sources, *options):
        pairs, said = self.converted(sources, *options)
        self.assert_few_pixels(sources, pixels_that_differ(self.browser, pairs))
        self.svgnorm(*options, "-q", "--check", "out")
        return said

    def test_arcs_with_markers_and_morphs(self):
        self.assertRegex(self.check(documents_by(Animator)), r"arcs: \d{3,} converted, \d{2,} left")

    def test_normalize(self):
        self.assertRegex(self.check(documents_by(Author), "-n"), r"transforms: \d{3,} applied")

    def test_normalize_with_markers_and_morphs(self):
        self.assertRegex(self.check(documents_by(Animator), "-n"), r"transforms: \d{2,} applied")

    def test_flatten(self):
        self.check(documents_by(Author, but_for="non-scaling-stroke"), "--flatten")

    def test_plain(self):
        self.check(documents_by(Author, but_for="non-scaling-stroke"), "--plain")

    def test_flatten_with_effects(self):
        self.check(documents_by(Compositor), "--flatten")

    def test_plain_with_effects(self):
        sources = documents_by(Compositor, but_for="feGaussianBlur")
        self.check(sources, "--plain", "--strict")
        for name in sources:
            self.assertNotRegex(self.read(f"out/{name}"), "filter|mask|clip|blend", name)

    def test_merge_with_effects(self):
        sources = documents_by(Inker, but_for="feGaussianBlur")
        pairs, _ = self.converted(sources, "--merge")
        self.assert_few_pixels(sources, [wrong_ink(self.browser, *pair) for pair in pairs])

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

    def test_the_browser_sees_a_colour_that_is_16_off(self):
        square = ('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">'
                  '<path d="M9 9h3v3H9z" fill="{}"/></svg>').format
        far, near = pixels_that_differ(self.browser, [(square("#406080"), square(other))
                                                      for other in ("#407080", "#406f80")])
        self.assertGreater(far, ALLOWED_PIXELS)
        self.assertEqual(near, 0)

    def test_the_browser_sees_wrong_ink(self):
        source = Inker(1).document()
        merged = self.svgnorm("--merge", stdin=source.replace(" transform=", " lost=")).out
        self.assertGreater(wrong_ink(self.browser, source, merged), 500)


if __name__ == "__main__":
    unittest.main()
