"""Which font is used, where it is found, and what is said when it is not."""
import json
import os
import re
import subprocess
import unittest

from fontTools.ttLib import TTFont

from font_files import (CFF, SANS, block_font, bytes_of, collection_of, font_face, subset_of,
                        woff2_with_slack)
from support import BINARY, ROOT, SANITIZED, Case, limited

BLOCK = "M10 20L10 13L15 13L15 20Z"
NARROW = "M10 20L10 13L12 13L12 20Z"
FRAME = '<path d="M0 0L1 0L1 1Z"/>'


def label(words="a", family="Blocks", before=""):
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 40">{before}<text x="10" y="20" '
        f'font-size="10" font-family="{family}">{words}</text></svg>')


class FontCase(Case):

    def setUp(self):
        super().setUp()
        self.write("blocks.ttf", bytes_of(block_font()))

    def outline(self, drawing, *fonts, **options):
        given = [word for font in fonts for word in ("--font", font)]
        return self.svgnorm("--plain", "--no-system-fonts", *given, stdin=drawing, **options)


class Sources(FontCase):

    def test_a_face_that_was_not_given_is_asked_for(self):
        self.write("all/blocks.ttf", bytes_of(block_font()))
        for style, face in (('font-weight="bold"', "bold"), ('font-style="italic"', "italic")):
            drawing = label(f"<tspan {style}>a</tspan>")
            alone, whole = self.outline(drawing, "blocks.ttf"), self.outline(drawing, "all")
            self.assertIn(f'warning: "Blocks" has no {face} face here', alone.err)
            self.assertEqual((whole.out, whole.err), (alone.out, ""))

    def test_every_format_gives_the_same_outline(self):
        self.write("a.woff", bytes_of(block_font(), "woff"))
        self.write("a.woff2", bytes_of(block_font(), "woff2"))
        self.write("deep/er/a.TTC", collection_of(block_font("Other", 200), block_font()))
        for font in ("blocks.ttf", "a.woff", "a.woff2", "deep"):
            result = self.outline(label(), font)
            self.assertIn(f'<path aria-label="a" d="{BLOCK}" fill="#000"/>', result.out, font)
            self.assertEqual(result.err, "")

    def test_the_drawing_comes_before_the_option_and_that_before_the_system(self):
        own = font_face("Blocks", bytes_of(block_font("Any", 200), "woff2"))
        self.assertIn(NARROW, self.outline(label(before=own), "blocks.ttf").out)
        self.write("home/.fonts/narrow.ttf", bytes_of(block_font(width=200)))
        at_home = {"env": {**os.environ, "HOME": str(self.folder / "home")}, "stdin": label()}
        self.assertIn(NARROW, self.svgnorm("--plain", **at_home).out)
        self.assertIn(BLOCK, self.svgnorm("--plain", "--font", "blocks.ttf", **at_home).out)

    def test_the_later_of_two_revisions_is_used(self):
        for name, width, revision in (("a", 200, 1), ("b", 500, 2), ("c", 200, 1.5)):
            font = block_font(width=width)
            font["head"].fontRevision = revision
            self.write(f"copies/{name}.ttf", bytes_of(font))
        self.assertIn(BLOCK, self.outline(label(), "copies").out)

    def test_subsets_share_a_family_by_their_ranges(self):
        rules = (font_face("F", bytes_of(block_font())) +
                 font_face("F", bytes_of(block_font(width=200)), "unicode-range:U+7?,U+1E00-1EFF;"))
        self.assertIn(BLOCK, self.outline(label("a", "F", rules)).out)

    def test_no_address_in_a_drawing_is_opened(self):
        rule = f'<style>@font-face{{font-family:F;src:url("{self.folder}/blocks.ttf")}}</style>'
        result = self.outline(label("a", "F", rule), SANS)
        self.assertNotIn(BLOCK, result.out)
        self.assertRegex(result.err, 'warning: the font "F" is in another file')

    def test_a_named_file_sets_generic_text(self):
        result = self.svgnorm("--plain", "--font", "blocks.ttf", stdin=label(family="sans-serif"))
        self.assertIn(BLOCK, result.out)
        self.assertEqual(result.err, "")

    def test_a_face_is_found_by_its_postscript_name(self):
        self.assertIn(BLOCK, self.outline(label(family="Blocks-Plain"), SANS, "blocks.ttf").out)

    @unittest.skipIf(SANITIZED, "LeakSanitizer cannot run under strace")
    def test_fonts_are_opened_only_for_text_and_not_for_each_file(self):

        def opened(folder):
            subprocess.run([
                "strace", "-f", "-o", "calls", "-e", "trace=%file", BINARY, "--plain", "--font",
                "blocks.ttf", folder, "-o", "out"
            ], cwd=self.folder, check=True)
            return len(re.findall(r'open.*(blocks\.ttf|/fonts)', self.read("calls")))

        self.write("none/a.svg", label("", before=FRAME))
        self.write("one/a.svg", label())
        for index in range(20):
            self.write(f"many/{index}.svg", label())
        self.assertEqual([opened(folder) for folder in ("none", "one", "many")], [0, 2, 2])

    def test_threads_share_the_fonts(self):
        for index in range(40):
            self.write(f"in/{index}.svg", label(f"Text {index} \u2603", "Arial"))
        for jobs in (1, 4):
            self.svgnorm("--plain", "-j", jobs, "in", "-o", f"out{jobs}")
        for name in self.files("in"):
            self.assertEqual(self.read(f"out1/{name}"), self.read(f"out4/{name}"))


