"""--config: several outputs from one file."""
import json
import re
import subprocess
import tomllib
import unittest

import jsonschema

from configured import COMMANDS, SOURCES, STORED, icon, write_project
from support import BINARY, ROOT, Case

BUILD = "-c", "svgnorm.toml"
WEB = '[outputs.web]\ninput = "icons"\noutput = "dist"\n'
OTHER = '[outputs.b]\ninput = "icons"\n'
OVERRIDE = "[[outputs.web.overrides]]\n"
# What follows WEB, the line of the error, and its text.
MISTAKES = [
    ("tolerence = 1", 4, 'unknown key "tolerence"; did you mean `tolerance`?'),
    ("inPlace = true", 4, "did you mean `in-place`?"),
    ('plain = "yes"', 4, "`plain`: expected true or false, got a string"),
    ('precision = "3"', 4, "`precision`: expected a number"),
    ("allow = [\n'shadow',\n3]", 6, "`allow`: expected a string, or a list of strings"),
    ("allow = [\n'shadwo']", 5, "did you mean shadow?"),
    ("\nfor = 'ios'", 5, "`for`: expected one of"),
    ("for = android", 4, "a word needs quotes"),
    ("font = 'nowhere'", 4, "there is no file or folder nowhere"),
    ("jobs = 2", 4, "is for the whole run"),
    ("size = ", 4, "not valid TOML"),
    ("\nsize = 'page'", 5, '`size = "page"` needs `page`'),
    ("[outputs.b]\ninput = 'iconz'", 5, "there is no file or folder iconz"),
    ("[outputs.b]\noutput = 'b'", 4, "`input` is missing"),
    (OTHER, 4, "`output` is missing"),
    (OTHER + "output = 'art/Plain.svg'", 6, "`output` art/Plain.svg must be a folder"),
    (OTHER + "output = 'dist'", 6, 'the output "web" and the output "b" would both write'),
    (OTHER + "in-place = true", 4, 'would overwrite icons/dome.svg, which the output "web" reads'),
    (OVERRIDE + "size = 2", 4, "`files` is missing"),
    (OVERRIDE + "files = '*'\noutput = 'x'", 6, "not for an override"),
    (OVERRIDE + "files = '*'\nfor = 'android'", 4, "cannot change the format"),
    ("[outputs.web.overrides]", 4, "expected a list of tables"),
    ("[[overrides]]", 4, "belongs to a named output"),
    ("[output.b]", 4, "`output`: expected a string, got a table"),
]


class ConfigurationCase(Case):
    def setUp(self):
        super().setUp()
        write_project(self)

    def outputs(self, folder="."):
        return {name: self.read(f"{folder}/{name}") for name in self.files(folder)
                if name.startswith(("dist/", "app/"))}


class StoredVersion(ConfigurationCase):
    def test_it_gives_what_the_commands_give_from_any_folder(self):
        write_project(self, "by hand")
        for line in COMMANDS:
            subprocess.run([BINARY, "--strict", *line.split()], cwd=self.folder / "by hand",
                           check=True)
        write_project(self, "else/[where]")
        for folder in ".", "else/[where]":
            result = self.svgnorm("--config", f"{folder}/svgnorm.toml")
            self.assertEqual(result.err + result.out, "")
            self.assertEqual(self.outputs(folder), self.outputs("by hand"))
        self.assertEqual(len(self.outputs()), 10)

    def test_it_is_read_only_when_named(self):
        self.assertIn("M2 12c", self.svgnorm(stdin=icon()).out)
        self.assertEqual(self.outputs(), {})

    def test_check_fails_after_a_source_is_changed_added_or_deleted(self):
        for change, count in ((lambda: self.write("icons/dome.svg", icon(12)), 4),
                              (lambda: self.write("icons/new.svg", icon()), 4),
                              ((self.folder / "icons/new.svg").unlink, 2)):
            self.svgnorm(*BUILD)
            self.assertEqual(self.svgnorm(*BUILD, "--check").out, "")
            change()
            before = self.outputs()
            self.assertEqual(len(self.svgnorm(*BUILD, "--check", status=1).out.split()), count)
            self.assertEqual(self.outputs(), before)

    def test_arguments_choose_outputs(self):
        self.svgnorm(*BUILD, "pdf", "web")
        self.assertEqual({name.split("/")[1] for name in self.outputs()}, {"pdf", "web"})
        self.refused('no output called "wev": choose among web, android, glyphs, pdf', *BUILD,
                     "wev")

    def test_there_is_one_report(self):
        report = json.loads(self.svgnorm(*BUILD, "--report", "-").out)
        self.assertEqual([file["name"] for file in report["files"]],
                         ["web"] * 2 + ["android"] * 4 + ["glyphs"] * 2 + ["pdf"] * 2)
        self.assertEqual((report["totals"]["files"], report["totals"]["pruned"]), (10, []))

    def test_a_message_names_its_output_and_speaks_of_keys(self):
        self.write("art/other.svg", SOURCES["art/hero-1.svg"])
        self.assertRegex(
            self.svgnorm(*BUILD, status=2).err,
            r"^art/other.svg:1:\d+: error: android: .*`flatten`")
        self.assertEqual(len(self.outputs()), 10)

    def test_as_people_save_it(self):
        self.svgnorm(*BUILD)
        for encoding in "utf-8-sig", "utf-16":
            self.write("svgnorm.toml", STORED.replace("\n", "\r\n").encode(encoding))
            self.svgnorm(*BUILD, "--check")


