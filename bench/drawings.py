"""Ordinary large drawings, the same each time. Each takes a count, and gives a root's content."""
import cmath
import math
import random

PLOT = '<clipPath id="c"><rect x="100" y="100" width="800" height="800"/></clipPath>'


def spelled(points: list[complex]) -> str:
    return " ".join(f"{point.real:.3f} {point.imag:.3f}" for point in points)


def plotted(values: list[float]) -> str:
    points = [complex(80 + 840 * i / len(values), 500 - y) for i, y in enumerate(values)]
    return (f'{PLOT}<polyline points="{spelled(points)}" clip-path="url(#c)" fill="none" '
            'stroke="teal" stroke-width="3" stroke-linejoin="round"/>')


def walk(count: int) -> str:
    chance, values = random.Random(1), [0.0]
    while len(values) < count:
        values.append(values[-1] + chance.gauss(0, 200 / count ** .5))
    return plotted(values)


def noisy_line(count: int) -> str:
    chance = random.Random(1)
    return plotted([chance.gauss(220 * math.cos(10 * i / count), 45) for i in range(count)])


def scatter(count: int) -> str:
    chance = random.Random(1)
    dots = "".join(f'<circle cx="{chance.gauss(500, 125):.2f}" cy="{chance.gauss(500, 125):.2f}" '
                   'r="6.5"/>' for _ in range(count))
    return f'{PLOT}<g clip-path="url(#c)" fill="teal" stroke="teal" stroke-width="2">{dots}</g>'


def regions(count: int) -> str:
    """A warped grid with white borders, under a coast of as many points."""
    side = math.isqrt(count)

    def warped(place: complex) -> complex:
        wobble = cmath.rect(.12, 7 * place.real + 11 * place.imag)
        return (place + wobble) * 1000 / side

    ring = [corner + way * step / 8 for corner, way in ((0, 1), (1, 1j), (1 + 1j, -1), (1j, -1j))
            for step in range(8)]
    cells = "".join(
        f'<polygon points="{spelled([warped(complex(i, j) + point) for point in ring])}"/>'
        for i in range(side) for j in range(side))
    coast = [500 + 500j + cmath.rect(450 + 20 * math.sin(200 * i / count) + i % 2,
                                     math.tau * i / count) for i in range(count)]
    return (f'<clipPath id="c"><polygon points="{spelled(coast)}"/></clipPath><g fill="teal" '
            f'clip-path="url(#c)" stroke="#fff" stroke-width="{25 / side:.3f}">{cells}</g>')


def tracing(count: int) -> str:
    """Ever smaller blobs, every third of them white."""
    chance, blobs = random.Random(1), ""
    for index in range(count):
        centre = complex(chance.uniform(0, 1000), chance.uniform(0, 1000))
        size = 2 + 400 / (1 + index) ** .5
        points = [centre + cmath.rect(size * chance.uniform(.6, 1.2), math.tau * i / 36)
                  for i in range(36)]
        blobs += (f'<path d="M{spelled(points[-1:])}C{spelled(points)}Z" '
                  f'fill="{"teal" if index % 3 else "#fff"}"/>')
    return blobs


def pixels(count: int) -> str:
    chance, side = random.Random(1), math.isqrt(count)
    return f'<g transform="scale({1000 / side})">' + "".join(
        f'<path d="M{x} {y}h1v1h-1z" fill="{"#fff" if chance.random() < .25 else "teal"}"/>'
        for x in range(side) for y in range(side)) + "</g>"


def contours(count: int) -> str:
    """Closed lines of ten segments, in no order, at the same density for any count."""
    chance, size = random.Random(1), 400 / count ** .5
    centres = (complex(chance.uniform(20, 980), chance.uniform(20, 980)) for _ in range(count))
    return '<g fill="none" stroke="red" stroke-width=".1">' + "".join(
        '<path d="M' + spelled([centre + cmath.rect(size * chance.uniform(.6, 1), math.tau * i / 10)
                                for i in range(10)]) + 'Z"/>' for centre in centres) + "</g>"


def words(count: int, chance: random.Random) -> str:
    choice = "Gate valve offset bracket 12.5 mm Panel left A7".split()
    return " ".join(chance.choices(choice, k=count))


