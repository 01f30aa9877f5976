"""Seeded drawings with filters, masks and blend modes."""
from random_documents import MARK, ROOT, Author

BLEND_MODES = ("multiply screen overlay darken lighten color-dodge color-burn hard-light "
               "soft-light difference exclusion hue saturation color luminosity").split()


class Compositor(Author):
    """Paths can hold all that it draws, but for a rare blur. So a drawing
    has at most one gradient: two that cross have no mix that is a gradient."""

    colors = ("#d33", "#3a7", "#46d", "#eb3", "#444", "#c5c", "#fff", "#8cd")
    opacities = (".3", ".5", ".8")
    greys = ("#fff", "#ccc", "#777", "#333", "#000", "#3c9")
    blend_modes = (*BLEND_MODES, "plus-lighter")

    def __init__(self, seed):
        super().__init__(seed)
        self.definitions = ""
        self.has_gradient = False

    def define(self, name, attributes, content):
        key = f"d{self.definitions.count(' id=')}"
        self.definitions += f'<{name} id="{key}" {attributes}>{content}</{name}>'
        return f"url(#{key})"

    def color(self):
        return self.pick(*self.colors)

    def gradient(self, colors, may_be_radial):
        self.has_gradient = True
        stops = "".join(
            f'<stop offset="{offset}" stop-color="{self.pick(*colors)}"'
            + self.maybe(.3, f' stop-opacity="{self.pick(0, .5)}"') + "/>"
            for offset in (0, self.pick(.3, .6), 1))
        if may_be_radial and self.chance.random() < .4:
            return self.define("radialGradient", self.pick('', 'r=".3" spreadMethod="reflect"',
                                                           'fx=".3"'), stops)
        return self.define("linearGradient", self.pick('', 'x2=".6" y2="1"', 'x1=".3"'), stops)

    def shape(self, colors, more=""):
        kind = self.pick("rect", "rect", "circle", "ellipse", "polygon")
        stroke = f' stroke="{self.pick(*colors)}" stroke-width="5" stroke-linejoin="round"'
        return (f"<{kind} {self.geometry(kind)}" + self.maybe(.3, stroke)
                + self.maybe(.25, f' fill-opacity="{self.pick(*self.opacities)}"')
                + f'{more or f" fill={self.pick(*colors)!r}"}/>')

    def mask(self, may_fade):
        fades = may_fade and not self.has_gradient and self.chance.random() < .5
        ground = self.gradient(self.greys, True) if fades else self.pick(*self.greys[:3])
        content = self.maybe(.8, f'<rect width="70" height="70" fill="{ground}"/>') + "".join(
            self.shape(self.greys) for _ in range(self.pick(1, 2)))
        if not fades and self.chance.random() < .2:
            content = f'<g filter="{self.filter()}">{content}</g>'
        return self.define("mask", self.pick("", "", "", 'mask-type="alpha"'), content)

    def color_step(self):
        tables = "".join(f'<feFunc{channel} type="table" tableValues="{values}"/>'
                         for channel in "RGB" for values in [self.pick("1 0", ".2 .9 .6")])
        return self.pick(
            ("feColorMatrix", f'type="saturate" values="{self.pick(0, .4, 1.6)}"', ""),
            ("feColorMatrix", f'type="hueRotate" values="{self.number(0, 360)}"', ""),
            ("feColorMatrix", 'type="luminanceToAlpha"', ""),
            ("feColorMatrix", 'values="-1 0 0 0 1 0 -1 0 0 1 0 0 -1 0 1 0 0 0 1 0"', ""),
            ("feColorMatrix", 'values="0 1 0 0 0 0 0 1 0 0 1 0 0 0 .2 0 0 0 .6 .2"', ""),
            ("feColorMatrix", 'values="0 0 0 0 .3 0 0 0 0 .5 0 0 0 0 0 0 0 0 2 0"', ""),
            ("feComponentTransfer", "", tables),
            ("feComponentTransfer", "", '<feFuncA type="gamma" exponent="2"/>'
                                        '<feFuncG type="linear" slope=".5" intercept=".25"/>'))

    def operator(self):
        return self.pick(*[f'operator="{name}"' for name in "over in in out out atop xor".split()],
                         'operator="lighter"', 'operator="arithmetic" k2="-1" k3="1"',
                         'operator="arithmetic" k1=".5" k2=".4" k3=".3" k4=".1"')

    def flood(self):
        return (f'flood-color="{self.color()}"'
                + self.maybe(.4, f' flood-opacity="{self.pick(*self.opacities)}"'))

    def step(self, names):
        def source(attribute):
            return self.maybe(.7, f' {attribute}="{self.pick(*names)}"')

        shift = f'dx="{self.chance.randint(-8, 8)}" dy="{self.chance.randint(-8, 8)}"'
        name, attributes, content = self.pick(
            self.color_step(), self.color_step(), ("feOffset", shift, ""), ("feOffset", shift, ""),
            ("feFlood", self.flood(), ""),
            ("feDropShadow", f'{shift} stdDeviation="0" {self.flood()}', ""),
            *[("feComposite", self.operator() + source("in2"), "")] * 2,
            ("feBlend", f'mode="{self.pick("normal", *self.blend_modes)}"{source("in2")}', ""),
            ("feMerge", "", "".join(f'<feMergeNode{source("in")}/>' for _ in range(3))))
        region = self.maybe(.15, f' x="{self.chance.randint(5, 30)}" width="30"')
        return (f'<{name} {attributes}{source("in")}{region} result="r{len(names)}">'
                f'{content}</{name}>')

    def filter(self):
        names, steps = ["SourceGraphic", "SourceAlpha"], ""
        for _ in range(self.pick(1, 2, 3, 4)):
            steps += self.step(names)
            names.append(f"r{len(names)}")
        if self.chance.random() < .02:
            steps += '<feGaussianBlur stdDeviation="2"/>'
        return self.define("filter", self.pick("", 'color-interpolation-filters="sRGB"')
                           + ' filterUnits="userSpaceOnUse" x="5" y="0" width="65" height="60"',
                           steps)

    def filter_functions(self):
        return " ".join(self.pick(
            "invert(1)", "grayscale(70%)", "sepia()", "hue-rotate(1rad)", "brightness(1.4)",
            "contrast(.6)", "opacity(.8)", "brightness(-1)", self.filter(),
            f"drop-shadow(5px 4px {self.color()})") for _ in range(self.pick(1, 2)))

    def effects(self, depth, may_filter):
        style = "".join(
            f"{name}:{value()};" for share, name, value in (
                (.3 * may_filter, "filter",
                 lambda: self.pick(self.filter, self.filter, self.filter_functions)()),
                (.25, "mask", lambda: self.mask(may_fade=depth == 0)),
                (.3, "mix-blend-mode", lambda: self.pick(*self.blend_modes)),
                (.2, "opacity", lambda: self.pick(*self.opacities)),
                (.1, "isolation", lambda: "isolate"),
                (.1, "clip-path", lambda: "inset(8px round 12px) fill-box"),
            ) if self.chance.random() < share)
        # Whole steps, since a browser moves a filter's pixels by whole pixels.
        place = f"translate({self.chance.randint(0, 20)} {self.chance.randint(0, 20)})"
        return f' style="{style}" transform="{place}"'

    def element(self, depth=0, may_filter=True):
        """Chromium may crop what a filter inside another paints, so filters are only chained."""
        effects = self.effects(depth, may_filter)
        if depth < 2 and self.chance.random() < .4:
            inside = "".join(self.element(depth + 1, may_filter and "filter" not in effects)
                             for _ in range(self.pick(2, 3)))
            return f"<g{effects}>{inside}</g>"
        is_shaded = not self.has_gradient and self.chance.random() < .1
        fill = self.gradient(self.colors, False) if is_shaded else self.color()
        return self.shape(self.colors, f' fill="{fill}"{effects}')

    def document(self):
        body = "".join(self.element() for _ in range(self.pick(2, 3)))
        return f"{ROOT}<defs>{self.definitions}</defs>{body}{MARK}</svg>\n"


