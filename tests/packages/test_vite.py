"""The npm package's Vite plugin, in real builds."""
import base64
import gzip
import re
import shutil

from browser import served, start_browser
from released import package, succeed
from support import AFTER, BEFORE, CUBIC, ROOT, Case, svg

TOOLS = ROOT / "packages/node_modules"
ARC = "M0 0A10"
NO_INLINING = "build: {assetsInlineLimit: 0}"
# It makes a module of the file's text, as plugins for Vue and Svelte do in these two hooks.
READER = """{{name: 'reader', enforce: 'pre', {hook}(...given) {{
    const [file, query] = given[{at}].split('?');
    if (query === 'component') return `export default ${{JSON.stringify(read(file, 'utf8'))}}`;
}}}}"""
ICONS = """{name: 'icons', resolveId: id => id.startsWith('~icons/') ? id : null,
    load: id => id.startsWith('~icons/') ? `export default ${JSON.stringify(read('a.svg', 'utf8'))}`
        : null}"""


class Vite(Case):

    def setUp(self):
        super().setUp()
        self.write("package.json", "{}")
        succeed("npm", "install", "--offline", "--no-audit", "--cache", self.folder / "cache",
                package("svgnorm-{}.tgz"), cwd=self.folder)
        shutil.copytree(ROOT / "tests/packages/npm", self.folder, dirs_exist_ok=True)
        for tool in ("svgo", "vite", "vite-plugin-svgr"):
            (self.folder / "node_modules" / tool).symlink_to(TOOLS / tool)
        self.write("node_modules/react/index.js", "export const createElement = console.log;")
        self.write("node_modules/react/jsx-runtime.js", "export const jsx = console.log;")

    def tool(self, name, *arguments):
        return succeed(TOOLS / ".bin" / name, *arguments, cwd=self.folder)

    def test_a_vite_build(self):
        for name in ("linked.svg", "imported.svg", "raw.svg"):
            self.write(name, f"{BEFORE}<!--{name}-->")
        self.assertNotIn("externalized",
                         self.tool("vite", "build", "--assetsInlineLimit", "0"))
        self.assertEqual(sorted(path.read_text() for path in self.folder.glob("dist/assets/*.svg")),
                         [f"{AFTER}<!--imported.svg-->", f"{AFTER}<!--linked.svg-->"])
        with served(self.folder / "dist") as (address, _), start_browser() as browser:
            browser.get(address)
            self.assertEqual(
                browser.execute_script("return document.querySelector('pre').textContent"),
                f"{AFTER}<!--raw.svg-->{CUBIC}")

    def configure(self, code, config, options="", plugins=None):
        self.write("index.html", '<script type="module" src="./main.mjs"></script>')
        self.write("main.mjs", code)
        self.write("vite.config.mjs", f"""import {{readFileSync as read}} from 'node:fs';
            import {{svgnorm}} from 'svgnorm/vite';
            import svgr from 'vite-plugin-svgr';
            export default {{plugins: [{plugins or f"svgnorm({options})"}], {config}}};""")

    def build_with_vite(self, *arguments, **options):
        self.configure(*arguments, **options)
        return self.tool("vite", "build")

    def inlined(self, pattern):
        return [base64.b64decode(data).decode()
                for data in re.findall(rb"svg\+xml;base64,([\w+/=]+)", self.built(pattern))]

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
        self.build_with_vite("new Worker(new URL('./worker.mjs', import.meta.url));", NO_INLINING)
        self.assertEqual(self.built("assets/a-*.svg").decode(), AFTER)
        self.assertIn(CUBIC, self.built("assets/worker-*.js").decode())

    def test_vite_converts_compressed_and_renamed_assets(self):
        self.write("a.svg")
        self.write("b.svgz", gzip.compress(BEFORE.encode()))
        self.build_with_vite(
            "import a from './a.svg'; import b from './b.svgz?url'; console.log(a, b);",
            "build: {assetsInlineLimit: 0,"
            "rollupOptions: {output: {assetFileNames: '[name].bin'}}}")
        self.assertEqual(self.built("a.bin").decode(), AFTER)
        self.assertEqual(gzip.decompress(self.built("b.bin")).decode(), AFTER)

    def test_vite_converts_what_a_library_imports(self):
        self.write("a.svg")
        self.write("b.svg")
        self.build_with_vite(
            "export {default as a} from './a.svg'; export {default as b} from './b.svg?no-inline';",
            "build: {lib: {entry: 'main.mjs', formats: ['es'], fileName: 'lib'}}")
        self.assertEqual(self.inlined("lib.*js"), [AFTER])
        self.assertEqual(self.built("b.svg").decode(), AFTER)

    def test_vite_outlines_text_with_the_fonts_of_the_system_and_can_be_strict(self):
        code = "import a from './a.svg'; console.log(a);"
        self.write("a.svg", '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 99 99">'
                   '<text y="20" font-family="No Such Family">Start</text></svg>')
        with self.assertRaisesRegex(AssertionError, r"a.svg:1:.*No Such Family.*\[font\]"):
            self.build_with_vite(code, "", "{plain: true, strict: true}")
        self.build_with_vite(code, NO_INLINING, "{plain: true, strict: true, allow: ['font']}")
        self.assertIn(b'<path aria-label="Start" d="M', self.built("assets/*.svg"))

    def test_vite_refuses_dxf(self):
        with self.assertRaisesRegex(AssertionError, "cannot take the format dxf"):
            self.build_with_vite("", "", "{format: 'dxf'}")

    def test_a_broken_asset_stops_a_vite_build(self):
        for name in ("linked.svg", "imported.svg", "raw.svg"):
            self.write(name, "<svg>\n<g></h>" if name == "imported.svg" else BEFORE)
        with self.assertRaisesRegex(AssertionError, "imported.svg:2:6: malformed XML"):
            self.tool("vite", "build")

    def test_components_are_converted_in_any_order(self):
        self.write("a.svg", svg('<circle r="5" transform="translate(77 77)"/>'))
        for query, other in (("react", "svgr()"),
                             ("component", READER.format(hook="load", at=0)),
                             ("component", READER.format(hook="transform", at=1))):
            for plugins in (f"svgnorm({{flatten: true}}), {other}",
                            f"{other}, svgnorm({{flatten: true}})"):
                with self.subTest(plugins):
                    self.build_with_vite(f"import A from './a.svg?{query}'; console.log(A);", "",
                                         plugins=plugins)
                    code = self.built("assets/*.js").decode()
                    self.assertIn("M82 77C", code)
                    self.assertNotIn("circle", code)

    def test_the_dev_server_converts_a_component_and_follows_its_file(self):
        self.write("a.svg")
        self.configure("", "", plugins="svgr(), svgnorm()")
        self.write("dev.mjs", """import fs from 'node:fs';
            import {setTimeout} from 'node:timers/promises';
            import {createServer} from 'vite';
            const server = await createServer({server: {middlewareMode: true, ws: false},
                optimizeDeps: {noDiscovery: true}});
            const code = async () => (await server.transformRequest('/a.svg?react')).code;
            const first = await code();
            const moved = fs.readFileSync('a.svg', 'utf8').replace('M0 0', 'M0 20');
            for (let i = 0; i < 100 && await code() === first; i++) {
                fs.writeFileSync('a.svg', moved);
                await setTimeout(200);
            }
            console.log(first, await code());
            await server.close();""")
        self.assertRegex(succeed("node", "dev.mjs", cwd=self.folder), f"(?s){CUBIC}.*M0 20C")

    def test_with_no_copy_path_data_is_converted_or_there_is_a_warning(self):
        self.write("a.svg", BEFORE.replace("<svg", '<svg viewBox="0 0 10 10"'))
        for module, other in (("./a.svg?react", "svgr({include: 'a.svg?react'})"),
                              ("~icons/set/a", ICONS)):
            with self.subTest(module):
                code = f"import A from '{module}'; console.log(A);"
                self.build_with_vite(code, "", plugins=f"{other}, svgnorm({{strict: true}})")
                self.assertIn(CUBIC, self.built("assets/*.js").decode())
                self.assertIn("left as it is", self.build_with_vite(
                    code, "", plugins=f"{other}, svgnorm({{flatten: true}})"))
                with self.assertRaisesRegex(AssertionError, "left as it is"):
                    self.build_with_vite(
                        code, "", plugins=f"{other}, svgnorm({{flatten: true, strict: true}})")
                self.build_with_vite(code, "", plugins=f"""{other},
                    svgnorm({{flatten: true, strict: true, allow: ['plugin']}})""")

    def test_arcs_that_svgo_makes_of_the_copy_do_not_pass(self):
        self.write("a.svg")
        other = """{name: 'optimizer', enforce: 'pre', async load(id) {
            if (!id.endsWith('.svg')) return null;
            const {data} = (await import('svgo')).optimize(read(id, 'utf8'));
            return `export default ${JSON.stringify(data)}`;
        }}"""
        code = "import a from './a.svg'; console.log(a);"
        self.build_with_vite(code, "", plugins=f"{other}, svgnorm()")
        self.assertIn(b"c5.519", self.built("assets/*.js"))
        self.assertIn("optimizer makes arcs", self.build_with_vite(
            code, "", plugins=f"{other}, svgnorm({{flatten: true}})"))

    def test_another_result_has_another_name(self):
        self.write("a.svg")
        self.write("b.svg", f"{BEFORE}<!--b-->")
        self.write("a.css", "a {background: url(./b.svg)}")

        def names(options):
            self.build_with_vite("import a from './a.svg'; import './a.css'; console.log(a);",
                                 NO_INLINING, options)
            for asset, user in (("a-*.svg", "*.js"), ("b-*.svg", "*.css")):
                [path] = self.folder.glob(f"dist/assets/{asset}")
                self.assertIn(path.name, self.built(f"assets/{user}").decode())
            return {path.name for path in self.folder.glob("dist/assets/*")}

        first = names("")
        self.assertEqual(first & names("{to: 'quad'}"), set())
        self.assertEqual(first, names("{strict: true}"))

    def test_the_inline_limit_holds(self):
        self.write("a.svg")
        self.write("large.svg", f"{BEFORE}<!--{'x' * 9000}-->")
        self.write("b.png", b"x" * 5000)
        code = """import a from './a.svg'; import large from './large.svg'; import b from './b.png';
            console.log(a, large, b);"""
        for limit in ("8000", "(file, content) => content.length < 8000"):
            build = f"build: {{assetsInlineLimit: {limit}}}"
            for config in (build, f"{NO_INLINING}, environments: {{client: {{{build}}}}}"):
                with self.subTest(config):
                    self.build_with_vite(code, config)
                    self.assertEqual(self.inlined("assets/*.js"), [AFTER])
                    self.assertIn(b"data:image/png", self.built("assets/*.js"))
                    self.assertIn(CUBIC, self.built("assets/*.svg").decode())

    def test_the_inline_limit_measures_the_result(self):
        self.write("a.svg")
        self.build_with_vite("import a from './a.svg'; console.log(a);",
                             f"build: {{assetsInlineLimit: {len(BEFORE) + 1}}}")
        self.assertEqual(self.built("assets/*.svg").decode(), AFTER)

    def test_whatever_is_inlined_is_converted(self):
        for name in ("import", "url", "css", "html"):
            self.write(f"{name}.svg", f"{BEFORE}\n<!-- {name} \\ 5% #é -->\n")
        library = "build: {lib: {entry: 'main.mjs', formats: ['es'], fileName: 'lib'}}"
        for query, config in (("", ""), ("?inline", NO_INLINING), ("", library)):
            with self.subTest(query + config):
                self.write("a.css", f"a {{background: url('./css.svg{query}')}}")
                self.configure(f"""import a from './import.svg{query}'; import './a.css';
                    console.log(a, new URL('./url.svg{query}', import.meta.url));""", config)
                self.write("index.html", self.read("index.html") + f'<img src="html.svg{query}">')
                self.tool("vite", "build")
                places = {"**/*js": ["import", "url"], "**/*.css": ["css"]}
                for pattern, names in (places if config == library
                                       else {**places, "index.html": ["html"]}).items():
                    self.assertEqual(self.inlined(pattern),
                                     [f"{AFTER}\n<!-- {name} \\ 5% #é -->\n" for name in names])

    def test_include_and_exclude(self):
        self.write("worker.mjs", "import a from './icons/old/w.svg?no-inline'; postMessage(a);")
        self.write("icons/old/w.svg", f"{BEFORE}<!--w-->")
        for name, is_converted in (("icons/a", True), ("icons/old/a", False), ("a", False)):
            self.write(f"{name}.svg")
            self.build_with_vite(
                "".join(f"import {query} from './{name}.svg?{query}'; console.log({query});"
                        for query in ("url", "raw", "react", "inline"))
                + "new Worker(new URL('./worker.mjs', import.meta.url));", NO_INLINING,
                plugins="svgr(), svgnorm({include: 'icons/**', exclude: [/old/]})")
            code = self.built("assets/index-*.js").decode()
            self.assertEqual((code.count(CUBIC), code.count(ARC), self.inlined("assets/index-*")),
                             (2, 0, [AFTER]) if is_converted else (0, 2, []))
            self.assertEqual(self.built("assets/a-*").decode(), AFTER if is_converted else BEFORE)
            self.assertIn(ARC, self.built("assets/w-*").decode())