class Layers(ConfigurationCase):
    def assert_like(self, text, flags, command):
        self.write("svgnorm.toml", text)
        self.svgnorm(*BUILD, *flags.split())
        self.assertEqual(self.read("dist/dome.svg"),
                         self.svgnorm("icons/dome.svg", *command.split()).out)

    def test_the_innermost_wins_and_then_the_command_line(self):
        text = (
            f'precision = 1\n{WEB}precision = 2\n[[outputs.web.overrides]]\nfiles ='
            f' "{{}}"\nprecision = 3\n'
        )
        self.assert_like(text.format("icons/low/*"), "", "-p 2")
        self.assert_like(text.format("dome.svg"), "", "-p 3")
        self.assert_like(text.format("dome.svg"), "-p 0", "-p 0")

    def test_false_takes_a_flag_back(self):
        self.assert_like(f"plain = true\n{WEB}plain = false", "", "")
        self.assert_like(f'{WEB}for = "plotter"\nocclude = false', "--occlude", "--for plotter")

    def test_lists_add_up(self):
        self.assert_like(f'css = "path{{fill:red}}"\n{WEB}css = ["path{{opacity:.5}}"]', "",
                         "--css path{fill:red;opacity:.5}")

    def test_the_top_alone_is_one_output(self):
        self.assert_like(WEB.partition("\n")[2], "", "")

    def test_no_output_is_searched_for_inputs(self):
        self.write("svgnorm.toml",
                   'input = "."\n[outputs.a]\noutput = "dist/a"\n[outputs.b]\noutput = "dist/b"')
        self.svgnorm(*BUILD)
        self.svgnorm(*BUILD, "--check")

    def test_an_exclude_starts_at_the_file(self):
        write_project(self, "p")
        self.write("p/svgnorm.toml", f'{WEB}exclude = "icons/low/*"')
        self.svgnorm("-c", "p/svgnorm.toml")
        self.assertEqual(self.files("p/dist"), ["dome.svg"])

    def test_an_override_that_matches_nothing_is_a_warning(self):
        self.write("svgnorm.toml", f'{WEB}[[outputs.web.overrides]]\nfiles = "low/*"')
        self.assertRegex(
            self.svgnorm(*BUILD).err, r"^svgnorm.toml:5:9: warning: this override matches no")


class Mistakes(ConfigurationCase):
    def test_each_has_its_line_and_nothing_is_written(self):
        for text, line, message in MISTAKES:
            self.write("svgnorm.toml", WEB + text)
            self.refused(rf"^svgnorm.toml:{line}:\d+: error: .*{re.escape(message)}", *BUILD)
            self.assertEqual(self.outputs(), {})

    def test_one_output_cannot_read_another(self):
        self.write("dist/old.svg")
        self.write("svgnorm.toml", WEB + '[outputs.b]\ninput = "dist"\noutput = "b"')
        self.refused('"b" reads what the output "web" writes', *BUILD)

    def test_the_file_itself_is_safe(self):
        self.refused("^none.toml: error: cannot open", "-c", "none.toml")
        self.refused("svgnorm.toml is also an input", *BUILD, "--report", "svgnorm.toml")


class Schema(Case):
    def test_it_takes_the_stored_file_and_the_manual_s_and_no_mistake(self):
        schema = json.loads(self.svgnorm("--generate", "schema").out)
        pages = "".join(page.read_text() for page in (ROOT / "docs").rglob("*.md"))
        examples = re.findall(r"```toml\n(.*?)```", pages, re.S)
        self.assertTrue(examples)
        for text in [STORED, *examples]:
            jsonschema.validate(tomllib.loads(text), schema)
        for text in "tolerence = 1", "for = 'ios'", "allow = ['shadwo']", "jobs = 2", "plain = 1":
            self.assertRaises(jsonschema.ValidationError, jsonschema.validate,
                              tomllib.loads(WEB + text), schema)


if __name__ == "__main__":
    unittest.main()
