"""Reads a VectorDrawable as Android 11 does, and says it again in SVG for a browser to draw.

What Android rejects, crashes on or silently ignores is a ValueError. So is what it knows and this
does not: tints, trimmed paths, sweep gradients, references to resources, units other than dp.
"""
import re
import struct
import subprocess
import tempfile
from pathlib import Path
from xml.etree import ElementTree

ANDROID = "{http://schemas.android.com/apk/res/android}"
INLINE = "{http://schemas.android.com/aapt}attr"
FRAMEWORK = "/usr/share/android-framework-res/framework-res.apk"
LONGEST_STRING = 32767  # In bytes. aapt2 writes STRING_TOO_LARGE for more, and still succeeds.

NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?", re.ASCII)
COMMAND = re.compile(r"([A-DF-Za-df-z])([^A-DF-Za-df-z]*)")
# Only a space, a comma, a minus or a second point ends a number: not a plus, a tab or a flag.
WORD = re.compile(r"(?=[^ ,])-?(?:[eE]-|[^ ,.-])*(?:\.(?:[eE]-|[^ ,.-])*)?")
# The axis along which each argument of a relative command counts.
AXES = {"M": "xy", "L": "xy", "T": "xy", "H": "x", "V": "y", "C": "xyxyxy", "S": "xyxy",
        "Q": "xyxy", "A": ".....xy"}
JAVA_WORDS = set("""_ abstract assert boolean break byte case catch char class const continue
    default do double else enum extends false final finally float for goto if implements import
    instanceof int interface long native new null package private protected public return short
    static strictfp super switch synchronized this throw throws transient true try void volatile
    while""".split())


def require(condition, fault):
    if not condition:
        raise ValueError(fault)


def single(value):
    require(abs(value) < 3.4028235e38, f"{value} is too large for a float")
    return struct.unpack("f", struct.pack("f", value))[0]


def number(text):
    require(NUMBER.fullmatch(text), f"not a number: {text!r}")
    return single(float(text))


def spelled(*values):
    return " ".join(f"{value:.9g}" for value in values)


def color(text):
    """As alpha, red, green and blue."""
    require(re.fullmatch(r"#([0-9a-fA-F]{3,4}|([0-9a-fA-F]{2}){3,4})", text),
            f"not a colour: {text!r}")
    digits = text[1:] if len(text) > 5 else "".join(digit * 2 for digit in text[1:])
    return tuple(bytes.fromhex(digits.rjust(8, "f")))


class Attributes:
    """Each is taken once, so that whatever is left on leaving is known to have had no effect."""

    def __init__(self, element, tag, children=()):
        require(element.tag == tag, f"<{element.tag}> in place of <{tag}>")
        for child in element:
            require(child.tag in children, f"<{child.tag}> in <{tag}>")
        self.tag, self.left = tag, dict(element.attrib)

    def __enter__(self):
        return self

    def __exit__(self, failure, *_):
        self.left.pop(ANDROID + "name", None)
        require(failure or not self.left, f"<{self.tag}> has no use for {', '.join(self.left)}")

    def has(self, name):
        return ANDROID + name in self.left

    def text(self, name, default=None):
        value = self.left.pop(ANDROID + name, default)
        require(value is not None, f"<{self.tag}> needs {name}")
        return value

    def number(self, name, default="0", least=float("-inf"), most=float("inf")):
        value = number(self.text(name, default))
        require(least <= value <= most, f"{name} is out of range: {value}")
        return value

    def positive(self, name, unit=""):
        text = self.text(name)
        require(text.endswith(unit) and number(text.removesuffix(unit)) > 0,
                f"{name} must be above 0{unit}: {text}")
        return float(text.removesuffix(unit))

    def choice(self, name, *words):
        """The first word is the default."""
        word = self.text(name, words[0])
        require(word in words, f"{name} is none of {words}: {word}")
        return word


def path_data(text):
    """Made absolute here, because Android adds up relative steps in 32 bits."""
    text = text.lstrip()
    require(COMMAND.match(text), f"pathData starts with no command: {text[:20]!r}")
    pen = start = {"x": 0, "y": 0}
    result = [] if text[0] in "Mm" else ["M0 0"]
    for letter, rest in COMMAND.findall(text):
        verb, values = letter.upper(), [number(word) for word in WORD.findall(rest)]
        if verb == "Z":
            require(not values, "numbers after z")
            pen = start
            result.append("Z")
            continue
        require(verb in AXES, f"not a command: {letter}")
        count = len(AXES[verb])
        require(values and len(values) % count == 0, f"{len(values)} numbers after {letter}")
        for first in range(0, len(values), count):
            step = [single(value + pen.get(axis, 0)) if letter.islower() else value
                    for axis, value in zip(AXES[verb], values[first:first + count])]
            pen = pen | {axis: value for axis, value in zip(AXES[verb], step) if axis != "."}
            if verb == "A":
                # Android divides by the radii as they are, where SVG has rules for these.
                require(min(step[:2]) > 0, "an arc needs radii above 0")
                step[3:5] = [int(flag != 0) for flag in step[3:5]]
            result.append(verb + spelled(*step))
            if verb == "M":
                start, verb = pen, "L"
    return "".join(result)


