"""What --plain makes of patterns, images, HTML, masks and filters."""
import base64
import re
import unittest

from browser import BrowserCase, pixels_that_differ
from support import TESTDATA, Case, numbers

HTML = (
    '<foreignObject width="40" height="20"><button'
    ' xmlns="http://www.w3.org/1999/xhtml">{}</button></foreignObject>'
)
BARS = (
    '<pattern id="p" width="5" height="3" patternUnits="userSpaceOnUse"><path d="M0'
    ' 0H2V3H0Z"/></pattern><rect x="5" y="7" width="30" height="24" fill="url(#p)"/>'
)
CORNER = '<path d="M0 0L1 0L1 1Z"/>'


def page(body):
    return (
        '<svg xmlns="http://www.w3.org/2000/svg" width="40mm" height="40mm" viewBox="0 0 40'
        f' 40">{body}</svg>'
    )


def image(drawing, place='width="20" height="20"'):
    return (
        '<image'
        f' {place} href="data:image/svg+xml;base64,{base64.b64encode(drawing.encode()).decode()}"/>'
    )


def inner(root, body):
    return f'<svg xmlns="http://www.w3.org/2000/svg" {root}>{body}</svg>'


def patterned(attributes, tile, user='<circle cx="20" cy="20" r="17" fill="url(#p)"/>'):
    return f'<pattern id="p" {attributes}>{tile}</pattern>{user}'


SPACE = 'patternUnits="userSpaceOnUse" width="7" height="6"'
RAMP = (
    '<linearGradient id="g"><stop stop-color="red"/><stop offset="1"'
    ' stop-color="blue"/></linearGradient>'
)
DISC = (
    '<circle cx="5" cy="5" r="6" fill="currentColor"/><text y="5" font-size="5"'
    ' fill="red">ab</text>'
)
SAME_PICTURE = {
    "turned": patterned(
        f'{SPACE} x="1" patternTransform="rotate(30) skewX(10)"',
        '<rect width="9" height="9" fill="gold"/><circle r="4" cx="3" cy="3" fill="teal"/>',
    ),
    "box-units": patterned(
        'width=".3" height=".4" patternContentUnits="objectBoundingBox"',
        '<rect width=".2" height=".2"/>',
    ),
    "view-box": patterned(
        f'{SPACE} viewBox="1 1 2 4"', '<path d="M1 1L3 5" stroke="red" stroke-width=".6"/>'
    ),
    "stroke": patterned(
        SPACE,
        '<g opacity=".6"><rect width="5" height="5"/><rect width="3" height="9" fill="red"/></g>',
        (
            '<path d="M5 5L35 9L20 30Z" fill="gold" stroke="url(#p)" stroke-width="6"'
            ' stroke-opacity=".8"/>'
        ),
    ),
    "gradient": RAMP + patterned(SPACE, '<rect width="6" height="5" fill="url(#g)"/>'),
    "nested": (
        '<pattern id="q" width=".5" height=".5"><rect width="2" height="2"/></pattern>'
        + patterned(
            'patternUnits="userSpaceOnUse" width="12" height="12"',
            '<rect width="8" height="8" fill="url(#q)"/>',
        )
    ),
    "one-tile": patterned('width="1" height="1"', '<rect width="20" height="50" fill="teal"/>'),
    "image": (
        '<g color="red">'
        + image(inner('viewBox="0 0 10 10"', DISC), 'x="3" y="3" width="34" height="20"')
        + "</g>"
    ),
    "image-sliced": image(
        inner('width="10" height="10"', DISC),
        'x="3" width="30" height="16" preserveAspectRatio="xMaxYMax slice"',
    ),
    "image-own-size": image(
        inner('width="20" height="30" viewBox="0 0 10 10"', DISC), 'x="9" height="35"'
    ),
    "image-no-size": (
        '<g transform="scale(.2)">' + image(inner('viewBox="0 0 10 10"', DISC), "") + "</g>"
    ),
    "image-in-a-pattern": patterned(
        'patternUnits="userSpaceOnUse" width="13" height="13"',
        image(
            inner('viewBox="0 0 10 10"', '<circle cx="5" cy="5" r="5"/>'), 'width="10" height="10"'
        ),
    ),
    "even-mask": (
        '<mask id="m"><circle cx="20" cy="20" r="15" fill="#777"/><rect width="20"'
        ' height="20"/></mask><g mask="url(#m)"><rect width="40" height="30"/><rect y="10"'
        ' width="40" height="30" fill="red"/></g>'
    ),
}


