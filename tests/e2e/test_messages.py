"""Codes, --allow, and advice that works."""
import json
import re
import unittest

from font_files import SANS
from support import TESTDATA, Case, svg


def sheet(body):
    return ('<svg xmlns="http://www.w3.org/2000/svg" width="100mm" height="60mm" '
            f'viewBox="0 0 100 60">{body}</svg>')


def filtered(*primitives):
    return sheet("".join(
        f'<filter id="f{i}">{primitive}</filter>'
        f'<rect x="{10 + 30 * i}" y="9" width="20" height="20" filter="url(#f{i})"/>'
        for i, primitive in enumerate(primitives)))


SHADOW = '<feDropShadow dx="2" dy="2" stdDeviation="1"/>'
BLUR = '<feGaussianBlur stdDeviation="2"/>'
LABEL = sheet('<path d="M0 0H9V9Z"/><text y="20">a</text>')


class Codes(Case):
    def test_every_message_ends_in_a_code_that_the_help_and_the_report_have(self):
        known = re.findall(r"^  (\S+)", self.svgnorm("--help").out.split("\nCodes:\n")[1], re.M)
        seen = set()
        for options in ([], ["-n"], ["--flatten"], ["--plain"], ["--merge"], ["--for", "cutter"]):
            result = self.svgnorm(*options, *sorted(TESTDATA.glob("*.svg")), "-o", "out",
                                  "--report", "-", status=None)
            shown = [re.search(r" \[([a-z-]+)\]$", line)[1]
                     for line in result.err.splitlines() if re.search(": (warning|note): ", line)]
            reported = [message["code"] for file in json.loads(result.out)["files"]
                        for message in file["warnings"] + file["notes"]]
            self.assertEqual(sorted(shown), sorted(reported))
            seen.update(shown)
        self.assertGreater(len(seen), 10)
        self.assertLessEqual(seen, set(known))

    def test_a_lost_shadow_can_be_allowed_and_a_lost_blur_is_still_refused(self):
        strict = ("--plain", "--strict")
        self.assertIn("[shadow]", self.svgnorm(*strict, stdin=filtered(SHADOW), status=2).err)
        result = self.svgnorm(*strict, "--allow", "shadow", stdin=filtered(SHADOW))
        self.assertEqual((result.err, result.out.count("<path")), ("", 1))
        for drawing in (filtered(BLUR), filtered(SHADOW, BLUR), filtered(SHADOW + BLUR)):
            result = self.svgnorm(*strict, "--allow", "shadow", stdin=drawing, status=2)
            self.assertIn("[filter]", result.err)
            self.assertEqual(result.out, "")

    def test_the_shadow_of_text_is_a_shadow(self):
        text = sheet('<text y="20" style="text-shadow:1px 1px red">a</text>')
        self.svgnorm("--plain", "--strict", "--allow", "shadow", stdin=text)

    def test_several_codes(self):
        for words in (["--allow", "shadow,filter"], ["--allow", "shadow", "--allow=filter"]):
            self.assertEqual(
                self.svgnorm("--plain", "--strict", *words, stdin=filtered(SHADOW, BLUR)).err, "")

    def test_allow_takes_one_word_and_does_not_flatten(self):
        self.write("a.svg", LABEL)
        self.assertEqual(self.svgnorm("--allow", "shadow", "a.svg").out, LABEL)

    def test_an_unknown_code_suggests_the_nearest(self):
        for typed, meant in (("shadwo", "shadow"), ("images", "image"), ("blur", "filter")):
            self.refused(f'no code is called "{typed}"; did you mean {meant}\\?', "--allow", typed)


