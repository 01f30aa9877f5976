"""The manual is in step with the program."""
import os
import re
import subprocess
import unittest

from support import BINARY, ROOT, TESTDATA, Case

PAGES = [ROOT / "README.md", ROOT / "packages/npm/README.md", *(ROOT / "docs").rglob("*.md")]


def text_of(page):
    return (ROOT / page).read_text()


def anchors_of(page):
    return {re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-")
            for title in re.findall("^#+ (.*)", text_of(page), re.M)}


class Manual(Case):
    def test_the_written_pages_are_current(self):
        self.write("README.md", text_of("README.md"))
        self.write("docs/options.md", "")
        subprocess.run([ROOT / "scripts/write-reference", BINARY, self.folder], check=True)
        for page in self.files():
            self.assertEqual(self.read(page), text_of(page), "run scripts/write-reference")

    def test_it_has_every_code_and_option(self):
        codes = re.findall(r'\{Code::\w+, "(.*?)"', text_of("src/messages/codes.hpp"))
        options = re.findall(r"(?<!;)--[a-z-]+", self.svgnorm("--help").out)
        terms = " ".join(re.findall("^- `(.*?)`", text_of("docs/options.md"), re.M)).split()
        self.assertIn("shadow", codes)
        self.assertEqual(set(codes + options) - set(terms), set())

    def test_it_has_every_ending_of_a_source_file(self):
        table = text_of("src/cli/file_names.cpp").split("source_endings =")[1].split(";")[0]
        rows = text_of("docs/other-files.md").split("| Kind | Endings |")[1].split("\n\n")[0]
        self.assertEqual(sorted(re.findall(r"\.(\w+)", table)), sorted(re.findall(r"`(\w+)`",
                                                                                  rows)))

    def test_every_link_leads_somewhere(self):
        for page in PAGES:
            for path, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", text_of(page)):
                target = os.path.normpath(page.parent / path) if path else page
                self.assertTrue(os.path.exists(target), f"{page}: {path}")
                if anchor:
                    self.assertIn(anchor, anchors_of(target), page)

    def test_the_pictures_show_real_results(self):
        for page, source, options in (
                ("README.md", "example", []),
                ("docs/guides/before-after.svg", "example", []),
                ("docs/guides/glyph.svg", "stroke-icon", ["--for", "font"]),
                ("docs/guides/badge.svg", "left-clones", ["--plain"]),
                ("docs/guides/cutting-order.svg", "two-parts", ["--for", "laser"])):
            result = self.svgnorm(*options, TESTDATA / f"{source}.svg").out
            self.assertIn(result.split(' d="')[1].split('"')[0], text_of(page))

    def test_the_examples_are_current(self):
        for page in ("docs/normalizing.md", "docs/flattening.md"):
            before, option, after = re.search(r"\$ echo '(.*?)' \| svgnorm (\S+)\n(.*?)\n```",
                                              text_of(page), re.S).groups()
            self.assertEqual(self.svgnorm(option, stdin=before).out.strip(), after)


if __name__ == "__main__":
    unittest.main()
