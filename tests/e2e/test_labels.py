"""HTML labels and wrapped text, beside what Chromium draws."""
import os
import random
import re
import unittest

from browser import BrowserCase, pixels_that_differ
from followed import contours_of

HTML = 'xmlns="http://www.w3.org/1999/xhtml"'
WORDS = "a well-known label that is rather long, for (much) wrapping: yes/no 3.5% über".split()


def page(body):
    return ('<svg xmlns="http://www.w3.org/2000/svg" width="300" height="300" '
            f'font-family="Liberation Sans" font-size="20">{body}</svg>')


def box(content, style=""):
    return ('<foreignObject x="30" y="40" width="220" height="200">'
            f'<div {HTML} style="{style}">{content}</div></foreignObject>')


def as_drawio(content, across="center", down="center", style="", fallback="..."):
    return ('<switch><foreignObject width="100%" height="100%" style="overflow:visible">'
            f'<div {HTML} style="display:flex;align-items:unsafe {down};justify-content:unsafe '
            f'{across};'
            'width:148px;height:1px;padding-top:150px;margin-left:71px">'
            '<div style="box-sizing:border-box;font-size:0;text-align:center">'
            f'<div style="display:inline-block;font-size:18px;line-height:1.2;{style}">'
            f'{content}</div>'
            f'</div></div></foreignObject><text y="150">{fallback}</text></switch>')


SAMPLES = {
    "draw.io": as_drawio(" ".join(WORDS)),
    "on a line": as_drawio("yes<br/>or no",
                           style="white-space:nowrap;background:#fc0;border:1px solid red"),
    "turned": f'<g transform="rotate(-70 150 150)">{as_drawio("H<sub>2</sub>O x<sup>2</sup>")}</g>',
    "font": as_drawio('<font color="#c00" size="5" face="DejaVu Serif">big</font> <u>un<i>der</i>'
                      '</u>'),
    "cut": box(" ".join(WORDS), "max-height:35px;overflow:hidden"),
    "mermaid": "<style>p{margin:0;background:#fc08}.l{color:#036}</style>" + box(
        '<span class="l"><p>Get <strong>money</strong></p></span>',
        "display:table-cell;white-space:nowrap;line-height:1.5;max-width:200px;background:#9cf"),
    "wrapped": box(f'<span><p>{" ".join(WORDS[:6])}</p></span>',
                   "display:table;white-space:break-spaces;width:150px;text-align:center"),
    "journey": box('<div style="display:table-cell;vertical-align:middle;text-align:right">'
                   'Tea</div>',
                   "display:table;width:100%;height:100%;background:#fc0"),
    "margins": box('<h3>Head</h3><p style="margin:30px auto;width:50%;padding:2px 9px;'
                   'background:red">'
                   "body</p><div></div><p>end</p>", "background:#fc0"),
    "class": box('<b>Name</b><hr size="1"/><a href="a.html">field</a><hr/>end'),
    "long words": box("Donaudampfschifffahrtsgesellschaft", "width:120px;overflow-wrap:break-word"),
    "spaces": box("a   b\n c<br/><br/>d", "white-space:pre-wrap"),
    "bullets": box("<ul><li>one</li><li>two<ul><li>in<ul><li>deep</li></ul></li></ul></li></ul>"),
    "numbers": box('<ol start="9"><li>nine</li><li><p>ten</p></li></ol><ol type="I" '
                   'style="text-align:center"><li value="4" style="color:red">four</li></ol>'),
    "pasted": box('<span style="-webkit-text-stroke-width:0px;text-indent:0px;float:none">'
                  'a</span>'),
    "own background": '<foreignObject width="90" height="50" style="background:#fc0"/>',
    "hebrew": box("שלום עולם abc", "direction:rtl;font-family:DejaVu Sans"),
}


def random_label(seed):
    rng = random.Random(seed)

    def content(depth):
        """Only the innermost may be lowered: a block in lowered text is not laid out."""
        tag = rng.choice(["b", "i", "span", "div", "p", "sub" if depth == 1 else "span"])
        style = rng.choice(["", "", "font-size:14px", "color:red", "text-align:left",
                            "line-height:26px"])
        return rng.choice([
            " ".join(rng.sample(WORDS, rng.randint(1, 3))), " ", "<br/>", rng.choice(WORDS),
            f'<{tag} style="{style}">{content(depth - 1)} {content(depth - 1)}</{tag}>' if depth
            else "x"])

    sides = ["flex-start", "center", "flex-end"]
    return as_drawio("".join(content(2) for _ in range(4)), rng.choice(sides), rng.choice(sides),
                     rng.choice(["", "white-space:nowrap", "background-color:#fc0"]))


