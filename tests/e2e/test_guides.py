"""Runs the first block under each heading of docs/guides."""
import io
import math
import os
import re
import shutil
import subprocess
import time
import unittest

from PIL import Image, ImageChops, ImageDraw, ImageFont

from android_drawable import as_svg, link_messages
from browser import picture_in, pixels_that_differ, start_browser
from followed import contours_of
from font_files import SANS
from installed import InstalledCase
from pictures import wrong_pixels
from renderers import picture_of_pdf
from support import AFTER, BEFORE, ROOT, drawing
from triangles import as_triangles

GUIDES = "".join(page.read_text() for page in (ROOT / "docs/guides").glob("*.md"))
RECIPES = dict(re.findall(r"^## ([^\n]*)\n.*?```\w+\n(.*?)```", GUIDES, re.M | re.S))
NAMES = ["logo.svg", "other.svg"]
CONFIGURE = "cmake -S . -B build"
BUILD = "cmake --build build"
COMMIT = ("git init -q; git add .; git -c user.name=test "
          "-c user.email=test@example.invalid commit -qm test")
STROKED = ['<circle cx="12" cy="12" r="9"/><path d="M12 12h0"/>',
           '<path d="M4 4L20 20M4 20C4 4 20 4 20 12" transform="rotate(5 12 12)"/>']


def icon(body):
    return ('<svg xmlns="http://www.w3.org/2000/svg" width="48mm" height="48mm" '
            'viewBox="0 0 24 24" fill="none" stroke="currentColor" stroke-width="2" '
            f'stroke-linecap="round">{body}</svg>')


LOGO = icon('<path d="M1 1H23V23H1Z" fill="blue" stroke="none"/>'
            '<path d="M12 2L18 21L2 9H22L6 21Z" fill="gold" stroke="none"/>'
            '<path d="M6 16A6 6 0 0 0 18 16" stroke="red"/>')


def picture_of(text):
    return Image.open(io.BytesIO(subprocess.check_output(["rsvg-convert", "-w", "240"],
                                                         input=text.encode())))


