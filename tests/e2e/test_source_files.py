"""Path data in files that are not SVG."""
import base64
import json
import unittest
from urllib.parse import quote

from support import Case

DOME = "M2 12a10 10 0 0 1 20 0z"
CURVES = "M2 12c0 -5.519 4.481 -10 10 -10c5.519 0 10 4.481 10 10z"
ICON = "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 24 24'><path d='@'/></svg>"
FILES = {
    "a.jsx":
        'export const A = p => <svg strokeWidth={2} {...p}><path d="@"/></svg>;',
    "a.html":
        '<!DOCTYPE html>\n<p>It\'s<br><svg width=24><path d="@"/></svg><script>new'
        ' Path2D("@")</script>',
    "b.html":
        '<html><style>a{clip-path:path("@")}</style><svg><path d="@"/></svg>'
        '<script>f(\'@\')</script></html>',
    "a.css":
        '.a { clip-path: path("@"); --b: \'@\' }',
    "a.json":
        '{"icons":{"a":{"body":"<path d=\\"@\\"/>"}, "b": "\\u003Cpath d=\\u0022@\\u0022"}}',
    "a.xaml":
        '<R xmlns:x="x"><Geometry x:Key="A">\r\n  F1 @\r\n</Geometry><Path Data="F0@"/></R>',
    "a.vue":
        '<template><svg><path :d="on ? \'@\' : off"/><path d="{{ d }}"/><path d="@"/>'
        '</svg></template>',
    "a.svelte":
        '<script>let d = `@`; /[\'"]/.test(x) // don\'t</script><path {d}/><path d=\'@\'/>',
    "a.ts":
        'const a = "<i title=\\"<path d=&quot;@&quot;/>\\">", b ='
        ' "{\\"d\\":\\"<path d=\\\\\\"@\\\\\\"/>\\"}";',
    "b.ts":
        'const a = {symbol: "path://@"}, b = <path d="@" strokeWidth="2" transform="1 2"/>;',
    "b.vue":
        '<svg><image href="data:image/svg+xml,%3Csvg%3E%3Cpath d=\'@\'/%3E%3C/svg%3E"/></svg>',
    "a.java":
        'String d = "@" + "@";',
    "strings.xml":
        '<resources><string name="a">@</string><b><![CDATA[@]]></b></resources>',
    "a.scss":
        f'$a: url("data:image/svg+xml,{ICON.replace("<", "%3c").replace(">", "%3e")}");', }


class SourceCase(Case):
    def converted(self, name, text, *options, warnings=0):
        self.write(name, text)
        result = self.svgnorm(name, *options)
        self.assertEqual(result.err.count("\n"), warnings, (text, result.err))
        return result.out

    def assert_left(self, text, *options, warnings=0):
        self.assertEqual(self.converted("a.js", text, *options, warnings=warnings), text)


class WholeStrings(SourceCase):
    def test_only_the_arc_changes_in_each_language(self):
        for name, text in FILES.items():
            self.assertEqual(self.converted(name, text.replace("@", DOME)),
                             text.replace("@", CURVES))

    def test_as_people_save_them(self):
        for encoding in "utf-8-sig", "utf-16", "cp1252":
            text = "// caf\xe9\r\nlet d = '@';\r\n"
            self.write("A.JS", text.replace("@", DOME).encode(encoding))
            self.assertEqual(
                self.svgnorm("A.JS").stdout,
                text.replace("@", CURVES).encode(encoding))

    def test_escaped_blanks_stay_outside_the_arc(self):
        for blank in "\\n", "\\r\\n\\t", "\\\\n", "&#10;", " \\\n":
            text = f'"{blank}M2{blank}12a10{blank}10 0 0 1 20 0{blank}z{blank}"'
            self.assertEqual(self.converted("a.js", text),
                             f'"{blank}M2{blank}12{CURVES[5:-1]}{blank}z{blank}"')

    def test_the_options_of_path_data_apply(self):
        self.assertEqual(
            self.converted("a.js", "'m1 1q3 3 6 0'", "--absolute", "--to", "cubic-only"),
            "'M1 1C3 3 5 3 7 1'")

    def test_a_fill_rule_stays_on_a_line_of_path_data(self):
        self.assertEqual(self.svgnorm("--path-data", stdin=f"F1 {DOME}\n").out, f"F1 {CURVES}\n")

    def test_an_option_that_needs_a_document_is_refused(self):
        self.write("a.jsx", FILES["a.jsx"].replace("@", DOME))
        for option in "-n", "--shapes", "--plain", "--for=font", "--trim":
            self.refused("a.jsx: error: --[a-z]+ needs an SVG document", "a.jsx", option)

    def test_an_svg_file_is_never_taken_for_source(self):
        for name in "a.svg", "a.txt":
            self.write(name, f'<svg><path d="{DOME}"></svg>')
            self.refused("malformed XML", name)
        self.refused("malformed XML",
                     stdin=f'<?xml version="1.0"?><!-- a --><svg><path d="{DOME}"></svg>')

    def test_a_pipe_may_hold_a_fragment_or_source(self):
        for text in '<path d="@"/>', '<g><path d="@"/></g><circle r="1"/>', FILES["a.jsx"]:
            self.assertEqual(
                self.svgnorm(stdin=text.replace("@", DOME)).out, text.replace("@", CURVES))
        self.assertEqual(self.svgnorm(stdin='<circle r="1"/>').out, '<circle r="1"/>')
        self.refused("not SVG", stdin="let a = 'no drawing';")


