"""Each limit refuses in little memory and processor time."""
import gzip
import unittest

from support import (AFTER, ARC, BEFORE, CUBIC, SANITIZED, Case, drawing,
                     limited, svg)

CAPS = {"preexec_fn": limited(AS=600 << 20, CPU=100 if SANITIZED else 20)}


def nested(depth, data):
    return svg("<g>" * depth + f'<path d="{data}"/>' + "</g>" * depth)


class Limits(Case):
    def test_size(self):
        with open(self.folder / "huge.svg", "wb") as sparse:
            sparse.truncate((1 << 30) + 1)
        self.refused("limit of 1073741824.*--max-size", "huge.svg", **CAPS)
        self.refused("limit of 50 ", "--max-size", "50", stdin=BEFORE)
        self.svgnorm("--max-size", len(BEFORE), stdin=BEFORE)

    def test_size_after_decompression(self):
        bomb = gzip.compress(b" " * (1 << 20)) * 1025
        self.refused("when decompressed", stdin=bomb, **CAPS)

    def test_nesting(self):
        result = self.svgnorm("-n", "-t", "1", stdin=nested(200_000, "m0 0"),
                              **CAPS)
        self.assertTrue(result.out == nested(200_000, "M0 0"))
        self.assertTrue(self.svgnorm(stdin=nested(200_000, ARC)).out
                        == nested(200_000, CUBIC))
        self.refused("nest more than", stdin=nested(250_000, ARC), **CAPS)

    def test_entities(self):
        for seed in ("M0 0", ""):
            laughs = f'<!ENTITY e0 "{seed}">' + "".join(
                f'<!ENTITY e{i + 1} "{f"&e{i};" * 10}">' for i in range(12))
            self.refused("entities expand", **CAPS,
                         stdin=f"<!DOCTYPE svg [{laughs}]>" + drawing("&e12;"))
        self.refused("refers to itself", **CAPS, stdin=(
            '<!DOCTYPE svg [<!ENTITY e "&e;">]>' + drawing("&e;")))

    def test_use_fan_out(self):
        body = '<g id="u0"/>' + "".join(
            f'<g id="u{i + 1}">' + f'<use href="#u{i}"/>' * 10 + "</g>"
            for i in range(12))
        for option in (["-n"], ["-t", "1"]):
            self.refused("fan out", *option, stdin=svg(body), **CAPS)

    def test_copies_of_clip_paths(self):
        clip = f'<clipPath id="c"><path d="M0 0{"h1" * 50000}"/></clipPath>'
        users = "".join(f'<g clip-path="url(#c)" transform="translate({i})"/>'
                        for i in range(5000))
        self.refused("copies of clip", "-n", stdin=svg(clip + users), **CAPS)

    def test_pieces(self):
        self.refused(":1:54: .*more than 1000000 pieces", "--step", "1e-9",
                     stdin=BEFORE, **CAPS)
        self.refused("limit for a file", "--to", "line", "-s", "0.001",
                     "-p", "1", stdin=drawing(ARC * 1000), **CAPS)

    @unittest.skipIf(SANITIZED, "a sanitizer cannot run under a memory cap")
    def test_running_out_of_memory_fails_one_file(self):
        self.write("large.svg", svg("<g/>" * 5_000_000))
        self.write("small.svg")
        self.refused("^large.svg: error: out of memory", "-i", "-j", "1",
                     "large.svg", "small.svg",
                     preexec_fn=limited(AS=100 << 20))
        self.assertEqual(self.read("small.svg"), AFTER)


if __name__ == "__main__":
    unittest.main()
