"""Seeded colours in every form of CSS Color 4 and 5, valid and not."""
import random

PREDEFINED = ("srgb srgb-linear display-p3 display-p3-linear a98-rgb prophoto-rgb rec2020 "
              "xyz xyz-d50 xyz-d65").split()
HUE = (0, 360)
# The keywords of each function, and the usual range of each channel.
FUNCTIONS = {
    "rgb": ("rgb", [(0, 255)] * 3),
    "rgba": ("rgb", [(0, 255)] * 3),
    "hsl": ("hsl", [HUE, (0, 100), (0, 100)]),
    "hsla": ("hsl", [HUE, (0, 100), (0, 100)]),
    "hwb": ("hwb", [HUE, (0, 70), (0, 70)]),
    "lab": ("lab", [(0, 100), (-80, 80), (-80, 80)]),
    "oklab": ("lab", [(0, 1), (-0.2, 0.2), (-0.2, 0.2)]),
    "lch": ("lch", [(0, 100), (0, 100), HUE]),
    "oklch": ("lch", [(0, 1), (0, 0.3), HUE]),
    "color": ("rgb", [(0, 1)] * 3),
}
WORDS = "red Teal gold white black gray transparent RebeccaPurple Canvas LinkText Highlight".split()
MATHS = ("calc({x} * 0.7)", "calc(({x} + {y}) / 2)", "min({x}, {y})", "max({x}, {y})",
         "clamp(none, {x}, {y})", "abs({x} - {y})", "hypot({x}, {y})", "calc({x} * sin(40deg))",
         "calc({x} * cos(pi / 5) * tan(0.7))", "calc({x} * pow(0.8, 1.5))",
         "round(up, {x}, 0.0137)",
         "calc({x} * exp(-0.2) * log(3) / sqrt(e))", "mod({x}, 37.13)", "rem({x}, 41.17)",
         "calc({x} * sign(-2) * -1)", "calc({x} * atan2(1, 2) / asin(0.6) * acos(0.3) / 90deg)",
         "calc({x} * progress(3px, 0px, 4px))")
SLIPS = (",", "/", "none", "1", "5%", "2deg", "3px", "foo", "red", "from", "in", "calc(1 + 2%)",
         "device-cmyk(0 1 1 0)", "")


class Colors:
    def __init__(self, seed, words=WORDS):
        self.random = random.Random(seed)
        self.words = words

    def chance(self, share):
        return self.random.random() < share

    def number(self, low, high):
        beyond = (high - low) * self.chance(0.15) / 2
        return f"{self.random.uniform(low - beyond, high + beyond):.4f}"

    def channel(self, span, keyword=None):
        if self.chance(0.06):
            return "none"
        plain = keyword if keyword and self.chance(0.75) else self.number(*span)
        if self.chance(0.2):
            return self.random.choice(MATHS).format(x=plain, y=self.number(*span))
        if plain == keyword or self.chance(0.6):
            return plain
        if span == HUE:
            return self.number(0, 6) + self.random.choice(["deg", "rad", "grad", "turn"])
        return self.number(0, 100) + "%"

    def legacy(self):
        name = self.random.choice(["rgb", "rgba", "hsl", "hsla"])
        if name[0] == "r" and self.chance(0.5):
            parts = [self.number(0, 255) for _ in range(3)]
        else:
            parts = [self.number(0, 100) + "%" for _ in range(3)]
        if name[0] == "h":
            parts[0] = self.channel(HUE)
        if self.chance(0.3):
            parts.append(self.channel((0.2, 1)))
        return f"{name}({', '.join(parts)})"

    def modern(self, origin=None):
        name = self.random.choice([*FUNCTIONS, "color", "color"])
        keywords, spans = FUNCTIONS[name]
        parts = [f"from {origin}"] if origin else []
        if name == "color":
            parts.append(self.random.choice(PREDEFINED))
            keywords = "xyz" if "xyz" in parts[-1] else keywords
        parts += [self.channel(span, origin and key) for span, key in zip(spans, keywords)]
        if self.chance(0.25):
            parts += ["/", self.channel((0.2, 1), origin and "alpha")]
        return f"{name}({' '.join(parts)})"

    def mix(self, depth):
        space = self.random.choice(PREDEFINED + "lab oklab lch oklch hsl hwb".split() * 3)
        if "h" in space[::len(space) - 1] and self.chance(0.6):
            space += self.random.choice([" shorter", " longer", " increasing", " decreasing"])
            space += " hue"
        parts = [f"in {space}"] if self.chance(0.95) else []
        for _ in range(2):
            part = [self.color(depth), self.number(0, 100) + "%"][:1 + self.chance(0.4)]
            parts.append(" ".join(self.random.sample(part, len(part))))
        return f"color-mix({', '.join(parts)})"

    def color(self, depth):
        forms = [
            (1, lambda: self.random.choice(self.words)),
            (1, lambda: "#" + "".join(
                self.random.choices("0123456789abcDEF", k=self.random.choice([3, 4, 6, 8])))),
            (1, self.legacy),
            (5, self.modern),
        ]
        if depth > 0:
            forms += [
                (2 * depth, lambda: self.modern(self.color(depth - 1))),
                (2 * depth, lambda: self.mix(depth - 1)),
                (0.4, lambda: f"light-dark({self.color(depth - 1)}, {self.color(depth - 1)})"),
                (0.4, lambda: f"contrast-color({self.color(depth - 1)})"),
                (0.4, lambda: f"alpha(from {self.color(depth - 1)} / "
                              f"{self.channel((0, 1), 'alpha')})"),
            ]
        weights, makers = zip(*forms)
        return self.random.choices(makers, weights)[0]()

    def perhaps_invalid(self):
        words = self.color(2).split(" ")
        if len(words) > 2 and self.chance(0.15):
            at = self.random.randrange(1, len(words) - 1)
            is_whole = not set("()") & set(words[at])
            words[at:at + (is_whole and self.chance(0.5))] = [self.random.choice(SLIPS)]
        return " ".join(words)
