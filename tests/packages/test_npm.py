"""The npm package, installed offline in an empty folder."""
import json
import shutil

from browser import served, start_browser
from released import PortCase, lasting_folder, package, succeed
from support import AFTER, BEFORE, CUBIC, ROOT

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

    def test_it_is_small_and_brings_nothing_else(self):
        modules = self.project / "node_modules"
        self.assertEqual([path.name for path in modules.glob("[!.]*")], ["svgnorm"])
        self.assertNotIn("scripts", json.loads((modules / "svgnorm/package.json").read_text()))
        self.assertLess((modules / "svgnorm/svgnorm.wasm").stat().st_size, 1_500_000)
        self.assertIn("Arseny Kapoulkine", (modules / "svgnorm/NOTICES").read_text())

    def test_it_gives_the_bytes_of_the_native_program(self):
        self.check_same_as_native()

    def test_files_are_safe(self):
        self.check_suites("node", "test_files", "test_faults")

    def test_it_reads_every_form_of_input(self):
        self.check_suites("node", "test_inputs")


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

    def test_the_svgo_plugin(self):
        self.write("a.svg")
        self.assertEqual(
            self.tool("svgo", "a.svg", "-o", "-").strip(),
            '<svg xmlns="http://www.w3.org/2000/svg"><path d="M0 0c5.519 0 10 4.481 10 10"/></svg>')

    def test_a_vite_build(self):
        for name in ("linked.svg", "imported.svg", "raw.svg"):
            self.write(name, f"{BEFORE}<!--{name}-->")
        self.assertNotIn("externalized", self.tool("vite", "build"))
        self.assertEqual(sorted(path.read_text() for path in self.folder.glob("dist/assets/*.svg")),
                         [f"{AFTER}<!--imported.svg-->", f"{AFTER}<!--linked.svg-->"])
        with served(self.folder / "dist") as (address, _), start_browser() as browser:
            browser.get(address)
            self.assertEqual(
                browser.execute_script("return document.querySelector('pre').textContent"),
                f"{AFTER}<!--raw.svg-->{CUBIC}")

    def test_a_broken_asset_stops_a_vite_build(self):
        for name in ("linked.svg", "imported.svg", "raw.svg"):
            self.write(name, "<svg>\n<g></h>" if name == "imported.svg" else BEFORE)
        with self.assertRaisesRegex(AssertionError, "imported.svg:2:6: malformed XML"):
            self.tool("vite", "build")