class DataUrls(SourceCase):
    def test_percent_escapes_stay_and_new_spaces_get_them(self):
        for around in "url({})", 'url("{}")', '"url(\\"{}\\")"', "<img srcset='{} 2x'>", "![a]({})":
            before, after = (around.format("data:image/svg+xml;charset=utf-8," +
                                           quote(ICON.replace("@", data)))
                             for data in (DOME, CURVES))
            self.assertEqual(self.converted("a.css", before), after)

    def test_base64_is_written_again(self):
        for spell in str, lambda text: text.replace("/", "\\/"), lambda text: quote(text, safe=""):
            before, after = ('{"a": "data:image/svg+xml;base64,%s"}' % spell(base64.b64encode(
                ICON.replace("@", data).replace("<path", "<!--???--><path").encode()).decode())
                for data in (DOME, CURVES))
            self.assertEqual(self.converted("a.json", before), after)

    def test_a_piece_of_base64_stays(self):
        spelled = base64.b64encode(ICON.replace("@", DOME).encode()).decode()
        self.assert_left(f'"data:image/svg+xml;base64,{spelled[:-7]}" + "{spelled[-7:]}"',
                         warnings=1)

    def test_a_percent_outside_a_url_is_no_escape(self):
        self.assert_left(f'"data:image/svg+xml," + x + "{quote(DOME)}"')


class WhatStays(SourceCase):
    def test_a_part_of_path_data_stays_with_a_warning(self):
        for text in (
                "`M0 0A${r} ${r} 0 ${big} 1 ${x} ${y}`", "`M${x} ${y}a5 5 0 0 1 10 0`",
                "`M2 12a10 10 0 0 1 20 0L${x} 3`", '<path d="M0 0a{r} {r} 0 0 1 9 9"/>',
                '"M2 12a10 10 0 0 1 " + w + " 0z"', '"M2 12a10 10 0 0 1 20 1" + digits',
                '"M" + x + "," + y + "A" + r + "," + r + " 0 0,1 " + x + "," + y',
                'start + "m2 12A10 10 0 0 1 20 0z"', '"a10 10 0 0 1 20 0"',
                '"M0 0a%d %d 0 0 1 %d 0"', '"M2 12a10 10 0 0 1 20 0"\n  "5 5 0 0 1 9 9"',
                '"M2 12a10 1\\\n0 0 0 1 20 0z"', '"M2 12a10 10 0 0 1 20"',
                '"M0 0a5 5 0 0 1 9 1" \\\n "0"', '"M0 0a5 5 0 0 1 9 1"  # head\n r"0"',
                '"M0 0a5 5 0 0 1 9 1" /* a */ // b\n + "0"', '"M2 12a10 10 " + rest',
                'p = "M0 0a5 5 0 0 1 9 9"; p += "s1 2 3 4"',
                '["M0 0a5 5 0 0 1 9 9", "5 5 0 0 1 9 9"]', "<path d=M2,12a10,10,0,0,1,20,0z>",
                f"a:\n  icon: {DOME}\n", f'"""\n |{DOME}\n"""',
                'url(data:image/svg+xml,'
                '%3Cpath\\ d=\\"M2\\ 12a10\\ 10\\ 0\\ 0\\ 1\\ 20\\ 0z\\"/%3E)',
                """'<svg><path d="M0 0a5 5 0 0 1 10 1' + n + '"/></svg>'"""):
            self.assert_left(text, warnings=1)

    def test_the_warning_has_its_place_and_can_be_allowed(self):
        self.write("a.js", "\nlet d = `M0 0A${r} ${r} 0 0 1 ${x} ${y}`")
        self.assertRegex(
            self.svgnorm("a.js").err, r"^a.js:2:10: warning: 1 arc left: .*\[arc-left\]")
        self.assertEqual(self.svgnorm("a.js", "--strict", "--allow", "arc-left").err, "")

    def test_other_strings_stay_in_silence_under_any_option(self):
        for text in ('"m1-2-3-4"', '"m5.2xlarge"', '"m 1 2"', '"M1.2a3"', '"M8 1.25 A2 70"',
                     '"a 1 2 3"', '"m1-2c3-4-5-6-7-8"', f"// such as {DOME}",
                     '"data 1 2 3 0 1 4 5"', "a{b}{c}{d}{e}{f}{g}{h}", "'m", "a1", ""):
            for options in [], ["--absolute", "--to", "line"]:
                self.assert_left(text, *options)

    def test_a_marker_keeps_the_arcs_that_would_multiply_it(self):
        marked = f'<svg {{...p}}><path markerMid="url(#m)" d="{DOME}"/></svg>'
        self.assert_left(marked, warnings=1)
        self.assertIn(CURVES, self.converted("a.js", marked.replace("markerMid", "markerEnd")))
        icons = json.dumps({"a": f'<path marker-mid="url(#m)" d="{DOME}"/>', "b": DOME}, indent=1)
        self.assertEqual(json.loads(self.converted("a.json", icons, warnings=1)),
                         {**json.loads(icons), "b": CURVES})

    def test_a_well_formed_svg_in_a_page_is_a_document(self):
        drawing = (
            f'<svg><path d="{DOME}"><animate attributeName="d" values="{DOME};{DOME}"/>'
            '</path></svg>'
        )
        self.assertEqual(self.converted("a.html", f"<p><br>{drawing}"),
                         f"<p><br>{drawing}".replace(DOME, CURVES))

    def test_so_do_the_frames_of_a_component(self):
        self.assert_left(
            '<motion.path'
            ' animate={{d: on ? "M2 12a10 10 0 0 1 20 0z" : "M2 12a40 40 0 0 1 20 0z"}}/>',
            warnings=2)

    def test_css_keyframes_keep_an_arc_that_bends(self):
        self.assert_left(
            '@keyframes a{from{d:path("M0 0a9 9 0 0 1 9 0")}to{d:path("M0 0a5 5 0 0 1 9 0")}}',
            warnings=2)