class Missing(FontCase):

    def test_a_missing_family_is_a_warning_that_names_both(self):
        result = self.svgnorm("--plain", "--report", "report.json",
                              stdin=label(family="Nonesuch, sans-serif"))
        self.assertRegex(
            result.err, 'warning: the font "Nonesuch" is not found, so "Liberation Sans" stands in')
        self.assertIn('aria-label="a"', result.out)
        self.assertEqual(
            json.loads(self.read("report.json"))["totals"]["missing_fonts"], {"Nonesuch": 1})

    def test_the_same_metrics_and_the_drawings_own_second_choice_need_no_message(self):
        for family in ("Arial", "Nonesuch, Liberation Sans", "LiberationSans"):
            result = self.outline(label(family=family), SANS)
            self.assertEqual((result.out, result.err),
                             (self.outline(label(family="Liberation Sans"), SANS).out, ""))

    def test_a_postscript_name_gets_the_face_with_the_same_metrics(self):
        for name, face in (("Arial-BoldMT", "LiberationSans-Bold"),
                           ("Times-Roman", "LiberationSerif"), ("TimesNewRomanPS-BoldItalicMT",
                                                                "LiberationSerif-BoldItalic")):
            self.assertEqual(
                self.svgnorm("--plain", "--strict", stdin=label(family=name)).out,
                self.outline(label(family=face), SANS.parent).out)

    def test_fallback_takes_a_letter_with_its_mark(self):
        mixed = self.outline(label("a\u0301"), "blocks.ttf", SANS)
        self.assertEqual(mixed.err, "")
        self.assertEqual(mixed.out, self.outline(label("a\u0301", "Liberation Sans"), SANS).out)

    def test_a_missing_character_is_a_warning(self):
        result = self.outline(label("a\u4E2D\u200D"), "blocks.ttf")
        self.assertRegex(result.err, 'warning: no font has U\\+4E2D "\u4E2D", so .*--font')
        self.assertIn(f"{BLOCK}M20 20L20 19L21 19L21 20Z", result.out)

    def test_with_no_font_the_message_says_what_to_do(self):
        result = self.outline(label(before=FRAME))
        self.assertRegex(result.err, "warning: .*there is no font: give one with --font")
        self.assertNotIn("<text", result.out)
        kept = self.svgnorm("--text", "outline", "--no-system-fonts", stdin=label())
        self.assertIn(">a</text>", kept.out)
        for option in ("--for=font", "--plain"):
            self.refused("nothing would be left: .*--font", option, "--no-system-fonts",
                         stdin=label())

    def test_colour_glyphs_are_a_warning(self):
        self.write("color.ttf", bytes_of(block_font(in_color=True)))
        self.assertRegex(
            self.outline(label(), "color.ttf").err, 'warning: the font "Blocks" has colour glyphs')
        self.assertEqual(self.outline(label("x"), "color.ttf").err, "")


