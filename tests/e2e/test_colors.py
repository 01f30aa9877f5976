"""--flatten works out seeded random colours as a browser paints them. COLORS=20000 tries more."""
import base64
import os
import re
import unittest

from browser import BrowserCase
from random_colors import Colors

COUNT = int(os.environ.get("COLORS", 2000))
COLUMNS = 100
ROWS = -(-COUNT // COLUMNS)
PAINT = """
const [data, width, height, done] = arguments, image = new Image();
image.src = 'data:image/svg+xml;base64,' + data;
image.decode().then(() => {
  const canvas = new OffscreenCanvas(width, height).getContext('2d');
  canvas.fillStyle = '#bcd';
  canvas.fillRect(0, 0, width, height);
  canvas.drawImage(image, 0, 0);
  done([...canvas.getImageData(0, 0, width, height).data]);
});
"""


def chart(colors):
    """A pixel for each colour. An invalid one leaves it to the attribute."""
    cells = "".join(
        f'<rect x="{i % COLUMNS}" y="{i // COLUMNS}" width="1" height="1" fill="#1a7"'
        f' style="fill:{color}"/>' for i, color in enumerate(colors))
    return (f'<svg xmlns="http://www.w3.org/2000/svg" width="{COLUMNS}" height="{ROWS}">'
            f"{cells}</svg>")


class RandomColors(BrowserCase):
    def pixels(self, document):
        data = base64.b64encode(document.encode()).decode()
        levels = self.browser.execute_async_script(PAINT, data, COLUMNS, ROWS)
        return [levels[4 * i:4 * i + 3] for i in range(COUNT)]

    def check(self, colors):
        source = chart(colors)
        result = self.svgnorm("--flatten", "-", stdin=source).out
        fills = re.findall(r'fill="([^"]*)"', result)
        self.assertGreater(len(fills), COUNT / 2)
        self.assertEqual([fill for fill in fills if not re.fullmatch("#[0-9a-f]{3,6}", fill)], [])
        wrong = [(color, before, after)
                 for color, before, after in zip(colors, self.pixels(source), self.pixels(result))
                 if max(abs(a - b) for a, b in zip(before, after)) > 1]
        # Chromium's rounding errors give some greys a hue, which shows in a mix.
        self.assertLessEqual(len(wrong), COUNT // 1000, wrong)

    def test_channels(self):
        colors = Colors(1)
        self.check([f"alpha(from {colors.perhaps_invalid()} / 1)" for _ in range(COUNT)])

    def test_alpha(self):
        # In black, for Chromium clips a translucent colour only after multiplying by its alpha.
        colors = Colors(2)
        self.check([f"rgb(from {colors.perhaps_invalid()} 0 0 0)" for _ in range(COUNT)])


if __name__ == "__main__":
    unittest.main()