class Folders(Case):
    def setUp(self):
        super().setUp()
        for name in "a.jsx", "deep/b.css", "c.lua", "d.js/e.txt":
            self.write(f"src/{name}", f"'{DOME}'")
        self.write("src/f.svg", ICON.replace("@", DOME))
        self.write("src/g.jsx", "let nothing;")

    def changed(self, *options):
        return self.svgnorm("--check", "src", *options, status=1).out.split()

    def test_only_include_finds_them(self):
        self.assertEqual(self.changed(), ["src/f.svg"])
        self.assertEqual(self.changed("--include", "*.{jsx,js}", "--include", "*.lua"),
                         ["src/a.jsx", "src/c.lua", "src/f.svg"])
        self.assertEqual(self.changed("--include", "src/**/*.jsx", "--exclude", "*.svg"),
                         ["src/a.jsx"])
        self.assertEqual(self.changed("--include", "deep/*"), ["src/deep/b.css", "src/f.svg"])

    def test_a_glob_that_matches_nothing_gets_a_note(self):
        self.assertIn("--include has no effect",
                      self.svgnorm("src", "-o", "out", "--include", "*.jsx,*.css").err)
        self.assertEqual(self.changed("--include", "*.css", "--exclude", "./src/deep"),
                         ["src/f.svg"])

    def test_in_place_with_a_report(self):
        report = json.loads(self.svgnorm("-i", "src", "--include", "*.jsx", "--report", "-").out)
        self.assertEqual(self.read("src/a.jsx"), f"'{CURVES}'")
        self.assertEqual([(file["path"], file["arcs"]) for file in report["files"]],
                         [("src/a.jsx", 1), ("src/f.svg", 1), ("src/g.jsx", 0)])
        self.assertTrue(0 < report["files"][0]["paths"][0]["error"] <= 2.5e-3)

    def test_a_binary_file_is_not_changed(self):
        self.write("src/h.bin", f"\0'{DOME}'")
        self.assertNotIn("src/h.bin", self.changed("--include", "*"))

    def test_the_output_keeps_its_language(self):
        self.write("a.json", f'["{DOME}"]')
        self.svgnorm("a.json", "-o", "b.json")
        self.assertEqual(self.read("b.json"), f'["{CURVES}"]')
        self.refused("would hold JSX, though its name says .svg", "src/a.jsx", "-o", "a.svg")


if __name__ == "__main__":
    unittest.main()