class IdleOptions(Case):
    def test_an_option_that_does_nothing_gets_a_note(self):
        for options in (["--no-dedupe"], ["--no-join", "--for", "cutter"], ["--font", SANS],
                        ["--dedupe", "--merge"], ["--update"]):
            result = self.svgnorm(*options, "--strict", "--allow", "kept-text", stdin=LABEL)
            self.assertRegex(result.err, f"note: {options[0]} has no effect.*\\[ignored\\]")

    def test_a_font_alone_does_not_flatten(self):
        with_a_font = self.svgnorm("--font", SANS, stdin=LABEL)
        self.assertEqual(with_a_font.out, self.svgnorm(stdin=LABEL).out)
        self.assertIn("--font has no effect: no text is outlined", with_a_font.err)

    def test_a_name_that_belies_its_content(self):
        self.write("in/a.svg")
        self.write("in/b.svg")
        self.assertIn("note: both.svg is a folder", self.svgnorm("in", "-o", "both.svg").err)

    def test_a_folder_with_no_svg_fails_under_strict(self):
        self.write("in/notes.txt")
        self.assertIn("warning: found no SVG", self.svgnorm("--check", "in").err)
        self.refused(r"error: found no SVG.*\[files\]", "--strict", "-q", "--check", "in")
        self.assertEqual(self.svgnorm("--strict", "--allow", "files", "--check", "in").err, "")

    def test_and_one_that_acts_does_not(self):
        for options in (["--no-dedupe", "--for", "laser"], ["--font", SANS, "--plain"]):
            self.assertNotIn("[ignored]", self.svgnorm(*options, stdin=LABEL).err)


class Advice(Case):
    def assert_advice_works(self, drawing, code, advice, *options):
        [message] = re.findall(f".*\\[{code}\\]", self.svgnorm(*options, stdin=drawing).err)
        self.assertEqual(re.findall("--[a-z-]+", message), [advice])
        result = self.svgnorm(*options, advice, stdin=drawing)
        self.assertNotIn(advice, result.err)
        return result

    def test_a_glyph_names_the_least_tolerance_that_works(self):
        for tolerance in ("0.01", "0.05mm"):
            self.refused("use a --tolerance of 0.75 or more", "--for", "truetype", "-t", tolerance,
                         stdin=sheet('<circle r="9"/>').replace("mm", "0mm"))
        self.svgnorm("--for", "truetype", "-t", "0.75", stdin=sheet('<circle r="9"/>'))

    def test_doubled_lines(self):
        parts = "".join(f'<rect x="{x}" y="10" width="40" height="30" fill="none" stroke="red"/>'
                        for x in (10, 50))
        result = self.assert_advice_works(sheet(parts), "doubled", "--dedupe", "--for", "cutter")
        self.assertNotIn("[doubled]", result.err)

    def test_no_crop_keeps_what_a_dropped_mask_had_hidden(self):
        masked = sheet('<mask id="m"><image width="9" height="9" href="a.png"/></mask>'
                       '<rect width="150" height="20" mask="url(#m)"/>')
        for drawing in (sheet('<rect width="150" height="20"/>'), masked):
            result = self.assert_advice_works(drawing, "off-page", "--no-crop", "--for", "cutter")
            self.assertIn("L150 20", result.out)


class Help(Case):
    def test_the_short_one_fits_a_screen(self):
        lines = self.svgnorm("-h").out.splitlines()
        self.assertLess(len(lines), 24)
        self.assertLess(max(map(len, lines)), 80)
        self.assertLessEqual(set(re.findall("--[a-z-]+", " ".join(lines))),
                             set(re.findall("--[a-z-]+", self.svgnorm("--help").out)))

    def test_a_target_is_its_flags_and_no_more_than_the_help_says(self):
        section = self.svgnorm("--help").out.split("\nTargets:\n")[1].split("\n\n")[0]
        rows = re.findall(r"^  (\w+) .*?: ([^;\n]*)(.*)", re.sub(r"\n {4,}", " ", section), re.M)
        self.assertEqual(len(rows), 7)
        self.write("in/off.svg", sheet('<rect width="150" height="9" fill="none" stroke="red"/>'))
        self.write("in/pens.svg", sheet('<g stroke="red"><path d="M1 1H9" stroke-width="2"/>'
                                        '<path d="M9 1H20"/></g>'))
        self.write("in/icon.svg", (TESTDATA / "stroke-icon.svg").read_bytes())
        self.write("in/text.svg", svg('<text y="20">a</text>'))
        for name, flags, beyond in rows:
            results = []
            for options in (["--for", name], flags.split()):
                status = self.svgnorm(*options, "in", "-o", "out", status=None).returncode
                self.svgnorm(*options, "--allow", "off-page", "in", "-o", "out")
                results.append((status,
                                [self.read(f"out/{file}") for file in self.files("out")]))
            (status, files), (status_of_flags, files_of_flags) = results
            self.assertEqual(files != files_of_flags,
                             bool(re.search("refits|line width|fills become", beyond)), name)
            self.assertEqual(status != status_of_flags, "is refused" in beyond, name)


if __name__ == "__main__":
    unittest.main()