class Pictures(BrowserCase):
    def test_what_becomes_paths_looks_the_same(self):
        pairs = [
            (page(body), self.svgnorm("--plain", "--strict", stdin=page(body)).out)
            for body in SAME_PICTURE.values()
        ]
        for _, result in pairs:
            self.assertNotRegex(result, "<(pattern|image|mask|clipPath)|transform=")
            self.assertEqual(self.svgnorm("--plain", stdin=result).out, result)
        counts = dict(zip(SAME_PICTURE, pixels_that_differ(self.browser, pairs, size=600, slack=1)))
        self.assertEqual({name: count for name, count in counts.items() if count > 12}, {})


class Rows(Case):
    def plain(self, body, *options):
        return self.svgnorm(*(options or ["--plain"]), stdin=page(body))

    def test_every_fixture_is_plain(self):
        self.svgnorm("--plain", TESTDATA, "-o", "out")
        for name in self.files("out"):
            text = re.sub(
                r"(?s)<!--.*?-->|<(title|desc|metadata)\b.*?</\1>", "", self.read(f"out/{name}")
            )
            self.assertNotRegex(
                text,
                r"<(?!/|svg|g\b|path|defs|\w+Gradient|stop)| (transform|mask|filter|clip-path)=",
                name,
            )

    def test_a_label_on_a_part_is_outlined(self):
        result = self.plain(
            '<rect width="30" height="20" fill="none" stroke="red"/><text y="15">A7</text>',
            "--for",
            "laser",
            "--strict",
        )
        self.assertEqual(re.search('aria-label="A7" d="([^"]*)"', result.out)[1].count("Z"), 3)

    def test_html_that_is_no_label_gives_way_to_its_fallback(self):
        choice = (
            f'<switch>{HTML.format("Long<br/><b>label</b>")}<text y="20"'
            ' font-size="6">{}</text></switch>'
        )
        result = self.plain(choice.format("Long..."))
        self.assertIn('aria-label="Long..."', result.out)
        self.assertRegex(result.err, "warning: <foreignObject> gives way to the fallback")

    def test_other_html_is_one_warning_that_names_the_cause(self):
        [message] = self.plain(HTML.format("Hello") + CORNER).err.splitlines()
        self.assertRegex(message, "warning: <foreignObject> is left out, .*<button>: .* its words")

    def test_stripes_are_whole_bars(self):
        for options in (["--plain"], ["--for", "font", "--size", "40"], ["--for", "cutter"]):
            result = self.plain(BARS, *options, "--strict")
            bars = [numbers(bar) for bar in re.findall("M[^Z]*Z", result.out)]
            self.assertEqual(
                sorted(
                    (len(bar), min(bar[::2]), max(bar[::2]), min(bar[1::2]), max(bar[1::2]))
                    for bar in bars
                ),
                [(8, x, x + 2, 7, 31) for x in range(5, 35, 5)],
                options,
            )

    def test_hatching_is_joined_for_a_plotter(self):
        result = self.plain(
            BARS.replace(
                '<path d="M0 0H2V3H0Z"/>', '<path d="M2 0V3" stroke="red" stroke-width=".2"/>'
            ),
            "--for",
            "plotter",
        )
        self.assertEqual(
            [len(numbers(data)) for data in re.findall(' d="([^"]*)"', result.out)], [4] * 6
        )

    def test_a_fine_hatching_has_one_bar_for_each_line(self):
        hatching = (
            '<pattern id="p" width=".1" height=".1" patternUnits="userSpaceOnUse">'
            '<path d="M.05 0V.1" stroke="red" stroke-width=".04"/></pattern>'
            '<rect x="5" y="7" width="30" height="24" fill="url(#p)"/>'
        )
        out = self.plain(hatching, "--plain", "--strict").out
        lines = [numbers(line) for line in re.findall('M[^M"]*', out)]
        self.assertEqual(len(lines), 300)
        self.assertEqual({(min(line[1::2]), max(line[1::2])) for line in lines}, {(7, 31)})

    def test_too_many_tiles_are_a_warning(self):
        result = self.plain(BARS.replace("<pattern", '<pattern patternTransform="scale(.0001)"'))
        self.assertRegex(result.err, "warning: <rect> .* one solid colour: .*limit")
        self.assertIn('d="M5 7L35 7L35 31L5 31Z"', result.out)

    def test_a_shadow_goes_and_what_cast_it_stays(self):
        result = self.plain(
            '<filter id="f"><feDropShadow/></filter><mask id="m" mask-type="alpha"><circle cx="20"'
            ' cy="20" r="10" fill="#ccc"/></mask><g filter="url(#f)"><rect y="20" width="40"'
            ' height="20" fill="#246" mask="url(#m)"/></g>'
        )
        self.assertRegex(
            result.out, r'>\s*<path d="M30 20C[^"C]* 20 30C[^"C]* 10 20Z" fill="#246"/>\s*</svg>'
        )
        self.assertRegex(result.err, "warning: <g> has a shadow, which is left out")

    def test_for_a_tool_a_soft_mask_is_made_hard(self):
        result = self.plain(
            '<mask id="m"><rect width="10" height="40" fill="#ddd"/><rect x="10" width="30"'
            ' height="40" fill="#222"/></mask><rect x="5" y="5" width="30" height="5"'
            ' mask="url(#m)"/>', "--for", "laser"
        )
        self.assertEqual(set(numbers(re.search(' d="([^"]*)"', result.out)[1])), {5, 10})
        self.assertRegex(result.err, "warning: <rect> has a soft mask")

    def test_in_a_merge_a_fading_mask_is_cut_where_it_is_half_open(self):
        for kind, expected in (("linear", [0, 20]), ("radial", [10, 30])):
            result = self.plain(
                f'<{kind}Gradient id="g"><stop stop-color="#fff"/><stop'
                f' offset="1"/></{kind}Gradient><mask id="m"><rect width="40" height="40"'
                ' fill="url(#g)"/></mask><rect width="40" height="40" mask="url(#m)"/>',
                "--merge"
            )
            across = numbers(re.search(' d="([^"]*)"', result.out)[1])[::2]
            self.assertEqual([min(across), max(across)], expected)
            self.assertRegex(result.err, "warning: <rect> has a soft mask")

    def test_a_drawing_in_an_image_becomes_its_paths(self):
        result = self.plain(
            image(inner('viewBox="0 0 10 10"', '<path id="t" d="M1 1H9V9Z"/>')),
            "--plain",
            "--strict",
        )
        self.assertIn('<path d="M2 2L18 2L18 18Z" fill="#000"/>', result.out)

    def test_other_images_are_a_warning(self):
        self.assertRegex(
            self.plain(CORNER + '<image width="9" height="9" href="a.png"/>').err,
            'warning: <image> is left out, since "a.png" is another file',
        )
        self.assertRegex(
            self.plain(CORNER + image("<svg><g></svg>")).err,
            "warning: <image> is left out, since its drawing cannot be read",
        )
        tower = inner("", CORNER)
        for _ in range(10):
            tower = inner("", image(tower))
        self.assertIn("images nest more than 8 deep", self.plain(image(tower)).err)


if __name__ == "__main__":
    unittest.main()
