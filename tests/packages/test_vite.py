"""The npm package's Vite plugin, in real builds."""
import base64
import gzip
import re
import shutil

from browser import served, start_browser
from released import package, succeed
from support import AFTER, BEFORE, CUBIC, ROOT, Case

TOOLS = ROOT / "packages/node_modules"


class Vite(Case):

    def setUp(self):
        super().setUp()
        self.write("package.json", "{}")
        succeed("npm", "install", "--offline", "--no-audit", "--cache", self.folder / "cache",
                package("svgnorm-{}.tgz"), cwd=self.folder)
        shutil.copytree(ROOT / "tests/packages/npm", self.folder, dirs_exist_ok=True)
        (self.folder / "node_modules/vite").symlink_to(TOOLS / "vite")

    def tool(self, name, *arguments):
        return succeed(TOOLS / ".bin" / name, *arguments, cwd=self.folder)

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

    def build_with_vite(self, code, config, options=""):
        self.write("index.html", '<script type="module" src="./main.mjs"></script>')
        self.write("main.mjs", code)
        self.write("vite.config.mjs", f"""import {{svgnorm}} from 'svgnorm/vite';
            export default {{plugins: [svgnorm({options})], {config}}};""")
        self.tool("vite", "build")

    def built(self, pattern):
        [path] = self.folder.glob(f"dist/{pattern}")
        return path.read_bytes()

    def test_vite_reads_raw_files_from_the_public_folder(self):
        self.write("static/a.svg")
        self.build_with_vite("import a from '/a.svg?raw'; console.log(a);", "publicDir: 'static'")
        self.assertIn(CUBIC, self.built("assets/*.js").decode())
        self.assertEqual(self.built("a.svg").decode(), BEFORE)

    def test_vite_converts_what_a_worker_imports(self):
        self.write("a.svg")
        self.write("worker.mjs", """import url from './a.svg';
            import raw from './a.svg?raw';
            postMessage([url, raw]);""")
        self.build_with_vite("new Worker(new URL('./worker.mjs', import.meta.url));", "")
        self.assertEqual(self.built("assets/a-*.svg").decode(), AFTER)
        self.assertIn(CUBIC, self.built("assets/worker-*.js").decode())

    def test_vite_converts_compressed_and_renamed_assets(self):
        self.write("a.svg")
        self.write("b.svgz", gzip.compress(BEFORE.encode()))
        self.build_with_vite(
            "import a from './a.svg'; import b from './b.svgz?url'; console.log(a, b);",
            "build: {rollupOptions: {output: {assetFileNames: '[name].bin'}}}")
        self.assertEqual(self.built("a.bin").decode(), AFTER)
        self.assertEqual(gzip.decompress(self.built("b.bin")).decode(), AFTER)

    def test_vite_converts_what_a_library_imports(self):
        self.write("a.svg")
        self.write("b.svg")
        self.build_with_vite(
            "export {default as a} from './a.svg'; export {default as b} from './b.svg?no-inline';",
            "build: {lib: {entry: 'main.mjs', formats: ['es'], fileName: 'lib'}}")
        [data] = re.findall(rb"svg\+xml;base64,([\w+/=]+)", self.built("lib.*js"))
        self.assertEqual(base64.b64decode(data).decode(), AFTER)
        self.assertEqual(self.built("b.svg").decode(), AFTER)

    def test_vite_outlines_text_with_the_fonts_of_the_system_and_can_be_strict(self):
        code = "import a from './a.svg'; console.log(a);"
        self.write("a.svg", '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 99 99">'
                   '<text y="20" font-family="No Such Family">Start</text></svg>')
        with self.assertRaisesRegex(AssertionError, r"a.svg:1:.*No Such Family.*\[font\]"):
            self.build_with_vite(code, "", "{plain: true, strict: true}")
        self.build_with_vite(code, "", "{plain: true, strict: true, allow: ['font']}")
        self.assertIn(b'<path aria-label="Start" d="M', self.built("assets/*.svg"))

    def test_vite_refuses_dxf(self):
        with self.assertRaisesRegex(AssertionError, "cannot take the format dxf"):
            self.build_with_vite("", "", "{format: 'dxf'}")

    def test_a_broken_asset_stops_a_vite_build(self):
        for name in ("linked.svg", "imported.svg", "raw.svg"):
            self.write(name, "<svg>\n<g></h>" if name == "imported.svg" else BEFORE)
        with self.assertRaisesRegex(AssertionError, "imported.svg:2:6: malformed XML"):
            self.tool("vite", "build")