def premultiplied(stops, steps=32):
    """Android mixes premultiplied colours and SVG does not, so stops between make up for it."""
    yield stops[0]
    for (begin, one), (end, other) in zip(stops, stops[1:]):
        if one[0] != other[0] and one[1:] != other[1:]:
            for step in range(steps + 1):
                part = step / steps
                a, b = one[0] * (1 - part), other[0] * part
                # A clear end has no colour of its own.
                share = b / (a + b) if a + b else float(other[0] > 0)
                yield begin + (end - begin) * part, (
                    a + b, *(c + (d - c) * share for c, d in zip(one[1:], other[1:])))
        yield end, other


def rgb(channels):
    return "#" + bytes(map(round, channels)).hex()


def gradient(element, name):
    stops = []
    with Attributes(element, "gradient", ["item"]) as own:
        for child in element:
            with Attributes(child, "item") as item:
                offset = item.number("offset", None, stops[-1][0] if stops else 0, 1)
                stops.append((offset, color(item.text("color"))))
        if not stops:
            middle = [(0.5, "centerColor")] if own.has("centerColor") else []
            stops = [(offset, color(own.text(key, "#0000")))
                     for offset, key in [(0, "startColor"), *middle, (1, "endColor")]]
        require(len(stops) > 1, "a gradient needs two colours")
        spreads = {"clamp": "pad", "repeat": "repeat", "mirror": "reflect"}
        spread = spreads[own.choice("tileMode", *spreads)]
        kind = own.choice("type", "linear", "radial")
        if kind == "linear":
            ends = [own.number(key) for key in ("startX", "startY", "endX", "endY")]
            require(ends[:2] != ends[2:], "a gradient of no length")
            place = dict(zip(("x1", "y1", "x2", "y2"), ends))
        else:
            place = {"cx": own.number("centerX"), "cy": own.number("centerY"),
                     "r": single(own.positive("gradientRadius"))}
    return (f'<{kind}Gradient id="{name}" gradientUnits="userSpaceOnUse" spreadMethod="{spread}"'
            + "".join(f' {key}="{spelled(value)}"' for key, value in place.items()) + ">"
            + "".join(f'<stop offset="{spelled(offset)}" stop-color="{rgb(argb[1:])}" '
                      f'stop-opacity="{argb[0] / 255:.6g}"/>'
                      for offset, argb in premultiplied(stops)) + f"</{kind}Gradient>")


def path(element, definitions):
    inline = {}
    for child in element.findall(INLINE):
        name = child.get("name")
        require(name in ("android:fillColor", "android:strokeColor") and name not in inline
                and len(child) == len(child.attrib) == 1, f"a wrong <aapt:attr> for {name}")
        inline[name] = f"d{len(definitions)}"
        definitions.append(gradient(child[0], inline[name]))
    with Attributes(element, "path", [INLINE]) as own:
        svg = {"d": path_data(own.text("pathData"))}
        for part in ("fill", "stroke"):
            if name := inline.get(f"android:{part}Color"):
                alpha, svg[part] = 255, f"url(#{name})"
            else:
                alpha, *channels = color(own.text(part + "Color", "#0000"))
                svg[part] = rgb(channels) if alpha else "none"
            # The product is cut down to a byte, not rounded.
            alpha = int(single(alpha * own.number(part + "Alpha", "1", 0, 1)))
            svg[part + "-opacity"] = f"{alpha / 255:.6g}"
        # One paint serves both, and the fill's shader is never taken off it.
        require(not (svg["fill"].startswith("url") and svg["stroke"].startswith("#")),
                "strokeColor is ignored: the stroke would get the fill's gradient")
        svg["fill-rule"] = own.choice("fillType", "nonZero", "evenOdd").lower()
        width = own.number("strokeWidth", least=0)
        stroke = {"stroke-width": spelled(width or 1),
                  "stroke-linecap": own.choice("strokeLineCap", "butt", "round", "square"),
                  "stroke-linejoin": own.choice("strokeLineJoin", "miter", "round", "bevel"),
                  "stroke-miterlimit": spelled(max(1, own.number("strokeMiterLimit", "4", 0)))}
    if svg["stroke"] != "none":
        # A width of 0 is a hairline, one pixel wide at any scale.
        svg |= stroke if width else stroke | {"vector-effect": "non-scaling-stroke"}
    return "<path" + "".join(f' {key}="{value}"' for key, value in svg.items()) + "/>"


