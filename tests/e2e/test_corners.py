"""Corners of SVG and CSS, flattened: Chromium draws the same picture, or a message says why not."""
import re
import unittest

from browser import BrowserCase, pixels_that_differ

BOX = '<rect x="15" y="15" width="70" height="60" fill="teal"'
RIM = '<rect x="30" y="30" width="40" height="30" stroke="red" stroke-width="16"'
STOPS = '<stop stop-color="gold"/><stop offset="1" stop-color="navy"/>'
FLAG = '<marker id="r" markerWidth="18" markerHeight="9" {}><path d="M0 0h18L0 9z"/></marker>'
SMALL = '<svg viewBox="0 0 40 40"><rect width="40" height="40" {}/></svg>'
MARKS = 'fill="none" marker-start="url(#r)" marker-mid="url(#r)" marker-end="url(#r)"'
GROUND = '<rect width="99" height="99" fill="gold"/>'
BLENDED = '<circle cx="50" cy="50" r="30" fill="aqua" style="mix-blend-mode:multiply"/>'

# Each with the attribute that uses it.
RESOURCES = {
    f'<linearGradient id="r" {{}}>{STOPS}</linearGradient>': 'style="fill:url(#r) red"',
    '<pattern id="r" width=".5" height=".5" {}><circle r="20"/></pattern>':
        'style="fill:url(#r) red"',
    '<clipPath id="r" {}><circle cx="50" cy="50" r="20"/></clipPath>': 'clip-path="url(#r)"',
    '<mask id="r" {}><circle cx="50" cy="50" r="20" fill="#fff"/></mask>': 'mask="url(#r)"',
    '<filter id="r" {}><feOffset dx="6"/></filter>': 'filter="url(#r)"',
}
HIDDEN = [
    f"{around.format(resource.format(own))}{BOX} {use}/>"
    for resource, use in RESOURCES.items()
    for around, own in (('<g display="none">{}</g>', ""), ('<defs display="none">{}</defs>', ""),
                        ("{}", 'display="none"'), ("<unknown>{}</unknown>", ""))
]
MARKERS = [
    FLAG.format(own) + f'<path d="{data}" {MARKS}/>'
    for own, data in (
        ('orient="auto"', "M30 30L70 35L60 70zL25 75L45 80z"),
        ('orient="auto"', "M30 30L70 35L60 70zz"),
        ('orient="auto"', "M30 30L70 35L60 70L30 30z"),
        ('orient="auto"', "M30 30L30 60L30 60L70 60"),
        ('orient="auto "', "M30 30L50 70L70 20"),
        ('opacity=".4" clip-path="circle(6px at 4px 4px) view-box"', "M30 30L50 70L70 20"),
        ('viewBox="0 0 0 5"', "M30 30L50 70L70 20"),
    )
]
BODIES = HIDDEN + MARKERS + [
    f'<g display="none">{FLAG.format("")}</g><path d="M30 30L50 70" {MARKS}/>',
    f'<symbol id="s" transform="rotate(20)">{BOX}/></symbol><use href="#s"/>',
    FLAG.replace('z"/>', 'z" fill="context-stroke"/>').format("")
    + f'<path d="M30 30L50 70" {MARKS} color="red" stroke="currentColor" stroke-width="2"/>',
    '<g id="s"><foreignObject width="40" height="40" style="background:red"/></g>'
    '<use href="#s" x="50"/>',
    f'<symbol id="s" display="none">{BOX}/></symbol><use href="#s"/>',
    f'<defs>{BOX} id="s"/></defs><use href="#s" style="y:20px"/>',
    f'<g style="display:contents" opacity=".2" transform="rotate(20)">{BOX}/></g>',
    f'<svg viewBox="0 0 50 0">{BOX}/></svg>',
    f'<svg height="40" viewBox="0 0 99 99" preserveAspectRatio="xMaxYmax">{BOX}/></svg>',
    *(f'<svg width="40" height="40" style="{style}">{BOX}/></svg>' for style in
      ("overflow-x:visible", "overflow:visible hidden", "overflow:revert", "overflow:initial")),
    *(f'{RIM} style="clip-path:{shape}"/>' for shape in
      ("inset(9%) padding-box", "inset(9%) margin-box", "inset(9%) no-box", "circle(20)")),
    f'<g style="clip-path:inset(9%)"><g transform="rotate(9)">{RIM}/></g></g>',
    '<path d="M20 80L50 30L80 80" stroke="red" stroke-width="14" style="clip-path:inset(9%)"/>',
    f'{RIM} style="transform-box:stroke-box;translate:40%"/>',
    '<circle r="30" transform-origin="inherit" transform="scale(.6)"/>',
    '<path d="M9 50h80" stroke="red" stroke-width="9" stroke-dasharray="9" pathLength="0"/>',
    *(f'{BOX} color="lime" style="fill:red;fill:{color}"/>' for color in
      ("color(no-space 0 0 1)", "oklch(from currentColor l c 250)", "hsl(200 250 40)",
       "color-mix(in lab,currentColor,blue)", "light-dark(navy,gold);color-scheme:dark")),
    f'<linearGradient id="r" gradientUnits="userSpaceOnUse">{STOPS}</linearGradient>'
    + SMALL.format('fill="url(#r)"'),
    '<mask id="r"><rect width="20%" height="30%" fill="#fff"/></mask>'
    + SMALL.format('mask="url(#r)"'),
    '<filter id="r" filterUnits="userSpaceOnUse" width="50%"><feFlood/></filter>'
    + SMALL.format('filter="url(#r)"'),
    f'<linearGradient id="r" gradientUnits="userSpaceOnUse" style="translate:40%">{STOPS}'
    f'</linearGradient>{BOX} style="fill:url(#r)"/>',
    '<radialGradient id="r" fx=".3" spreadMethod="reflect" gradientTransform="rotate(30) '
    f'scale(1 -.4)">{STOPS}</radialGradient>{BOX} style="fill:url(#r)"/>',
    f'<mask id="r"><circle r="60"/></mask>{BOX} mask="url(#r)" style="mask-mode:alpha"/>',
    f'<mask id="r"><circle r="60"/></mask>{BOX} style="mask-mode:alpha;mask:url(#r)"/>',
    *(f'{GROUND}<g {effect}="url(#none)">{BLENDED}</g>'
      for effect in ("clip-path", "mask", "filter")),
]
ROOTS = [
    ('style="background:gold no-repeat"', BLENDED),
    ('style="background:gold;display:none"', f"{BOX}/>"),
    ('style="rotate:20deg;clip-path:circle(45%)"', GROUND),
    ('style="scale:.5"', '<circle cx="50" cy="50" r="90"/>'),
    ('style="color-scheme:dark"', '<circle r="70" fill="currentColor"/>'),
    ('viewBox="0 0 100 0"', f"{BOX}/>"),
]

