"""Seeded drawings that mix transforms, styles, selectors, references and paints."""
import random

COLORS = ["red", "teal", "#24c", "gold", "#000", "rgb(200 0 200)", "currentColor"]
SHAPES = ["path", "path", "rect", "circle", "ellipse", "line", "polygon", "polyline"]
IMAGE = ("data:image/svg+xml,%3Csvg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 2 2'%3E"
         "%3Cpath d='M0 0h2v2z' fill='teal'/%3E%3C/svg%3E")
ROOT = '<svg xmlns="http://www.w3.org/2000/svg" width="300" height="300" viewBox="0 0 100 100">'
# A drawing with a symbol and no ink would be refused as a sprite sheet.
MARK = ('<rect width="1" height="1" style="fill:red!important;visibility:visible!important;'
        'clip-path:none!important;mask:none!important"/>')
# With an effect of its own it would be no label.
HTML = ('<div xmlns="http://www.w3.org/1999/xhtml" style="height:20px;background:tan;'
        'clip-path:none!important;mask:none!important;filter:none!important;'
        'mix-blend-mode:normal!important;opacity:1!important"/>')


class Author:
    def __init__(self, seed):
        self.chance = random.Random(seed)
        self.ids = []

    def pick(self, *choices):
        return self.chance.choice(choices)

    def maybe(self, share, text):
        return text if self.chance.random() < share else ""

    def number(self, low=5, high=55):
        return round(self.chance.uniform(low, high), self.pick(0, 0, 1, 3))

    def points(self, count):
        return " ".join(f"{self.number()} {self.number()}" for _ in range(count))

    def transform(self):
        n = self.number
        return " ".join(
            self.pick(
                f"translate({n(0, 30)} {n(0, 30)})",
                f"translate({n(0, 30)})",
                f"scale({n(6, 16) / 10})",
                f"scale({n(6, 16) / 10} {n(6, 16) / 10})",
                f"rotate({n(-50, 50)} 40 40)",
                "rotate(90 40 40)",
                f"skewX({n(-25, 25)})",
                "matrix(-1 0 0 1 80 0)",
            )
            for _ in range(self.pick(1, 1, 2))
        )

    def paint(self):
        return self.pick(
            *COLORS,
            "none",
            "url(#linear)",
            "url(#radial)",
            "url(#derived)",
            "url(#tiles)",
            "url(#missing) green",
            "var(--ink)",
            "var(--unset, blue)",
            self.pick("context-fill", "context-stroke"),
            self.pick("oklch(60% .1 200)", "color-mix(in srgb,currentColor,red)", "hwb(90 9% 9%)"),
        )

    def declaration(self):
        name, value = self.pick(
            ("fill", self.paint()),
            ("fill", self.paint()),
            ("stroke", self.paint()),
            ("stroke", self.pick(*COLORS)),
            ("stroke", self.pick(*COLORS)),
            (
                "stroke-width",
                self.pick(
                    self.number(2, 7), "0", "3%", "calc(1px + 1mm)", "var(--width)", "-1", ".3em"
                ),
            ),
            ("stroke-dasharray", self.pick("9 6", "12,5,7", "none")),
            ("stroke-dashoffset", self.number(-9, 9)),
            ("stroke-linecap", self.pick("round", "square")),
            ("stroke-linejoin", self.pick("round", "bevel")),
            ("fill-rule", "evenodd"),
            ("color", self.pick("orange", "navy")),
            (self.pick("opacity", "fill-opacity", "stroke-opacity"), self.pick(".5", "70%")),
            ("clip-path", self.pick("url(#clip)", "url(#clip)", "url(#box-clip)")),
            ("mask", "url(#mask)"),
            self.pick(
                ("filter", "url(#shift)"),
                ("vector-effect", self.pick("non-scaling-stroke", "none")),
                ("paint-order", "stroke"),
                ("visibility", "hidden"),
                ("transform-origin", "30px 20px"),
            ),
            self.pick(
                ("mix-blend-mode", self.pick("multiply", "screen", "difference")),
                ("isolation", "isolate"),
                ("clip-path", self.pick("circle(40%)", "inset(9% 20%) fill-box",
                                        "polygon(0 0,100% 20%,40% 100%) view-box")),
                ("mask-mode", "alpha"),
            ),
            (self.pick("marker-start", "marker-end"), "url(#arrow)"),
        )
        return name, self.pick(*[value] * 15, "inherit", "initial", "unset")

    def block(self):
        pairs = [self.declaration() for _ in range(self.pick(1, 2, 3))]
        pairs += [("--width", self.number(2, 7))] * self.pick(0, 0, 0, 1)
        return ";".join(f"{name}:{value}{self.maybe(.1, '!important')}" for name, value in pairs)

    def compound(self):
        return self.pick(
            ".a", ".b", ".a", ".b", "g", "path", "rect", "circle", "#e1", "#e2", "*", "#mask"
        ) + self.maybe(
            0.3,
            self.pick(
                ":first-child",
                ":nth-child(2n)",
                ":last-of-type",
                ":not(.b)",
                ":is(.a,rect)",
                ":hover",
                "[transform]",
                "[stroke]",
                "[d^='m']",
                "[fill*='linear']",
                ":bogus",
                self.pick(":has(rect)", ":has(>.a)", ":has(+path)", ":has([transform] circle)"),
            ),
        )

    def sheet(self):
        rules = ""
        for _ in range(self.pick(0, 0, 1, 2, 4)):
            selector = self.compound() + self.maybe(
                0.3, self.pick(" ", ">", "+", "~") + self.compound()
            )
            rule = f"{selector}{{{self.block()}}}"
            rules += self.pick(
                *[rule] * 8, f"@media screen{{{rule}}}", f"@media print{{{rule}}}", rule + ";"
            )
        return f"<style>:root{{--ink:purple;--width:4px}}{rules}</style>"

    def attributes(self):
        pairs = dict(self.declaration() for _ in range(self.pick(0, 1, 2, 3)))
        return (
            "".join(f' {name}="{value}"' for name, value in pairs.items())
            + self.maybe(0.55, f' transform="{self.transform()}"')
            + self.maybe(0.4, f' class="{self.pick("a", "b", "a b")}"')
            + self.maybe(0.25, f' style="{self.block()}"')
        )

    def geometry(self, kind):
        n = self.number
        if kind == "path":
            return self.pick(
                f'd="M{self.points(4)}z"',
                f'd="m{self.points(1)}h{n(15, 30)}v{n(15, 30)}"',
                f'd="M10 30A{n(20, 30)} {n(12, 20)} 20 0 1 50 35z"',
                f'd="M5 {n()}C20 {n(0, 9)} 40 {n(0, 9)} 55 {n()}"',
            )
        return {
            "rect": f'x="{n(0, 20)}" y="{n(0, 20)}%" '
            f'width="{n(15, 40)}" height="{n(15, 40)}"'
            + self.maybe(0.4, ' rx="6"'),
            "circle": f'cx="{n(20, 40)}" cy="30" r="{n(10, 20)}"',
            "ellipse": f'cx="30" cy="{n(20, 40)}" rx="{n(14, 22)}" ry="{n(12, 16)}"',
            "line": f'x1="{n()}" y1="5" x2="{n()}" y2="50"',
        }.get(kind, f'points="{self.points(4)}"')

    def element(self, depth=0):
        kind = self.pick(
            *SHAPES,
            *["g"] * (5 if depth < 3 else 0),
            *["use"] * (2 if self.ids else 0),
            *["svg"] * (depth == 1),
            self.pick("symbol", "image", "foreignObject"),
        )
        place = f'x="{self.number(0, 30)}" y="10" width="{self.number(20, 50)}" height="30"'
        if kind == "symbol":
            return f'<use href="#symbol" {place}{self.attributes()}/>'
        if kind == "image":
            return f'<image href="{IMAGE}" {place}{self.attributes()}/>'
        if kind == "foreignObject":
            return f"<foreignObject {place}{self.attributes()}>{HTML}</foreignObject>"
        if kind == "use":
            return (
                f'<use href="#{self.pick(*self.ids)}" x="{self.number(0, 30)}"{self.attributes()}/>'
            )
        if kind == "svg":
            inside = self.element(depth + 1)
            return f'<svg x="10" width="50" height="40" viewBox="0 0 60 60">{inside}</svg>'
        inside = "".join(
            self.element(depth + 1) for _ in range(self.pick(1, 2, 3) if kind == "g" else 0)
        )
        self.ids.append(f"e{len(self.ids)}")
        geometry = "" if kind == "g" else " " + self.geometry(kind)
        return f'<{kind} id="{self.ids[-1]}"{geometry}{self.attributes()}>{inside}</{kind}>'

    def resources(self):
        def user(name, more):
            return self.maybe(0.5, f' {name}="userSpaceOnUse" {more}')

        def moved(name):
            return self.maybe(0.3, f' {name}="{self.transform()}"')

        stops = '<stop stop-color="red"/><stop offset="1" stop-color="blue"/>'
        region = 'x="0" y="0" width="70" height="60"'
        tile = self.pick(
            'patternUnits="userSpaceOnUse" width="30" height="30"', 'width=".5" height=".5"'
        )
        line, disc = 'x1="10" x2="50"', 'cx="30" cy="30" r="25"'
        orient = self.pick("auto", "auto-start-reverse", "20")
        light = self.maybe(0.2, ' color-interpolation="linearRGB"')
        mask_type = self.maybe(0.2, ' mask-type="alpha"')
        return (
            '<symbol id="symbol" viewBox="0 0 20 20"><circle cx="12" cy="9" r="10"/></symbol>'
            f'<linearGradient id="linear"{light}{user("gradientUnits", line)}'
            f'{moved("gradientTransform")}>{stops}</linearGradient>'
            f'<radialGradient id="radial"{user("gradientUnits", disc)}>'
            f'{stops}</radialGradient>'
            '<linearGradient id="derived" href="#linear" spreadMethod="reflect"/>'
            f'<pattern id="tiles" {tile}><rect width="15" height="30" fill="#888"/></pattern>'
            f'<clipPath id="clip"{moved("transform")}>'
            f'<circle {disc}{moved("transform")}/></clipPath>'
            '<clipPath id="box-clip" clipPathUnits="objectBoundingBox">'
            '<path d="M0 0L1 .2L.5 1z"/></clipPath>'
            f'<mask id="mask"{light}{mask_type}{user("maskUnits", region)}>'
            f'<rect width="45" height="50" fill="{self.pick("#fff", "#999")}"/>'
            f'<circle cx="20" cy="20" r="9"{moved("transform")}/></mask>'
            f'<filter id="shift"{user("filterUnits", region)}><feOffset dx="3"/></filter>'
            f'<marker id="arrow" orient="{orient}" refY="1.5"{user("markerUnits", "")}>'
            f'<path d="M0 0L4 1.5L0 3z" fill="{self.pick("#000", "context-stroke")}"/></marker>'
        )

    def document(self):
        body = "".join(self.element() for _ in range(self.pick(1, 2, 3)))
        holder = self.pick("defs", "defs", 'g display="none"')
        resources = f"<{holder}>{self.resources()}</{holder.split()[0]}>"
        return f"{ROOT}{self.sheet()}{resources}{body}{MARK}</svg>\n"


