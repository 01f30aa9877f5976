"""SVG fonts, and single-line text."""
import unittest
from pathlib import Path

from fontTools.pens.ttGlyphPen import TTGlyphPen
from shapely.geometry import LineString
from shapely.ops import unary_union

from followed import contours_of
from font_files import block_font, bytes_of
from support import Case

PANGRAM = "The quick brown fox jumps over the lazy dog"
FONT = ('<font horiz-adv-x="500"><font-face font-family="Own" units-per-em="1000"/>'
        '<glyph unicode="ab" d="M0 0H900V100Z" horiz-adv-x="1000"/>'
        '<glyph unicode="a" d="M0 0H400V700Z"/><glyph unicode="b" glyph-name="bee" d="M0 '
        '0V-200H300Z"/>'
        '<glyph unicode="l" d="M100 0V700"/><hkern g1="bee" u2="U+0060-0061" k="100"/></font>')


def sheet(body, width=100):
    return (f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}mm" height="30mm" '
            f'viewBox="0 0 {width} 30">{body}</svg>')


def text(words, family="Own"):
    return f'<text x="10" y="20" font-size="10" font-family="{family}">{words}</text>'


class SvgFonts(Case):
    def test_a_drawings_own_font(self):
        result = self.svgnorm("--plain", "--strict", "--no-system-fonts",
                              stdin=sheet(FONT + text("baab")))
        self.assertEqual([contour[:3] for contour in contours_of(result.out)], [
            [10 + 20j, 10 + 22j, 13 + 22j], [14 + 20j, 18 + 20j, 18 + 13j],
            [19 + 20j, 28 + 20j, 28 + 19j]])
        self.assertEqual(result.err, "")

    def test_an_open_glyph_is_a_stroke(self):
        self.write("fonts/own.svg", sheet(FONT))
        self.write("fonts/drawing.svg", sheet(""))
        result = self.svgnorm("--plain", "--strict", "--font", "fonts", stdin=sheet(text("l"))).out
        self.assertIn('d="M11 20L11 13" fill="none" stroke="#000" stroke-width="0.4"', result)

    def test_inkscapes_fonts_on_a_plotter(self):
        fonts = sorted(Path("/usr/share/inkscape/extensions/svg_fonts").glob("*.svg"))
        self.assertGreater(len(fonts), 10)
        for font in fonts:
            result = self.svgnorm("--for", "plotter", "--strict", "--font", font,
                                  "--no-join",  # which makes loops of a double-line font
                                  stdin=sheet(f'<text x="5" y="20" font-size="10">{PANGRAM}</text>',
                                              300))
            contours = contours_of(result.out)
            self.assertGreater(sum(contour[0] != contour[-1] for contour in contours), 25, font)
            self.assertNotRegex(result.out, 'fill="#')
            lines = [LineString([(p.real, p.imag) for p in contour]) for contour in contours]
            self.assertGreater(unary_union(lines).length, 0.99 * sum(line.length for line in lines),
                               font)

    def test_text_line_leaves_out_closing_lines(self):
        font = block_font()
        pen = TTGlyphPen(None)
        for corners in ([(0, 700), (0, 0), (400, 0)], [(450, 0), (450, 700)]):
            pen.moveTo(corners[0])
            for corner in corners[1:]:
                pen.lineTo(corner)
            pen.closePath()
        font["glyf"][font.getBestCmap()[ord("a")]] = pen.glyph()
        self.write("line.ttf", bytes_of(font))
        result = self.svgnorm("--for", "plotter", "--text", "line", "--font", "line.ttf",
                              stdin=sheet(text("a", "Blocks"))).out
        self.assertEqual(sorted(sum(abs(b - a) for a, b in zip(contour, contour[1:]))
                                for contour in contours_of(result)), [7, 11])

    def test_text_line_on_ordinary_outlines_warns(self):
        self.assertRegex(self.svgnorm("--text", "line", stdin=sheet(text("a", "serif"))).err,
                         "warning: .*ordinary outlines")

    def test_a_bad_font_gets_a_message(self):
        for font, words in ((FONT.replace('"1000"/>', '"0"/>', 1), "units-per-em"),
                            (FONT.replace("</font>", "<glyph/>" * 65536 + "</font>"),
                             "limit of 65535"),
                            (FONT.replace("</font>", ""), "is damaged"), ("", "or SVG font")):
            self.write("own.svg", sheet(font))
            self.refused(words, "--plain", "--font", "own.svg", stdin=sheet(text("a")))
        self.assertIn("[damaged-font]", self.svgnorm(
            "--plain", stdin=sheet(FONT.replace("H400V700Z", "H400!") + text("la"))).err)


if __name__ == "__main__":
    unittest.main()