PROPERTIES = """
const names = new Set();
for (const key in document.body.style)
  names.add(key.replace(/[A-Z]/g, c => '-' + c.toLowerCase()).replace(/^webkit-/, '-webkit-'));
return [...names].flatMap(name => arguments[0].filter(value => CSS.supports(name, value))
                                              .slice(0, 2).map(value => `${name}:${value}`));
"""
VALUES = ["9px solid red", "9px 9px red", "linear-gradient(red,blue)", "invert(1)", "30px", "red",
          "0.5", "hidden", "solid", "paint", "absolute", "vertical-rl", "below", "none"]


def document(body, root=""):
    return f'<svg xmlns="http://www.w3.org/2000/svg" width="100" height="100" {root}>{body}</svg>'


class Corners(BrowserCase):
    def changed(self, sources):
        """The messages for each source whose picture changes."""
        for index, source in enumerate(sources):
            self.write(f"in/{index}.svg", source)
        messages = self.svgnorm("--flatten", "in", "-o", "out").err
        self.svgnorm("--flatten", "--check", "-q", "out")
        counts = pixels_that_differ(
            self.browser, [(source, self.read(f"out/{i}.svg")) for i, source in enumerate(sources)])
        return {source: " ".join(re.findall(rf"^in/{i}\.svg.*", messages, re.M))
                for i, source in enumerate(sources) if counts[i] > 12}

    def test_the_picture_is_the_same(self):
        sources = [document(body) for body in BODIES] + [document(b, root) for root, b in ROOTS]
        self.assertEqual(self.changed(sources), {})

    def test_a_departure_has_a_warning_that_names_it(self):
        causes = {
            document(f"{BOX}/>", 'style="padding:15px"'): '<svg> has the property "padding"',
            document(f'{BOX} style="outline:5px solid"/>'): '<rect> has the property "outline"',
        }
        changed = self.changed(list(causes))
        for source, cause in causes.items():
            self.assertIn("warning: " + cause, changed[source])

    def test_no_property_that_chromium_knows_changes_a_picture_in_silence(self):
        declarations = self.browser.execute_script(PROPERTIES, VALUES)
        self.assertGreater(len(declarations), 400)
        shape = f'{RIM} transform="rotate(9)"'
        sources = [source for style in declarations for source in (
            document(f'<g style="{style}">{shape} style="{style}"/></g>'),
            document(f"{shape}/>", f'style="{style}"'))
            if not re.match("(width|height):", style)]  # a root's shape, not its picture
        self.assertEqual([source for source, said in self.changed(sources).items() if not said], [])


if __name__ == "__main__":
    unittest.main()