def labels(count: int, seed: int = 1) -> str:
    chance = random.Random(seed)
    return '<g font-family="Liberation Sans" font-size="14">' + "".join(
        f'<text x="{chance.randint(0, 850)}" y="{chance.randint(20, 980)}" '
        f'font-weight="{400 if index % 5 else 700}">{words(3, chance)}</text>'
        for index in range(count)) + "</g>"


def paragraph(count: int) -> str:
    """One text element, with a span for each line of ten words."""
    chance, size = random.Random(1), 900 / (count / 10)
    return f'<text font-family="Liberation Sans" font-size="{size}">' + "".join(
        f'<tspan x="9" dy="{size}">{words(10, chance)}</tspan>'
        for _ in range(count // 10)) + "</text>"


def rays(count: int) -> str:
    tips = (500 + 500j + cmath.rect(490, 2 * math.pi * ray / count) for ray in range(count))
    return "".join(f'<path stroke="#000" d="M500 500L{spelled([tip])}"/>' for tip in tips)


def ridges(count: int) -> str:
    """White hills, each of which hides the foot of those behind it."""
    chance = random.Random(1)
    hills = []
    for row in range(count):
        phase, ground = chance.uniform(0, 7), 140 + 820 * row / count
        crest = [complex(x, ground - 110 * math.sin(x / 318) ** 4 * math.sin(x / 45 + phase) ** 2
                         - chance.random()) for x in range(50, 951, 3)]
        hills.append(f'<path fill="#fff" stroke="#000" d="M{spelled(crest)}V990H50Z"/>')
    return "".join(hills)


def stack(count: int) -> str:
    return '<circle cx="500" cy="500" r="400" fill="teal" stroke="#000"/>' * count


def labelled_parts(count: int) -> str:
    columns = math.isqrt(count) + 1
    return f'<g transform="scale({99 / columns})" font-size="2" stroke-width=".01">' + "".join(
        f'<g transform="translate({part % columns * 10} {part // columns * 10})">'
        '<path fill="none" stroke="red" d="M1 1h8v8h-8zM3 3a1 1 0 1 0 2 0a1 1 0 1 0-2 0"/>'
        f'<text x="2" y="8" font-family="Liberation Sans">P{part}</text></g>'
        for part in range(count)) + "</g>"


def html_labels(count: int) -> str:
    """Boxes with wrapped words in them, as Mermaid writes them."""
    columns = math.isqrt(count) + 1
    return "<style>.node p{margin:0}.node rect{fill:#eef}</style>" + "".join(
        f'<g class="node" transform="scale({9 / columns}) translate({i % columns * 110} '
        f'{i // columns * 110})"><rect width="100" height="60"/>'
        '<foreignObject width="100" height="60"><div xmlns="http://www.w3.org/1999/xhtml" '
        'style="display:table;width:100px;line-height:1.5;text-align:center">'
        f"<span><p>Step <b>{i}</b> of the way</p></span></div></foreignObject></g>"
        for i in range(count))


def alternating_dots(count: int) -> str:
    """Black and white in turn, so that each is a layer of its own."""
    chance = random.Random(1)
    return "".join(
        f'<circle cx="{chance.uniform(10, 990):.2f}" cy="{chance.uniform(10, 990):.2f}" r="6" '
        f'fill="{"#fff" if index % 2 else "#000"}"/>' for index in range(count))


def network(count: int) -> str:
    """Straight lines between a third as many points, so that each crosses many."""
    chance = random.Random(1)
    ends = [complex(chance.uniform(20, 980), chance.uniform(20, 980)) for _ in range(count // 3)]
    return "".join(f'<path d="M{spelled(chance.sample(ends, 2))}" stroke="gray" stroke-width=".5"/>'
                   for _ in range(count))


def grid(count: int) -> str:
    """So many lines across, and as many down."""
    places = [999 * (line + 0.5) / count for line in range(count)]
    return "".join(f'<path d="M0 {at:.3f}H999M{at:.3f} 0V999" stroke="red" stroke-width=".3"/>'
                   for at in places)