def group(element, definitions):
    with Attributes(element, "group", ["group", "path", "clip-path"]) as own:
        x, y = own.number("pivotX"), own.number("pivotY")
        shift = single(x + own.number("translateX")), single(y + own.number("translateY"))
        scale = own.number("scaleX", "1"), own.number("scaleY", "1")
        transform = (f"translate({spelled(*shift)}) rotate({spelled(own.number('rotation'))}) "
                     f"scale({spelled(*scale)}) translate({spelled(0 - x, 0 - y)})")
    return f'<g transform="{transform}">{content(element, definitions)}</g>'


def content(parent, definitions):
    """A clip holds from where it stands to the end of its group."""
    parts = []
    for child in parent:
        if child.tag == "clip-path":
            name = f"d{len(definitions)}"
            with Attributes(child, "clip-path") as own:
                data = path_data(own.text("pathData"))
            definitions.append(f'<clipPath id="{name}"><path d="{data}"/></clipPath>')
            parts.append(f'<g clip-path="url(#{name})">')
        else:
            parts.append((path if child.tag == "path" else group)(child, definitions))
    return "".join(parts) + "</g>" * len(parent.findall("clip-path"))


def parsed(xml_text):
    try:
        return ElementTree.fromstring(xml_text)
    except ElementTree.ParseError as error:
        raise ValueError(f"not XML: {error}") from error


def as_svg(xml_text):
    root, definitions = parsed(xml_text), []
    require(not "".join(root.itertext()).strip(), "text between the elements")
    for element in root.iter():
        for name, value in element.items():
            require(len(value.encode()) <= LONGEST_STRING, f"{name} is too long a string")
    with Attributes(root, "vector", ["group", "path", "clip-path"]) as own:
        width, height = own.positive("width", "dp"), own.positive("height", "dp")
        box = single(own.positive("viewportWidth")), single(own.positive("viewportHeight"))
        alpha = own.number("alpha", "1", 0, 1)
        own.choice("autoMirrored", "false", "true")  # No effect from left to right.
    require(root.find(".//path") is not None, "no path defined")
    body = content(root, definitions)
    return (f'<svg xmlns="http://www.w3.org/2000/svg" width="{spelled(width)}" '
            f'height="{spelled(height)}" viewBox="0 0 {spelled(*box)}" preserveAspectRatio="none">'
            f'<defs>{"".join(definitions)}</defs><g opacity="{alpha:.6g}">{body}</g></svg>\n')


def lint_faults(xml_text):
    """InvalidVectorPath: no digit before the point (below API 23), an exponent (below API 21)."""
    return [word for element in parsed(xml_text).iter()
            for _, rest in COMMAND.findall(element.get(ANDROID + "pathData", ""))
            for word in WORD.findall(re.sub(r"[\t\n]", " ", rest))
            if re.search(r"^-?\.|[eE]", word)]


def is_resource_name(file_name):
    """By the rule of Gradle's resource merger, which is stricter than aapt2's."""
    match = re.fullmatch(r"([a-z_][a-z0-9_]*)\.xml", str(file_name))
    return bool(match) and match[1] not in JAVA_WORDS


def link_messages(res_folder):
    """All that aapt2 prints for the folder that holds drawable/. Not every error makes it fail."""
    messages = ""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "AndroidManifest.xml").write_text('<manifest package="org.example.icons"/>')
        # Only writing R.java finds a name that is a Java keyword.
        for arguments in (["compile", "--dir", Path(res_folder).resolve(), "-o", "compiled.zip"],
                          ["link", "-I", FRAMEWORK, "--manifest", "AndroidManifest.xml", "--java",
                           "java", "--min-sdk-version", "24", "-o", "linked.apk", "compiled.zip"]):
            result = subprocess.run(["aapt2", *arguments], cwd=folder, timeout=300,
                                    stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
            messages += result.stdout.decode(errors="replace")
            if result.returncode:
                raise RuntimeError(f"aapt2 {arguments[0]} failed:\n{messages}")
    return messages
