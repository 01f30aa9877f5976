"""The web page, as a user tries it."""
import gzip
import os
import random
import re
import shlex
import zipfile

from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.by import By
from selenium.webdriver.support.select import Select

from browser import served
from font_files import SERIF
from page_case import PageCase
from released import succeed
from support import AFTER, ARC, BEFORE, BINARY, CUBIC, TESTDATA, drawing, svg


def page(body):
    return f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 20 20">{body}</svg>'


class WebPage(PageCase):
    def test_it_leaves_out_places_and_splits(self):
        self.drop(self.write("logo.svg", page(
            '<g id="Art"><circle cx="8" cy="8" r="5" fill="red"/><path d="M8 8h7v7H8Z" '
            'fill="blue"/>'
            '<path d="M2 15h3v3H2Z" fill="lime"/></g><g id="Notes"><path d="M0 0h20v1H0Z"/></g>')))
        self.browser.find_element(By.CSS_SELECTOR, "[value=plain]").click()
        self.wait(lambda: self.element("leave-out").is_displayed())
        self.element("leave-out").click()
        for name in ("Notes", "#00ff00"):
            self.browser.find_element(By.XPATH, f"//*[@id='offer']/label[span='{name}']").click()
        Select(self.element("page")).select_by_value("a4")
        Select(self.element("split")).select_by_value("color")
        for name in ("trim", "fill-page"):
            self.element(name).click()
        self.element("margin").send_keys("1 cm", Keys.ENTER)
        self.wait(lambda: "--margin=10mm" in self.element("command").text
                  and self.element("download").text == "Download 2 parts")
        self.screenshot("parts")
        self.element("download").click()
        self.svgnorm(*shlex.split(self.element("command").text)[1:])
        with zipfile.ZipFile(self.downloaded("logo-parts.zip")) as archive:
            self.assertEqual({name: archive.read(name).decode() for name in archive.namelist()},
                             {name: self.read(f"converted/{name}")
                              for name in ("logo-ff0000.svg", "logo-0000ff.svg")})

    def test_a_refusal_can_be_overruled(self):
        self.drop(self.write("wide.svg", '<svg viewBox="0 0 40 1"><path d="M0 0h40v1z"/></svg>'))
        self.assertFalse(self.element("allow").is_displayed())
        self.browser.find_element(By.CSS_SELECTOR, "[value=font]").click()
        self.wait(lambda: '"Convert anyway" writes it' in self.element("messages").text)
        self.screenshot("refusal", shown="#messages > *")
        self.element("allow").click()
        self.wait(lambda: "done" in self.element("files").text)
        self.element("download").click()
        self.svgnorm(*shlex.split(self.element("command").text)[1:])
        self.assertEqual(self.downloaded("wide.svg").read_text(), self.read("converted/wide.svg"))

    def test_it_asks_for_a_font_and_takes_a_dropped_one(self):
        self.drop(self.write("sign.svg",
                             '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 90 40">'
                             '<text x="9" y="26" font-family="DejaVu Serif">Welcome</text></svg>'))
        self.browser.find_element(By.CSS_SELECTOR, "[value=laser]").click()
        self.settle()
        self.assertIn("wants “DejaVu Serif”", self.element("wanted-fonts").text)
        self.drop(self.write(SERIF.name, SERIF.read_bytes()))
        self.assertFalse(self.element("wanted-fonts").is_displayed())
        self.screenshot("fonts")
        self.element("download").click()
        self.run_command_line()
        self.assertEqual(self.downloaded("sign.svg").read_text(), self.read("converted/sign.svg"))
        self.assertIn('aria-label="Welcome"', self.read("converted/sign.svg"))
        self.browser.find_element(By.CSS_SELECTOR, "#font-files button").click()
        self.wait(self.element("wanted-fonts").is_displayed)

    def test_a_good_file_is_downloaded_as_its_command_line_would_write_it(self):
        name = "it's a lock.svg"
        self.drop(self.write(name, (TESTDATA / "example.svg").read_bytes()))
        for job in ("normalize", "flatten", "plain", "cutter", "laser", "plotter", "cad", "arcs",
                    "font"):
            self.browser.find_element(By.CSS_SELECTOR, f"[value={job}]").click()
            self.settle()
            self.element("download").click()
            self.run_command_line()
            self.assertEqual(self.downloaded(name).read_text(), self.read(f"converted/{name}"), job)
            self.downloaded(name).unlink()
        self.screenshot("wide")
        self.assertEqual(self.browser.get_log("browser"), [])

    def test_a_machine_s_lines_are_shown_and_a_dxf_is_downloaded(self):
        source = self.write("plate.svg", (TESTDATA / "parts-sheet.svg").read_bytes())
        self.drop(source)
        self.browser.find_element(By.CSS_SELECTOR, "[value=cutter]").click()
        self.element("width").send_keys("200\n")
        self.wait(lambda: "Sheet 200 × 120 mm" in self.element("summary").text)
        self.wait(lambda: self.browser.find_elements(By.CSS_SELECTOR, ".tool-doubled[d^=M]"))
        self.screenshot("tool")
        self.browser.find_element(By.CSS_SELECTOR, "[value=cad]").click()
        self.settle()
        self.element("download-dxf").click()
        succeed(BINARY, "--width", "200", source, "-o", self.folder / "plate.dxf")
        self.assertEqual(self.downloaded("plate.dxf").read_text(), self.read("plate.dxf"))
        self.assertEqual(self.browser.get_log("browser"), [])

    def test_a_dxf_s_warnings_are_shown_and_it_is_in_the_zip(self):
        self.drop(self.write("a.svg", page('<rect width="9" height="9" opacity=".6"/>')))
        self.choose("laser")
        self.element("download-dxf").click()
        self.downloaded("a.dxf")
        self.assertRegex(self.element("messages").text, "Warning: .*in the DXF file, .*opacity")
        self.element("download-all").click()
        with zipfile.ZipFile(self.downloaded("converted.zip")) as archive:
            self.assertEqual(archive.namelist(), ["a.svg", "a.dxf"])

    def test_fields_are_read_as_people_type_them(self):
        self.drop(self.write("a.svg", page('<circle r="9"/>')))
        self.choose("cutter")
        for field, text, word in (("tolerance", "0,05", "--tolerance=0.05 "),
                                  ("tolerance", "0.1 mm", "--tolerance=0.1mm "),
                                  ("width", "100mm", "--width=100 "),
                                  ("width", "2 cm", "--width=20 ")):
            self.fill_in(field, text)
            self.assertIn(word, self.element("command").text)
        self.fill_in("tolerance", "abc")
        self.assertEqual(self.element("tolerance").get_dom_attribute("aria-invalid"), "true")
        self.assertIn("The tolerance must be a number", self.element("field-faults").text)
        self.assertNotIn("cannot", self.element("summary").text)

    def test_a_glyph_takes_the_tolerance_that_the_field_suggests(self):
        self.drop(self.write("a.svg", page('<circle r="9"/>')))
        self.choose("font")
        for text in re.findall(r"[\d.]+", self.element("tolerance").get_attribute("placeholder")):
            self.fill_in("tolerance", text)
            self.assertIn("Converted", self.element("summary").text)
        self.fill_in("tolerance", "0.01")
        self.assertIn("0.75 or more", self.element("messages").text)

    def test_a_click_on_download_waits_for_a_slow_file(self):
        slow = self.write("slow.svg", drawing(ARC * 100_000))
        self.drop(slow)
        self.element("tolerance").send_keys("0.5")
        self.element("download").click()
        self.assertEqual(self.downloaded("slow.svg").read_text(),
                         self.svgnorm(slow, "-t", "0.5").out)

    def test_a_failure_at_the_end_of_a_batch_is_in_view(self):
        self.drop(*(self.write(f"{number}.svg") for number in range(19)),
                  self.write("last.svg", "<svg><g></svg>"))
        status = self.element("batch-status")
        self.assertRegex(status.text, "^19 done, 1 failed\nlast.svg: .*malformed XML")
        self.assertLess(status.location["y"], 100)

    def test_a_file_without_a_namespace_is_shown(self):
        self.drop(self.write("a.svg", f'<!--<svg>--><svg><path d="{ARC}"/></svg>'))
        self.screenshot("no-namespace")
        for side in ("source", "result"):
            self.assertTrue(self.browser.execute_async_script("""
                const [side, done] = arguments, image = new Image();
                image.src = document.querySelector(`#${side} image`).getAttribute('href');
                image.decode().then(() => done(true), () => done(false));""", side))

    def test_fonts_are_called_by_name(self):
        self.drop(self.write("a.svg", page(
            '<path d="M0 0H1V1Z"/>'
            '<text y="9" font-family="DejaVu Serif" font-weight="bold">a</text>')))
        self.choose("plain")
        self.assertIn("--no-system-fonts", self.element("command").text)
        self.drop(self.write(SERIF.name, SERIF.read_bytes()))
        self.assertIn("the bold face of “DejaVu Serif”", self.element("wanted-fonts").text)
        self.drop(self.write("cut.ttf", SERIF.read_bytes()[:999]))
        self.assertIn("font cut.ttf is cut off", self.element("messages").text)

    def test_a_broken_file_is_named_and_the_rest_go_on(self):
        self.drop(self.write("é.svg"), self.write("z.svgz", gzip.compress(BEFORE.encode())))
        self.drop(self.write("<b>broken.svg", "<svg>\n  <g></h>\n</svg>"),
                  self.write("other/é.svg", drawing(ARC + "L1")))
        self.assertEqual(self.element("name").text, "<b>broken.svg")
        self.assertRegex(self.element("messages").text, "^Error: 2:8: malformed XML")
        self.assertFalse(self.element("download").is_enabled())
        self.browser.find_elements(By.CSS_SELECTOR, "#files button")[3].click()
        self.assertRegex(self.element("messages").text, "^Warning: 1:74: bad path")
        self.screenshot("batch")
        self.element("download-all").click()
        with zipfile.ZipFile(self.downloaded("converted.zip")) as archive:
            self.assertEqual(archive.namelist(), ["é.svg", "z.svgz", "é-2.svg"])
            self.assertEqual(archive.read("é.svg").decode(), AFTER)
            self.assertEqual(gzip.decompress(archive.read("z.svgz")).decode(), AFTER)

    def test_names_in_the_zip_survive_unzip(self):
        self.drop(self.write("é日本.svg"))
        self.element("download-all").click()
        succeed("unzip", self.downloaded("converted.zip"), "-d", self.folder / "out",
                env={**os.environ, "LC_ALL": "C.UTF-8"})
        self.assertEqual((self.files("out"), self.read("out/é日本.svg")), (["é日本.svg"], AFTER))
        self.assertEqual((self.folder / "out/é日本.svg").stat().st_mode & 0o777, 0o644)

    def test_gzip_is_read_and_written_as_the_command_does(self):
        small = BEFORE.encode()
        chance = random.Random(1)
        large = svg("".join(f'<path id="p{chance.random()}" d="{ARC}"/>'
                            for _ in range(9000))).encode()
        for name, content in {
                "a.svg.gz": gzip.compress(small),
                "tail.svgz": gzip.compress(small) + b"x",
                "padded.svgz": gzip.compress(small) + b"\0\0\n",
                "stored.svgz": gzip.compress(large, 0) + b"tail",
                "joined.svgz": gzip.compress(large[:99]) + gzip.compress(large[99:]) + b"tail",
        }.items():
            self.drop(self.write(name, content))
            note = self.svgnorm(name, "-o", "out.svgz").err.removeprefix(f"{name}: note").strip()
            self.assertEqual(self.element("messages").text.removeprefix("Note"), note)
            self.element("download").click()
            self.assertEqual(gzip.decompress(self.downloaded(name).read_bytes()),
                             gzip.decompress((self.folder / "out.svgz").read_bytes()), name)
        packed = gzip.compress(large)
        for name, content in (("cut.svgz", packed[:-3]), ("sum.svgz", packed[:-8] + bytes(8))):
            self.drop(self.write(name, content))
            self.assertRegex(self.element("messages").text, "^Error: damaged gzip data")

    def test_a_file_runs_no_script_and_fetches_nothing(self):
        with served(self.folder) as (address, requests):
            source = svg(f"""<script>top.document.title = 'ran'; fetch('{address}script')</script>
                <style>@import url({address}style);</style><path d="{ARC}"/>
                <image href="{address}image" width="9" height="9"
                       onerror="top.document.title = 'ran'"/>"""
                         )
            self.drop(self.write("scripted.svg", source))
            self.screenshot("scripted")
            self.element("download").click()
            self.assertEqual(
                self.downloaded("scripted.svg").read_text(), source.replace(ARC, CUBIC))
            self.assertEqual((self.browser.title[:7], requests), ("svgnorm", []))
            # The same file does all that when it is opened by itself.
            self.browser.get((self.folder / "scripted.svg").as_uri())
            self.wait(lambda: {"/script", "/style", "/image"} <= set(requests))

    def test_pasted_text(self):
        self.browser.execute_script(
            """const clipboardData = new DataTransfer();
            clipboardData.setData('text/plain', arguments[0]);
            document.dispatchEvent(new ClipboardEvent('paste', {clipboardData}));""", BEFORE)
        self.settle()
        self.assertEqual(self.element("summary").text, "Converted 1 arc.")

    def test_by_keyboard_alone(self):

        def press_on(name, *keys):
            for _ in range(30):
                focused = self.browser.switch_to.active_element
                if name in (focused.get_attribute("id"), focused.get_attribute("name")):
                    return ActionChains(self.browser).send_keys(*keys).perform()
                ActionChains(self.browser).send_keys(Keys.TAB).perform()
            self.fail(f"Tab does not reach {name}")

        press_on("job", Keys.ARROW_DOWN)
        press_on("tolerance", "0.5", Keys.ENTER)
        press_on("example", Keys.ENTER)
        self.settle()
        press_on("download", Keys.ENTER)
        self.assertEqual(
            self.downloaded("example.svg").read_text(),
            self.svgnorm(TESTDATA / "example.svg", "-n", "-t", "0.5").out)

    def test_on_a_phone(self):
        self.resize(360, 740, is_phone=True)
        self.element("picker").send_keys(str(TESTDATA / "example.svg"))
        self.settle()
        self.screenshot("narrow")
        self.assertEqual(self.browser.execute_script("return document.documentElement.scrollWidth"),
                         360)
        self.choose("laser")
        self.element("picker").send_keys(str(TESTDATA / "two-parts.svg"))
        self.wait(lambda: self.browser.find_elements(By.CSS_SELECTOR, ".tool-cut[d*='95 50']"))
        self.screenshot("narrow-job")
        pane = self.browser.execute_script(
            "return document.getElementById('result').getBoundingClientRect()")
        self.assertTrue(0 <= pane["top"] and pane["bottom"] <= 740, pane)

        def swipe(*moves):
            """Each move has the places of the fingers. Gives the view's top and width."""
            for kind, places in zip(["touchStart"] + ["touchMove"] * len(moves), moves):
                self.browser.execute_cdp_cmd("Input.dispatchTouchEvent", {
                    "type": kind,
                    "touchPoints": [{"x": x, "y": pane["top"] + y} for x, y in places]})
            self.browser.execute_cdp_cmd("Input.dispatchTouchEvent",
                                         {"type": "touchEnd", "touchPoints": []})
            return [float(n) for n in
                    self.element("result").get_dom_attribute("viewBox").split()[1:3]]

        top, width = swipe([(180, 99)])
        dragged, _ = swipe(*([(180, y)] for y in range(50, 151, 10)))
        self.assertAlmostEqual(top - dragged, 100 * width / pane["width"], delta=0.5)
        _, pinched = swipe(*([(180 - gap, 99), (180 + gap, 99)] for gap in range(40, 81, 10)))
        self.assertAlmostEqual(pinched, width / 2, delta=1)
