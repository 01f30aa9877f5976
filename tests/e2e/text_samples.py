"""Text that a browser and its outlines must agree on, in fonts that Debian has."""

ARABIC = 'font-family="Noto Naskh Arabic, Noto Sans"'
WAVE = '<path id="p" d="M10 120C60 20 120 200 190 80" fill="none" stroke="#888"/>'
RAMP = (
    '<linearGradient id="g" y2="1"><stop stop-color="red"/><stop offset="1" stop-color="blue"/>'
    '</linearGradient>'
)
CHECKS = (
    '<pattern id="c" width="8" height="8" patternUnits="userSpaceOnUse">'
    '<path d="M0 0H4V8H8V4H0Z"/></pattern>'
)


def lines(attribute, values, words="Hxg", x=20):
    step = 170 / len(values)
    return "".join(
        f'<text x="{x}" y="{25 + row * step:.0f}" font-size="{min(step, 30):.0f}" '
        f'{attribute}="{value}">{words}</text>'
        for row, value in enumerate(values)
    )


def side_by_side(attribute, values, template):
    return "".join(
        template.format(x=10 + column * 180 // len(values), own=f'{attribute}="{value}"')
        for column, value in enumerate(values)
    )


BASELINES = (
    "auto text-before-edge text-after-edge middle central hanging mathematical ideographic"
).split()

SAMPLES = {
    "latin": '<text x="10" y="60">AVA office</text><text x="10" y="120">Œuvre é&#x301;ö</text>',
    "arabic": (
        f'<text x="10" y="60" {ARABIC}>السلام عليكم</text>'
        f'<text x="190" y="130" direction="rtl" {ARABIC} font-size="20">سنة 2026 (abc) لا.</text>'
    ),
    "arabic-spans": (
        f'<text x="10" y="50" {ARABIC}>مر<tspan fill="red">حب</tspan>ا</text>'
        f'<text x="20 60 100 140" y="110" {ARABIC}>عربي</text>'
        f'<text x="10" y="170" letter-spacing="6" {ARABIC}>ab عربي نص</text>'
    ),
    "arabic-length": (
        f'<text x="10" y="60" textLength="170" {ARABIC}>عربي</text>'
        f'<text x="60" y="140" rotate="20" dy="0 5 5" {ARABIC}>عربي</text>'
    ),
    "devanagari": '<text x="10" y="60" font-family="Noto Sans Devanagari">हिन्दी क्षत्रिय</text>',
    "hebrew": (
        '<text x="10" y="60" font-family="DejaVu Sans" font-size="20">a שלום (b) 12 עולם!</text>'
    ),
    "bidi-modes": (
        lines("unicode-bidi", ["embed", "bidi-override"], "ab 12!", 150).replace(
            "<text", '<text direction="rtl"'
        )
        + '<text x="10" y="170">a<tspan direction="rtl"'
        ' unicode-bidi="bidi-override">bcd</tspan>e</text>'
    ),
    "fallback": '<text x="10" y="60" font-family="Liberation Sans, DejaVu Sans">a☃b★c</text>',
    "lists": (
        '<text x="10 50 90" y="50 60" dx="0 0 0 9" dy="0 0 9 9" rotate="0 20 -20">abcde</text><text'
        ' x="10" y="130">ab<tspan y="160">cd</tspan><tspan dy="-20" rotate="30">ef</tspan>g</text>'
    ),
    "marks-in-lists": (
        '<text x="20 60 100 140" y="60">a&#x310;e&#x301;</text>'
        '<text x="20" y="130">и<tspan fill="red">&#x306;</tspan>x</text>'
    ),
    "anchors": lines("text-anchor", ["start", "middle", "end"], 'a<tspan dx="9">bc </tspan>', 100),
    "anchored-chunks": (
        '<text x="100" y="40" text-anchor="end" letter-spacing="5">ab<tspan x="100" '
        'dy="50" text-anchor="middle">cde</tspan><tspan y="150">fg</tspan></text>'
    ),
    "dominant": side_by_side(
        "dominant-baseline", BASELINES, '<text x="{x}" y="50" {own}>H</text>'
    ) + side_by_side(
        "dominant-baseline",
        BASELINES,
        '<text x="{x}" y="140" font-size="12">H<tspan font-size="20" {own}>H</tspan></text>',
    ),
    "aligned": side_by_side(
        "alignment-baseline",
        BASELINES,
        (
            '<text x="{x}" y="100" font-size="9" '
            'dominant-baseline="middle">H<tspan font-size="24" {own}>H</tspan></text>'
        ),
    ),
    "nested-baselines": (
        '<text x="10" y="90" dominant-baseline="hanging">a<tspan '
        'dominant-baseline="no-change">b</tspan><tspan dominant-baseline="central">c'
        '<tspan baseline-shift="9" alignment-baseline="middle">d<tspan>e</tspan></tspan>'
        '</tspan><tspan dominant-baseline="auto">f</tspan><tspan '
        'dominant-baseline="reset-size">g</tspan></text>'
    ),
    "shifts": (
        '<text x="10" y="90">x<tspan baseline-shift="super" font-size="60%">2</tspan><tspan '
        'baseline-shift="sub">i<tspan baseline-shift="40%" rotate="30">j</tspan></tspan></text>'
    ),
    "white-space": (
        '<text x="10" y="40">\n  a \t b<tspan> </tspan> c  </text><text x="10" y="90"'
        ' xml:space="preserve">  a  b</text><text x="10" y="140" style="white-space:pre"> a '
        ' b</text>'
    ),
    "spacing": lines("letter-spacing", ["-2", "0.2em", "2mm", "-40"], "fit in", 50),
    "word-spacing": lines("word-spacing", ["-4", "1em", "1ex"], "a b&#xA0;c"),
    "lengths": (
        lines("textLength", ["160", "30%", "-5"], "abc")
        + '<text x="20" y="190" textLength="160">a<tspan textLength="60">bc</tspan>d</text>'
    ),
    "length-then-more": (
        '<text x="10" y="60"><tspan textLength="80">abc</tspan>de</text><text x="10" '
        'y="120" textLength="90" text-decoration="underline">a</text>'
    ),
    "stretched": lines("textLength", ["160", "30"], "abc").replace(
        "<text", '<text lengthAdjust="spacingAndGlyphs"'
    ),
    "decorations": lines(
        "text-decoration", ["underline", "overline", "line-through underline"], "Hgyp x"
    ),
    "decoration-paints": (
        '<g fill="red" text-decoration="underline"><text x="10" y="60" fill="blue">a'
        '<tspan fill="green" stroke="black" text-decoration="overline">b</tspan>c</text></g>'
        '<text x="10" y="140" rotate="10 30" style="text-decoration:underline double">abc</text>'
    ),
    "shorthand": lines(
        "style",
        [
            "font:italic bold 24px/2 'Liberation Serif'",
            "font:20px monospace",
            "font:small-caps 700 1.5em Liberation Sans",
            "font:bold",
            "font:24px serif;font-weight:bolder",
        ],
    ),
    "weights": lines("font-weight", ["100", "500", "600", "900", "lighter", "1500"]),
    "synthetic": lines(
        "style",
        [
            "font-weight:bold",
            "font-style:italic",
            "font-variant:small-caps",
            "font-weight:bold;font-style:oblique",
        ],
    ).replace("<text", '<text font-family="Noto Sans Math"'),
    "variable": lines("font-weight", ["100", "400", "900"]).replace(
        "<text", '<text font-family="Inter"'
    ),
    "cff": lines("font-weight", ["400", "700"], "Cantarell").replace(
        "<text", '<text font-family="Cantarell"'
    ),
    "features": lines(
        "style",
        [
            "font-kerning:none",
            "font-variant-ligatures:none",
            "text-transform:uppercase",
            "font-variant:small-caps",
            "font-feature-settings:'onum'",
        ],
        "AVA fi 0123",
    ),
    "font-units": (
        '<text x="2ex" y="3ex">a<tspan font-size="3ex" dx="1ch">b</tspan></text>'
        '<rect x="2ch" y="8ex" width="4ch" height="2ex"/>'
    ),
    "sizes": lines("font-family", ["monospace", "serif", "sans-serif"]).replace(
        'font-size="30"', 'font-size="medium"'
    ),
    "vertical": (
        '<text x="40" y="20" writing-mode="tb">Abc<tspan dx="9" rotate="20">de</tspan></text><text'
        ' x="100" y="100" writing-mode="tb" text-anchor="middle"'
        ' text-decoration="underline">Abc</text><text x="160" y="20"'
        ' style="writing-mode:vertical-rl;text-orientation:upright">Abc</text>'
    ),
    "vertical-baselines": (
        side_by_side(
            "alignment-baseline",
            ["hanging", "alphabetic", "middle"],
            '<text x="{x}" dx="20" y="20" writing-mode="tb" {own}>Ab</text>',
        )
        + '<text x="50" y="190" style="writing-mode:sideways-lr">Ab</text><text x="100" y="120"'
        ' writing-mode="tb" textLength="70" lengthAdjust="spacingAndGlyphs">Ab</text>'
    ),
    "on-a-path": (
        f'{WAVE}<text font-size="22"><textPath href="#p" startOffset="10%">Along <tspan dy="-9" '
        'fill="red">the</tspan> wave and on</textPath></text>'
    ),
    "on-paths": (
        '<path id="p" d="M0 40H60M0 80L60 70Z" transform="translate(20 5) scale(1.2)"'
        ' pathLength="10"/><text x="5" y="180" font-size="20" text-decoration="underline"><textPath'
        ' href="#p" startOffset="1">abc def<tspan x="110">gh</tspan></textPath>ij<textPath'
        ' path="M20 150H190" startOffset="-15">klmn</textPath></text>'
    ),
    "arabic-on-a-path": (
        f'{WAVE}<text {ARABIC} text-anchor="middle"><textPath href="#p" startOffset="50%">'
        'نص عربي</textPath></text>'
    ),
    "inkscape-lines": (
        '<text xml:space="preserve" x="100" y="50" style="line-height:1.25;text-anchor:middle;'
        'white-space:pre;inline-size:150"><tspan x="100" y="50">First </tspan><tspan x="100" '
        'y="90" style="font-weight:bold">second</tspan></text>'
    ),
    "strokes": (
        '<text x="10" y="70" font-size="60" fill="gold" stroke="navy" stroke-width="5"'
        ' paint-order="stroke">Ab</text><text x="10" y="160" font-size="80" fill="none"'
        ' stroke="red" stroke-width="2" transform="skewX(10) scale(1.3 1)">Ab</text>'
    ),
    "paints": (
        f'{RAMP}{CHECKS}<text x="10" y="70" font-size="60" fill="url(#g)">A<tspan dy="20">g</tspan>'
        '</text><text x="10" y="180" font-size="90" font-weight="bold" fill="url(#c)">Ab</text>'
    ),
    "span-effects": (
        '<clipPath id="k"><rect width="200" height="50"/></clipPath><text x="10" y="60">a<tspan '
        'opacity=".4">b</tspan><tspan clip-path="url(#k)">cd</tspan><tspan visibility="hidden">e'
        '</tspan><tspan display="none" rotate="40">f</tspan><a>g</a></text>'
    ),
    "in-a-clip": (
        '<clipPath id="k"><text x="10" y="90" font-size="90">Ab</text></clipPath><clipPath id="b"'
        ' clipPathUnits="objectBoundingBox"><rect width=".6" height=".6"/></clipPath><circle'
        ' cx="60" cy="60" r="40" clip-path="url(#k)"/><text x="10" y="180" font-size="80"'
        ' clip-path="url(#b)">Ab</text>'
    ),
    "in-a-mask": (
        '<mask id="m"><rect width="200" height="200" fill="#fff"/><text x="30" y="120"'
        ' font-size="90">Ab</text></mask><circle cx="100" cy="100" r="80" mask="url(#m)"/>'
    ),
    "in-a-marker": (
        '<marker id="m" overflow="visible" orient="auto"><text font-size="20">ab</text></marker>'
        '<path d="M20 40L100 80L150 160" marker-start="url(#m)" marker-mid="url(#m)" fill="none"/>'
    ),
    "in-a-pattern": (
        '<pattern id="t" width="50" height="40" patternUnits="userSpaceOnUse" '
        'patternTransform="rotate(15)"><text y="25">ab</text></pattern><circle cx="100" cy="100" '
        'r="80" fill="url(#t)"/>'
    ),
    "in-a-clone": (
        '<defs><text id="t" y="50">ab</text></defs><use href="#t" font-weight="bold"/>'
        '<use href="#t" y="60" font-size="50" style="transform-box:fill-box" fill="red"/>'
    ),
}


def drawing_of(body):
    return (
        '<svg xmlns="http://www.w3.org/2000/svg" width="600" height="600" viewBox="0 0 200 200"'
        f' font-family="Noto Sans" font-size="30">{body}</svg>'
    )