class Recipes(InstalledCase):
    def setUp(self):
        super().setUp()
        for name in NAMES:
            self.write(f"icons/{name}")

    def assert_converted(self, folder, names=NAMES):
        self.assertEqual({name: self.read(f"{folder}/{name}")
                          for name in self.files(folder)},
                         dict.fromkeys(names, AFTER))

    def assert_incremental(self, command, folder):
        self.shell(command)
        self.assert_converted(folder)
        time.sleep(0.05)  # file times are coarser than the clock
        os.utime(self.folder / "icons/other.svg")
        self.assertEqual(set(re.findall(r"\w+\.svg", self.shell(command))),
                         {"other.svg"})

    def assert_glyph(self, code, body):
        font = ImageFont.truetype(str(self.folder / "icons.ttf"), 240)
        glyph = Image.new("L", (240, 240))
        ImageDraw.Draw(glyph).text((0, 220), chr(code), 255, font, "ls")  # 22 of 24 units
        source = picture_of(icon(body)).getchannel("A")
        self.assertGreater(sum(source.histogram()[128:]), 3000)
        self.assertLess(sum(ImageChops.difference(glyph, source).histogram()[160:]), 10, body)

    def assert_same_picture(self, one, other):
        bands = ImageChops.difference(*(picture_of(text).convert("RGBa")
                                        for text in (one, other))).split()
        self.assertLess(max(sum(band.histogram()[128:]) for band in bands), 10)

    def test_an_icon_font(self):
        shutil.rmtree(self.folder / "icons")
        self.write("icons/ring.svg", icon(STROKED[0]))
        self.shell(RECIPES["An icon font"])
        self.assert_glyph(0xEA01, STROKED[0])
        self.write("icons/arrow.svg", icon(STROKED[1]))
        self.shell(RECIPES["An icon font"])
        self.assert_glyph(0xEA01, STROKED[0])
        self.assert_glyph(0xEA02, STROKED[1])

    def test_a_sprite_sheet(self):
        self.write("sprite.svg",
                   icon(f'<symbol id="ring" viewBox="0 0 24 24">{STROKED[0]}</symbol>'))
        self.shell(RECIPES["A sprite sheet"])
        self.assert_same_picture(self.read("icons/sprite-ring.svg"), icon(STROKED[0]))

    def test_inline_icons_have_one_weight_and_follow_the_page(self):
        shutil.rmtree(self.folder / "icons")
        self.write("icons/dash.svg", icon('<path d="M9 12h6"/>'))
        self.write("icons/logo.svg", icon('<path class="a" d="M1 1H23V23Z" fill="var(--a)"/>'))
        self.shell(RECIPES["Inline icons that follow the page"])
        self.assertIn('fill="var(--a, none)" class="a"', self.read("dist/logo.svg"))
        page = self.write("page.html", self.read("dist/dash.svg") + self.read("dist/logo.svg"))
        widths = (
            "document.body.insertAdjacentHTML('beforeend', arguments[0]); return [...document."
            "querySelectorAll('path')].map(path => getComputedStyle(path).strokeWidth)")
        with start_browser() as browser:
            browser.get(page.as_uri())
            self.assertEqual(browser.execute_script(widths, ""), ["2px"] * 2)
            self.assertEqual(browser.execute_script(widths, "<style>svg{stroke-width:1}</style>"),
                             ["1px"] * 2)

    def test_paths_in_source_files(self):
        for recipe in "Paths in source files", "Icons in components and style sheets":
            self.write("src/a.jsx", f"const a = {BEFORE}")
            self.shell(RECIPES[recipe])
            self.assertEqual(self.read("src/a.jsx"), f"const a = {AFTER}")

    def configure_outputs(self):
        shutil.rmtree(self.folder / "icons")
        for name in NAMES:
            self.write(f"icons/{name}", icon(STROKED[0]))
        self.write("svgnorm.toml", RECIPES["Several outputs"])

    def test_several_outputs_from_cmake(self):
        self.configure_outputs()
        self.write_assets("CONFIG svgnorm.toml OPTIONS web android")
        self.shell(f"{CONFIGURE}; {BUILD}; rm icons/other.svg; {BUILD}")
        self.assertEqual(
            self.files("dist") + self.files("app"), ["web/logo.svg", "res/drawable/logo.xml"])

    def test_three_js(self):
        self.write("icons/logo.svg", LOGO)
        self.shell(RECIPES["three.js"])
        with start_browser() as browser:
            before, after = pixels_that_differ(browser, [
                (LOGO, drawn)
                for drawn in as_triangles(browser, [LOGO, self.read("meshes/logo.svg")])])
        self.assertGreater(before, 100)
        self.assertEqual(after, 0)

    def test_an_android_drawable(self):
        self.write("icons/logo.svg", LOGO)
        self.shell(RECIPES["An Android vector drawable"])
        self.assertEqual(link_messages(self.folder / "res"), "")
        self.assert_same_picture(as_svg(self.read("res/drawable/logo.xml")), LOGO)

    def test_svgo_after_svgnorm(self):
        self.write("icons/logo.svg", LOGO)
        self.shell(RECIPES["svgo after svgnorm"])
        self.assertNotRegex(self.read("dist/logo.svg"), ' d="[^"]*[aA]')
        self.assertLess(len(self.read("dist/logo.svg")), len(self.read("plain/logo.svg")))
        self.assert_same_picture(self.read("dist/logo.svg"), LOGO)

    def test_stacked_vinyl(self):
        self.write("parts/logo.svg", LOGO)
        self.shell(RECIPES["Stacked vinyl"])
        sheets = [self.read(f"vinyl/logo-{colour}.svg")
                  for colour in ("0000ff", "ffd700", "ff0000")]
        self.assertEqual([len(contours_of(sheet)) for sheet in sheets], [1, 1, 1])
        stacked = sheets[0].replace("</svg>", "".join(re.findall("<path.*", sheets[1] + sheets[2]))
                                    + "</svg>")
        self.assert_same_picture(stacked, LOGO)

    def test_a_print_in_several_colours(self):
        def volume(name):
            corners = [[float(n) for n in line.split()[1:]]
                       for line in self.read(f"print/{name}").splitlines() if "vertex" in line]
            return sum(a[2] * ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2
                       for a, b, c in zip(*[iter(corners)] * 3))

        self.write("parts/logo.svg", LOGO)
        self.shell(RECIPES["A print in several colours"])
        volumes = [volume(name) for name in self.files("print") if name.endswith(".stl")]
        self.assertEqual([part > 50 for part in volumes], [True] * 3)
        self.assertAlmostEqual(sum(volumes), 44 * 44 * 2, delta=0.1)

    def test_one_filled_path(self):
        self.write("icons/logo.svg", icon(STROKED[0]))
        self.shell(RECIPES["One filled path"])
        self.assertRegex(self.read("filled/logo.svg"), r'"0 0 24 24"[^<]*<path [^<]*</svg>')

    def test_a_simple_renderer(self):
        self.write("fonts/sans.ttf", SANS.read_bytes())
        self.write("icons/logo.svg", icon('<text y="20">a</text>'))
        self.shell(RECIPES["A simple renderer"])
        self.assertIn('<path aria-label="a"', self.read("dist/logo.svg"))
        self.assertIn("logo.svg", self.read("check.html"))

    def test_a_pdf(self):
        logo = icon('<circle cx="12" cy="12" r="9"/><path d="M4 9h16v6H4z" fill="gold" '
                    'style="mix-blend-mode:multiply"/>')
        self.write("logo.svg", logo)
        (self.folder / "node_modules").symlink_to(ROOT / "tests/e2e/node_modules")
        self.shell(RECIPES["A PDF"])
        drawn = picture_of_pdf((self.folder / "logo.pdf").read_bytes(), (720, 720))
        with start_browser() as browser:
            self.assertEqual(wrong_pixels(picture_in(browser, logo, (720, 720)), drawn, 3), 0)

    def test_one_kind_of_loss(self):
        for effect, status in (("drop-shadow(1px 1px 1px red)", 0), ("blur(1px)", 2)):
            self.write("icons/logo.svg", icon(f'<path d="M1 1L9 9" style="filter:{effect}"/>'))
            self.write("icons/other.svg", icon(STROKED[0]))
            self.shell(RECIPES["Accept one kind of loss"], status)

    def test_a_laser_a_plotter_and_cad(self):
        self.write("parts/logo.svg", icon(STROKED[0]))
        self.shell(RECIPES["A laser"] + RECIPES["A plotter"] + RECIPES["CAD"])
        self.assertIn('"machine":{', self.read("cut.html"))
        self.assertIn('width="210mm"', self.read("plot/logo.svg"))
        self.assertIn("\nCIRCLE\n", self.read("cad/logo.dxf"))

    def test_a_cutter(self):
        self.write("parts/logo.svg", icon(STROKED[0]))
        self.shell(RECIPES["A cutter, or OpenSCAD"])
        self.assertNotRegex(self.read("cut/logo.svg"), ' d="[^"]*[CQA]')
        corners = [[float(n) for n in line.split()[1:]]
                   for line in self.read("logo.stl").splitlines() if "vertex" in line]
        radii = [math.hypot(x - 24, y - 24) for x, y, _ in corners]
        self.assertAlmostEqual(max(radii), 20, delta=0.05)  # the ring's outside, in mm
        self.assertAlmostEqual(min(radii), 2, delta=0.05)  # the dot in its middle

    def test_after_svgo(self):
        self.shell(RECIPES["After svgo"])
        self.assertRegex(self.read("dist/logo.svg"),
                         r'd="M0 0[cC]5\.519 0 10 4\.481 10 10"')

    def test_make(self):
        self.write("Makefile", RECIPES["Make"])
        self.assert_incremental("make", "dist")
        self.write("icons/bad.svg", drawing("M0 0!"))
        self.shell("make", status=2)
        self.assert_converted("dist")

    def test_cmake(self):
        self.write("CMakeLists.txt", RECIPES["CMake"])
        self.shell(CONFIGURE)
        self.assert_incremental(BUILD, "build/dist")
        self.write("icons/a b/é.SVG")
        self.shell(BUILD)
        self.assert_converted("build/dist", [*NAMES, "a b/é.SVG"])
        self.write("CMakeLists.txt",
                   RECIPES["CMake"].replace("--strict", "-p 1"))
        self.shell(BUILD)
        self.assertEqual(self.read("build/dist/logo.svg"),
                         drawing("M0 0C5.5 0 10 4.5 10 10"))

    def write_assets(self, arguments, after=""):
        self.write("CMakeLists.txt", re.sub(
            r"assets\(.*", f"assets(art {arguments})", RECIPES["CMake"]
        ) + after)

    def test_cmake_defaults_and_a_build_tree_among_the_sources(self):
        self.write_assets("SOURCES . EXCLUDE_FROM_ALL OUTPUT_VARIABLE made",
                          "install(FILES ${made} DESTINATION .)")
        self.shell(f"{CONFIGURE}; {BUILD}")
        self.assertEqual(self.files("build/art"), [])
        self.shell(f"{BUILD} -t art; {BUILD} -t art;"
                   "cmake --install build --prefix out")
        self.assert_converted("build/art", [f"icons/{n}" for n in NAMES])
        self.assert_converted("out")

    def test_cmake_names_a_mistake(self):
        for arguments, message in (
                ("icons", "unknown arguments: icons"),
                ("OPTIONS -n", "SOURCES must name"),
                ("CONFIG a.toml SOURCES icons", "leave out SOURCES"),
                ("SOURCES icons BASE_DIR art", "is outside BASE_DIR"),
                ("SOURCES icons DESTINATION ..", "would overwrite")):
            self.write_assets(arguments)
            self.assertIn(message, " ".join(self.shell(CONFIGURE, 1).split()))

    def test_npm(self):
        self.write("package.json", RECIPES["An npm script"])
        self.shell("npm run --no-update-notifier icons")
        self.assert_converted("dist")

    def test_check(self):
        check = RECIPES["A check in CI"]
        self.assertEqual(self.shell(check, status=1).split(),
                         [f"dist/{name}" for name in NAMES])
        self.assertEqual(self.shell(RECIPES["Convert a folder"] + check), "")
        self.assert_converted("dist")

    def hooks_configuration(self):
        hooks = self.folder / ".hooks"
        hooks.mkdir()
        self.write(".gitignore", ".hooks")
        shutil.copy(ROOT / ".pre-commit-hooks.yaml", hooks)
        commit = self.shell(f"cd '{hooks}'; {COMMIT}; git rev-parse HEAD")
        return RECIPES["pre-commit"].replace("REPOSITORY",
                                             str(hooks)).replace("COMMIT", commit.strip())

    def test_several_outputs_from_pre_commit(self):
        self.configure_outputs()
        config = self.hooks_configuration()
        for hook, status, count in ("build-check", 1, 0), ("build", 0, 4), ("build-check", 0, 4):
            self.write(".pre-commit-config.yaml",
                       config.replace("id: svgnorm", f"id: svgnorm-{hook}"))
            self.shell(f"{COMMIT}; pre-commit run --all-files", status)
            self.assertEqual(len(self.files("dist")), count)
        self.assertIn("dist/web/other.svg",
                      self.shell("git rm -q icons/other.svg; pre-commit run", 1))

    def test_pre_commit(self):
        config = self.hooks_configuration()
        self.write("-dash.svg")
        for hook, after in (("svgnorm-check", BEFORE), ("svgnorm", AFTER)):
            self.write(".pre-commit-config.yaml",
                       config.replace("id: svgnorm", f"id: {hook}"))
            self.shell(f"{COMMIT}; pre-commit run --all-files", status=1)
            self.assertEqual(self.read("-dash.svg"), after)
        self.shell("pre-commit run --all-files")
        self.assert_converted("icons")

    def test_find(self):
        self.write("icons/sub/two\nlines.svg")
        self.shell(RECIPES["Files chosen by find"])
        self.assert_converted("dist", [*NAMES, "sub/two\nlines.svg"])

    def test_parallel(self):
        names = [f"icon {i}.svg" for i in range(2500)]
        for name in names:
            self.write(f"icons/{name}")
        self.write("hosts", ":\n")
        self.shell(RECIPES["Several machines"])
        self.assert_converted("icons", NAMES + names)


if __name__ == "__main__":
    unittest.main()