class Damage(FontCase):

    def test_a_cut_off_file_is_an_error_that_names_it(self):
        self.write("a.svg", label())
        for flavor in (None, "woff", "woff2"):
            whole = bytes_of(block_font(), flavor)
            for size in (6, 50, len(whole) - 8):
                self.write("cut.bin", whole[:size])
                self.refused("error: the font cut.bin is cut off", "-i", "--plain", "--font",
                             "cut.bin", "a.svg")
        self.assertEqual(self.read("a.svg"), label())

    def test_zeros_in_the_outlines_are_damage(self):
        for font, table in ((SANS, "glyf"), (CFF, "CFF ")):
            entry = TTFont(font).reader.tables[table]
            data, start = font.read_bytes(), entry.offset + entry.length // 4
            self.write("holed.bin", data[:start] + bytes(4096) + data[start + 4096:])
            self.refused("error: the font holed.bin is damaged", "--plain", "--no-system-fonts",
                         "--font", "holed.bin", stdin=label("HELLO world", "serif"))

    def test_a_wrong_checksum_alone_is_a_doubt(self):
        data = bytearray(bytes_of(block_font()))
        data[data.index(b"glyf") + 4] ^= 1
        self.write("odd.ttf", bytes(data))
        result = self.outline(label(), "odd.ttf")
        self.assertIn(BLOCK, result.out)
        self.assertRegex(result.err, r"warning: .*odd.ttf.*\[damaged-font\]")

    def test_what_is_no_font(self):
        self.write("page.ttf", "<html>Not found</html>")
        self.refused("page.ttf is not a TrueType", "--plain", "--font", "page.ttf", stdin=label())
        self.refused("--font: expected a font file or a folder", "--font", "Arial", stdin=label())

    def test_in_a_folder_or_a_drawing_it_is_a_warning(self):
        whole = bytes_of(block_font(), "woff2")
        self.write("fonts/cut.woff2", whole[:99])
        self.write("fonts/good.woff2", whole)
        result = self.outline(label(before=font_face("Blocks", whole[:-40] + bytes(40))), "fonts")
        self.assertIn(BLOCK, result.out)
        self.assertIn("warning: the font fonts/cut.woff2 is cut off", result.err)
        self.assertIn('warning: the font "Blocks" in the drawing is damaged', result.err)

    def test_woff2_data_that_ends_early_is_damage_and_padding_is_not(self):
        whole = subset_of(CFF, "a", "woff2")  # a collection refuses fontTools' order of glyf
        self.write("whole.woff2", whole)
        expected = self.outline(label(), "whole.woff2").out
        for copies in (0, 3):
            self.write("padded.woff2", woff2_with_slack(whole, 3, copies))
            self.assertEqual(self.outline(label(), "padded.woff2").out, expected)
            self.write("early.woff2", woff2_with_slack(whole, 4, copies))
            self.refused("early.woff2 is damaged: its WOFF2 data ends before", "--plain", "--font",
                         "early.woff2", stdin=label())

    def test_when_nothing_is_left_the_error_names_the_damaged_font(self):
        own = font_face("Blocks", bytes_of(block_font(), "woff2")[:99])
        self.refused('nothing would be left: .*the font "Blocks" in the drawing is cut off',
                     "--plain", "--no-system-fonts", stdin=label(before=own))

    def test_blank_letters_and_an_empty_folder_are_warnings(self):
        font = block_font()
        font["glyf"]["a"] = font["glyf"]["space"]
        self.write("blank.ttf", bytes_of(font))
        self.write("none/readme", "")
        result = self.outline(label(), "blank.ttf", "none")
        self.assertIn('warning: the font "Blocks" is damaged, or has no outlines', result.err)
        self.assertIn("warning: the font folder none holds no font file", result.err)

    def test_a_huge_font_is_refused_in_little_memory(self):
        woff = bytes_of(block_font(), "woff")
        self.write("table.woff", woff[:56] + b"\x7f" + woff[57:])
        self.write("whole.woff2",
                   (woff2 := bytes_of(block_font(), "woff2"))[:16] + b"\x7f" + woff2[17:])
        self.write("table.woff2", woff2[:49] + b"\x87\xff\xff\xff\x7f" + woff2[50:])
        os.truncate(self.folder / "blocks.ttf", 3 << 30)
        for name in ("table.woff", "table.woff2", "whole.woff2", "blocks.ttf"):
            self.refused(f"{name} is larger than the limit of 256 MiB", "--plain", "--font", name,
                         stdin=label(), preexec_fn=limited(AS=200 << 20))


class Tables(unittest.TestCase):

    def test_the_unicode_tables_are_what_their_script_makes(self):
        self.assertEqual(subprocess.check_output([ROOT / "scripts/unicode-tables"], text=True),
                         (ROOT / "src/text/unicode/unicode_tables.hpp").read_text())


if __name__ == "__main__":
    unittest.main()