class Animator(Author):
    """Its paths also have markers on their joints, and morph. Each animation is so slow that it
    stands still, somewhere between two keyframes."""

    def arc(self):
        n = self.number
        return [n(8, 30), n(8, 30), self.pick(0, 0, 30), self.pick(0, 1), self.pick(0, 1),
                n(-25, 25), n(-25, 25)]

    def varied(self, arc):
        x, y = self.pick((1, 1), (0, 0), (2, 2), (.5, .5), (.5, 1.5))
        stretched = [arc[0] * x, arc[1] * y, *arc[2:5], arc[5] * x, arc[6] * y]
        return self.pick(stretched, stretched, self.arc())

    def frames(self):
        arcs = [self.arc() for _ in range(self.pick(1, 2))]
        tail = self.pick("", "z", "s9 9 20 0", "h15v9", "q9 20 20 0t9 9")
        other = self.pick("c9 9 20 9 25 0", "v15h9", "l9 9l9 -9")
        return [f"M{self.number(25, 60)} {self.number(25, 60)}"
                + "".join("a" + " ".join(f"{n:.10g}" for n in self.varied(arc)) for arc in arcs)
                + self.pick(*[tail] * 5, other) for _ in range(3)]

    def morph(self):
        own, first, second = self.frames()
        share = self.number(15, 85)
        timing = f'attributeName="d" dur="100000s" begin="-{share * 1000:.0f}s"'
        name = f"k{len(self.ids)}"
        self.ids.append(name)
        inside = self.pick(
            "", "", f'<animate {timing} values="{own};{first};{second}"/>',
            f'<animate {timing} from="{first}" to="{second}"/>',
            f'<animate {timing} to="{second}"/>',
            f'<animate {timing} values="{first};{second}" additive="sum"/>',
            f'<animate {timing} values="{first};{second}" calcMode="discrete"/>',
            f'<set {timing} to="{first}"/>',
            f"<style>#{name}{{animation:{name} 100s -{share}s linear paused}}"
            f"@keyframes {name}{{to{{d:path('{second}')}}}}</style>")
        return f'<path id="{name}" d="{own}"{self.attributes()}>{inside}</path>'

    def declaration(self):
        return self.pick(super().declaration(), super().declaration(), super().declaration(),
                         (self.pick("marker-mid", "marker-mid", "marker"), "url(#arrow)"))

    def element(self, depth=0):
        return self.morph() if self.chance.random() < .4 else super().element(depth)


def random_document(seed, kind=Author):
    return kind(seed).document()
