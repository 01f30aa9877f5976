"""The npm package, installed offline in an empty folder."""
import json
import os
import pty
import re
import shutil
import subprocess

from configured import write_project
from released import PortCase, lasting_folder, package, succeed
from support import AFTER, BEFORE, BINARY, ROOT, svg

EXAMPLES = ROOT / "tests/packages/npm"
TOOLS = ROOT / "packages/node_modules"


def install(folder):
    (folder / "package.json").write_text("{}")
    succeed("npm", "install", "--offline", "--no-audit", "--cache", folder / "cache",
            package("svgnorm-{}.tgz"), cwd=folder)


class Command(PortCase):

    @classmethod
    def setUpClass(cls):
        cls.project = lasting_folder(cls)
        install(cls.project)
        cls.program = cls.project / "node_modules/.bin/svgnorm"

    def test_npx_runs_it(self):
        source = self.write("a.svg")
        self.assertEqual(succeed("npx", "--offline", "svgnorm", source, cwd=self.project), AFTER)

    def test_it_brings_nothing_else(self):
        modules = self.project / "node_modules"
        self.assertEqual([path.name for path in modules.glob("[!.]*")], ["svgnorm"])
        self.assertNotIn("scripts", json.loads((modules / "svgnorm/package.json").read_text()))
        for name in ("Arseny Kapoulkine", "Behdad Esfahbod", "Brotli", "WOFF2", "Unicode"):
            self.assertIn(name, (modules / "svgnorm/NOTICES").read_text())

    def test_it_finds_the_fonts_of_the_system(self):
        self.write("a.svg", svg('<text y="20" font-family="Arial">Ab \u2603</text>'))
        ours = self.outcome(self.program, "--plain", "../a.svg")
        self.assertIn(b'<path aria-label="Ab', ours["out"])
        self.assertNotIn(b"[font]", ours["err"])
        self.assertEqual(ours, self.outcome(BINARY, "--plain", "../a.svg"))

    def test_it_gives_the_bytes_of_the_native_program(self):
        self.check_same_as_native()

    def test_a_configuration_gives_the_bytes_of_the_native_program(self):
        results = []
        for folder, program in ("ours", self.program), ("native", BINARY):
            write_project(self, folder)
            self.write(f"{folder}/dist/web/gone.svg")
            said = succeed(program, "-c", "svgnorm.toml", "--report", "report.json",
                           cwd=self.folder / folder)
            results.append({name: self.read(f"{folder}/{name}")
                            for name in self.files(folder)} | {"said": said})
        self.assertEqual(*results)
        self.assertIn("app/res/drawable/hero_1.xml", results[0])
        self.assertEqual((self.project / "node_modules/svgnorm/schema.json").read_text(),
                         self.svgnorm("--generate", "schema").out)

    def test_it_converts_source_files_and_prunes(self):
        self.check_suites("node", "test_source_files", "test_prune")

    def test_files_are_safe(self):
        self.check_suites("node", "test_files", "test_faults")

    def test_it_reads_every_form_of_input(self):
        self.check_suites("node", "test_inputs")


class CommandAsOnWindows(PortCase):
    """With a stand-in for what Node.js does there."""

    @classmethod
    def setUpClass(cls):
        project = lasting_folder(cls)
        install(project)
        cls.program = project / "node_modules/.bin/svgnorm"
        cls.env = {**os.environ, "NODE_OPTIONS": f"--require {EXAMPLES}/as-windows.cjs"}

    def test_a_console_gets_text(self):
        self.write("é日本.svg")
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        subprocess.run([self.program, "--check", "é日本.svg", "Ж.svg"], cwd=self.folder,
                       stdout=theirs, stderr=theirs, env=self.env, timeout=60)
        os.write(theirs, b"END")
        os.close(theirs)
        seen = b""
        while not seen.endswith(b"END"):
            seen += os.read(ours, 4096)
        self.assertRegex(seen.decode(), r"^Ж.svg: error: cannot open.*\né日本.svg\r\nEND$")

    def test_a_rename_is_tried_again(self):
        self.write("a.svg")
        self.refused("another program has it open", "-i", "a.svg", env={**self.env, "BUSY": "99"})
        self.assertEqual((self.files(), self.read("a.svg")), (["a.svg"], BEFORE))
        self.svgnorm("-i", "a.svg", env={**self.env, "BUSY": "9"})
        self.assertEqual((self.files(), self.read("a.svg")), (["a.svg"], AFTER))

    def test_but_not_over_what_the_other_program_has_saved(self):
        self.write("a.svg")
        self.refused("another program has it open", "-i", "a.svg",
                     env={**self.env, "BUSY": "3", "SAVED": "saved"})
        self.assertEqual((self.files(), self.read("a.svg")), (["a.svg"], "saved"))

    def test_a_read_only_target_is_replaced_and_stays_read_only(self):
        path = self.write("a.svg")
        path.chmod(0o444)
        self.svgnorm("-i", "a.svg", env=self.env)
        self.assertEqual((self.read("a.svg"), path.stat().st_mode & 0o777), (AFTER, 0o444))

    def test_a_file_with_the_name_of_a_device_is_a_file(self):
        self.write("in/aux.svg")
        self.svgnorm("in", "-o", "out", env=self.env)
        self.assertEqual(self.read("out/aux.svg"), AFTER)


class Imports(PortCase):

    def setUp(self):
        super().setUp()
        install(self.folder)
        shutil.copytree(EXAMPLES, self.folder, dirs_exist_ok=True)
        for tool in ("svgo", "vite", "@types"):
            (self.folder / "node_modules" / tool).symlink_to(TOOLS / tool)

    def tool(self, name, *arguments):
        return succeed(TOOLS / ".bin" / name, *arguments, cwd=self.folder)

    def test_the_api(self):
        self.assertRegex(
            succeed("node", "--test", "--test-reporter=tap", "api.test.mjs", cwd=self.folder),
            r"# pass [1-9]\d*\n# fail 0")

    def test_the_types(self):
        shutil.copy(self.folder / "typed.mts", self.folder / "typed.cts")
        for options in ("--module nodenext typed.mts typed.cts",
                        "--module esnext --moduleResolution bundler typed.mts"):
            self.assertEqual(
                self.tool("tsc", "--strict", "--noEmit", "--target", "esnext", *options.split()),
                "")

    def test_the_examples_in_the_manual_compile(self):
        pages = [ROOT / "packages/npm/README.md", *(ROOT / "docs").rglob("*.md")]
        examples = [
            code for page in pages
            for code in re.findall(r"```js\n(.*?)```", page.read_text(), re.S)]
        self.assertGreater(len(examples), 4)
        names = [self.write(f"example{i}.mts", f"{code}declare const svg: string;")
                 for i, code in enumerate(examples)]
        self.assertEqual(
            self.tool("tsc", "--strict", "--noEmit", "--target", "esnext", "--module", "nodenext",
                      *names), "")

    def test_the_svgo_plugin(self):
        self.write("a.svg")
        self.assertEqual(
            self.tool("svgo", "a.svg", "-o", "-").strip(),
            '<svg xmlns="http://www.w3.org/2000/svg"><path d="M0 0c5.519 0 10 4.481 10 10"/></svg>')
