"""What --plain must lose, it loses in the way that stays nearest to the picture."""
import re
import unittest

from browser import BrowserCase

COLORS = """
const [text, done] = arguments, image = new Image();
image.src = 'data:image/svg+xml,' + encodeURIComponent(text);
image.decode().then(() => {
  const canvas = new OffscreenCanvas(40, 10).getContext('2d');
  canvas.fillStyle = '#fff';
  canvas.fillRect(0, 0, 40, 10);
  canvas.drawImage(image, 0, 0, 40, 10);
  done([5, 15, 25, 35].flatMap(x => [...canvas.getImageData(x, 5, 1, 1).data]));
});
"""
SWATCHES = ('<linearGradient id="g"><stop stop-color="#f80"/><stop offset="1" stop-color="#05a"/>'
            '</linearGradient>'
            '<pattern id="p" width="1" height="1"><rect width="9" height="9" fill="#c39"/>'
            '</pattern>'
            + "".join(f'<rect x="{10 * i}" width="10" height="10" fill="{paint}"/>'
                      for i, paint in enumerate(("#ffc9c9", "#1971c2", "url(#g)", "url(#p)"))))
ORANGE = '<rect width="40" height="10" fill="orange"/>'


def page(body, more=""):
    return f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 40 10" {more}>{body}</svg>'


def filtered(steps, body=SWATCHES):
    return f'<filter id="f">{steps}</filter><g filter="url(#f)">{body}</g>'


class NearestPicture(BrowserCase):
    def assert_same_colours(self, source, within=5):
        result = self.svgnorm("--plain", stdin=source)
        before, after = (self.browser.execute_async_script(COLORS, text)
                         for text in (source, result.out))
        self.assertLessEqual(max(abs(a - b) for a, b in zip(before, after)), within, source)
        return result

    def test_filters_that_only_change_colours(self):
        sources = [page(f'<g style="filter:{functions}">{SWATCHES}</g>') for functions in (
            "invert(93%) hue-rotate(180deg)", "grayscale() brightness(1.2)",
            "sepia(.6) contrast(150%)",
            "saturate(3) opacity(.5)")]
        sources += [page(filtered(steps)) for steps in (
            '<feColorMatrix type="saturate" values=".2"/><feColorMatrix type="hueRotate" '
            'values="70"/>',
            '<feColorMatrix color-interpolation-filters="sRGB" values="0 1 0 0 0 1 0 0 0 0 0 0 -1 '
            '0 1 0 0 0 .8 0"/>',
            '<feComponentTransfer><feFuncR type="table" tableValues="1 .2"/><feFuncG type="gamma" '
            'exponent="2"/>'
            '<feFuncB type="linear" slope=".5" intercept=".2"/></feComponentTransfer>',
            '<feFlood flood-color="teal"/><feComposite in2="SourceAlpha" operator="in"/>',
            '<feFlood flood-color="teal" flood-opacity=".5"/>')]
        sources.append(page('<g style="filter:invert()"><g style="filter:brightness(.4)">'
                            f'{SWATCHES}</g></g>'))
        for source in sources:
            self.assertNotIn("warning", self.assert_same_colours(source).err)

    def test_a_layer_that_never_shows_its_source_is_gone(self):
        for steps, code in (
                ('<feOffset in="SourceAlpha" dy="1"/><feGaussianBlur stdDeviation=".2" result="o"/>'
                 '<feComposite in="SourceAlpha" '
                 'in2="o" operator="out"/>'
                 '<feColorMatrix values="0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 .3 0"/>', "shadow"),
                ('<feTurbulence/><feColorMatrix values="0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 .01 '
                 '0"/>', "filter")):
            result = self.assert_same_colours(page(ORANGE + filtered(steps, '<rect width="40" '
                                                                     'height="10"/>')))
            self.assertRegex(result.err, rf"warning: .*\[{code}\]")
        blurred = page(filtered('<feGaussianBlur stdDeviation="1"/>', ORANGE))
        self.assertIn("#ffa500", self.svgnorm("--plain", stdin=blurred).out)

    def test_two_gradients_that_cross_keep_the_one_that_varies_more(self):
        result = self.assert_same_colours(page(
            '<linearGradient id="h" x2="0" y2="1"><stop stop-color="#aaa"/><stop offset="1" '
            'stop-color="#ccc"/></linearGradient><mask id="m"><rect width="40" height="10" '
            f'fill="url(#h)"/></mask><g mask="url(#m)">{SWATCHES}</g>'))
        self.assertRegex(result.err, "warning: <g> mixes two gradients")

    def test_a_hue_of_none(self):
        self.assert_same_colours(page('<rect width="40" height="10" fill="blue" '
                                      'style="fill:hsl(none 100% 50%)"/>'), 0)

    def test_a_size_in_the_units_of_a_font(self):
        for unit, pixels in (("ex", 7.34), ("ch", 8), ("rem", 16)):
            for depth in ("--plain", "--flatten"):
                result = self.svgnorm(depth, "--units", "px",
                                      stdin=page(ORANGE, f'width="8{unit}" height="2{unit}"'))
                self.assertAlmostEqual(float(re.search('width="(.*?)px"', result.out)[1]),
                                       8 * pixels, delta=0.1)


if __name__ == "__main__":
    unittest.main()