class Labels(BrowserCase):
    def check(self, bodies):
        for name, body in bodies.items():
            self.write(f"in/{name}.svg", page(body))
        self.assertEqual(self.svgnorm("--plain", "in", "-o", "out").err, "")
        pairs = [(self.read(f"in/{name}.svg"), self.read(f"out/{name}.svg")) for name in bodies]
        counts = dict(zip(bodies, pixels_that_differ(self.browser, pairs, size=600, slack=1)))
        self.assertEqual({name: count for name, count in counts.items() if count > 12}, {})

    def test_the_samples(self):
        self.check(SAMPLES)

    def test_random_labels(self):
        self.check({seed: random_label(seed)
                    for seed in range(int(os.environ.get("DOCUMENTS", 40)))})

    def test_a_label_is_a_shape_with_its_words(self):
        source = page(as_drawio("Two <b>words</b> &amp;<br/>more"))
        for options in ("--plain", "--for laser --dpi 96", "--flatten --text outline", "--merge"):
            self.assertIn('aria-label="Two words &amp; more"',
                          self.svgnorm(*options.split(), stdin=source).out)
        self.assertIn("<foreignObject", self.svgnorm("--flatten", stdin=source).out)

    def test_other_html_is_not_half_drawn(self):
        for content, cause in (("a<button>b</button>", "the element <button>"),
                               ('a<p style="float:left">b</p>', 'the property float: "left"'),
                               ('<p style="display:flex"><b>a</b><b>b</b></p>',
                                "more than one child"),
                               ('<p style="width:1e9px">a</p>', "too large"),
                               ('<style>b::before{content:"x"}</style><b>a</b>', "::before"),
                               ("<b>" * 150 + "a" + "</b>" * 150, "the limit of 100")):
            result = self.svgnorm("--plain", stdin=page(as_drawio(content, fallback="other")))
            self.assertRegex(result.err, f"warning: .*may lack words, since it has .*{cause}")
            self.assertEqual(re.findall('aria-label="(.*?)"', result.out), ["other"])

    def test_what_is_set_differently_gets_a_warning(self):
        for content in ("<pre>a\tb</pre>", "a&#xAD;b", "<u>a<sub>b</sub></u>", "ภาษา"):
            self.assertRegex(self.svgnorm("--plain", stdin=page(box(content))).err,
                             "warning: .*a browser draws otherwise")

    def test_lines_that_are_clipped_away_cost_no_outlines(self):
        self.assertLess(len(self.svgnorm("--plain", stdin=page(box("word " * 50_000))).out),
                        500_000)

    def test_a_css_gradient_becomes_its_mean(self):
        result = self.svgnorm("--plain", stdin=page(box(
            "", "background:conic-gradient(from 90deg,rgb(0,80,200) 0deg,rgb(240,60,60) 360deg);"
            "height:100%")))
        self.assertIn('d="M30 40L250 40L250 240L30 240Z" fill="#784682"', result.out)
        self.assertRegex(result.err, "warning: .*mean colour")

    def test_wrapped_text(self):
        lines = ("one two three", "four five", "six")
        for wrapped, x, y, anchor in (
                ('<text x="150" y="50" text-anchor="middle" style="inline-size:125px;'
                 'line-height:1.5;'
                 'white-space:pre">one two three four five\nsix</text>', 150, 50, "middle"),
                ('<flowRoot style="line-height:30px"><flowRegion><rect x="20" y="28" width="125" '
                 'height="99"/>'
                 '</flowRegion><flowPara>one two three four five</flowPara><flowPara>six</flowPara>'
                 '</flowRoot>',
                 20, 28 + 15 + (18.1 - 4.24) / 2, "start")):
            result = self.svgnorm("--plain", "--strict", stdin=page(wrapped))
            self.assertEqual(result.err, "")
            placed = self.svgnorm("--plain", stdin=page("".join(
                f'<text x="{x}" y="{y + 30 * i}" text-anchor="{anchor}">{line}</text>'
                for i, line in enumerate(lines)))).out
            for own, expected in zip(contours_of(result.out), contours_of(placed), strict=True):
                self.assertLess(abs(own[0] - expected[0]), 0.1)


if __name__ == "__main__":
    unittest.main()