class Inker(Compositor):
    """Each of its paints is plainly ink, or plainly none, so the picture alone says what a merge
    must give."""

    colors = ("#811", "#152", "#228", "#000", "#fff")
    opacities = (".95", ".95", ".05")
    greys = ("#fff", "#f4f4f4", "#0c0c0c", "#000")
    blend_modes = ("multiply", "darken", "lighten", "difference")

    def __init__(self, seed):
        super().__init__(seed)
        self.has_gradient = True  # as paint, a merge takes its mean

    def mask(self, may_fade):
        if not may_fade or self.chance.random() < .6:
            return self.define("mask", "", "".join(self.shape(self.greys) for _ in range(3)))
        fade = self.gradient(("#fff", "#000"), True)
        return self.define("mask", "", f'<rect width="70" height="70" fill="{fade}"/>')

    def color_step(self):
        return self.pick(("feColorMatrix", 'type="saturate" values=".2"', ""),
                         ("feColorMatrix", 'values="0 0 0 0 1 0 0 0 0 1 0 0 0 0 1 0 0 0 1 0"', ""),
                         ("feComponentTransfer", "", '<feFuncA type="linear" slope=".95"/>'))

    def operator(self):
        return f'operator="{self.pick("over", "in", "out", "atop", "xor")}"'

    def filter_functions(self):
        return self.pick("brightness(0)", f"drop-shadow(5px 4px {self.color()})")
