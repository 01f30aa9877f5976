"""The --preview page, used in a browser."""
import io
import unittest

from PIL import Image
from selenium.webdriver import Keys
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

from browser import BrowserCase
from support import AFTER, TESTDATA
from test_toolpaths import box, sheet


def half_circles(*radii, extra=""):
    paths = "".join(f'<path id="r{r}" d="M0 50a{r} {r} 0 0 1 {2 * r} 0"/>'
                    for r in radii)
    return ('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">'
            f"{paths}{extra}</svg>")


class Preview(BrowserCase):
    def open(self, *inputs, status=0):
        self.svgnorm(*inputs, "-o", "out/", "--preview", "page.html", status=status)
        self.browser.get((self.folder / "page.html").as_uri())

    def tearDown(self):
        self.assertEqual(self.browser.get_log("browser"), [])

    def all(self, selector):
        return self.browser.find_elements(By.CSS_SELECTOR, selector)

    def one(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def view_width(self, view="#overlay"):
        return float(self.one(view).get_dom_attribute("viewBox").split()[2])

    def test_a_machine_s_page_opens_on_its_lines(self):
        self.write("a.svg", (TESTDATA / "parts-sheet.svg").read_text().replace(
            "</svg>", '<text id="&lt;b>">a</text></svg>'))
        self.open("--for", "cutter", "--text", "keep", "a.svg")
        self.assertIn("Sheet 100 × 60 mm", self.one("#summary").text)
        self.assertEqual(self.one(".tool-doubled").get_dom_attribute("d"), "M45 10L45 50")
        self.assertEqual(self.one(".tool-open").get_dom_attribute("d"), "M55 20h0M55 40h0")
        self.assertEqual([number.text for number in self.all(".tool-number")], list("1234"))
        self.assertIn('Warning: 6:1: <text id="<b>"> is kept', self.one("#messages").text)
        self.assertFalse(self.one("#overlay").is_displayed())
        self.one("#show-error").click()
        self.assertRegex(self.one("#summary").text, r"largest error is [\d.]+ mm")
        self.open("--for", "laser", "--format", "dxf", "--text", "drop", "a.svg")
        self.assertEqual(self.one(".tool-doubled").get_dom_attribute("d"), "")

    def open_job(self, body):
        self.write("a.svg", sheet(body))
        self.open("--for", "laser", "a.svg")

    def test_an_engraving_is_shaded_and_an_operation_can_be_hidden(self):
        self.open_job(box(5, 5, 90, 70) + '<circle cx="30" cy="40" r="12"/>'
                      '<circle cx="70" cy="40" r="12" fill="#000" stroke="none"/>')
        self.assertEqual([row.text.split("\n")[0] for row in self.all(".tool-operations li")],
                         ["1. Engraving", "2. Line"])
        self.assertEqual([self.shade_at(x, 0.6) < 220 for x in (0.3, 0.7)], [False, True])
        self.one(".tool-operations input").click()
        self.assertGreater(self.shade_at(0.7, 0.6), 220)
        sheet_size, pane = self.one(".tool-sheet").size, self.one("#tool").size
        self.assertGreater(max(sheet_size[side] / pane[side] for side in pane), 0.93)

    def shade_at(self, x, y):
        picture = Image.open(io.BytesIO(self.one(".tool-sheet").screenshot_as_png)).convert("L")
        return picture.getpixel((x * picture.width, y * picture.height))

    def test_the_slider_plays_the_job(self):
        self.open_job(box(5, 5, 90, 70) + box(20, 20, 9, 9))

        def drawn():
            return self.one(".tool-cut").get_dom_attribute("d").count("M")

        self.one("#job-time").send_keys(Keys.HOME)
        self.assertEqual((drawn(), self.one("#job-progress").text), (0, "0 of 2 contours"))
        self.one("#job-time").send_keys(Keys.ARROW_RIGHT)
        self.assertRegex(self.one(".tool-cut").get_dom_attribute("d"), "^M2[09] 2[09][^M]*$")
        self.one("#job-play").click()
        WebDriverWait(self.browser, 60).until(lambda _: self.one("#job-play").text == "Play")
        self.assertEqual(drawn(), 2)

    def test_numbers_stand_only_where_there_is_room(self):
        self.open_job("".join(box(x, y, 2, 2) for x in range(2, 98, 3) for y in range(2, 78, 3)))
        self.assertEqual([number.text for number in self.all(".tool-number")], ["1", "832"])
        for _ in range(4):
            self.one("#zoom-in").click()
        self.assertGreater(len(self.all(".tool-number")), 20)

    def test_a_harmless_double_is_no_alarm(self):
        self.open_job('<path d="M9 9H50V9.06V9H90V50"/>')
        self.assertEqual(self.one(".tool-doubled").get_dom_attribute("d"), "")

    def test_the_controls(self):
        self.write("a.svg", half_circles(5, 40))
        self.open("a.svg")
        self.assertIn("2 arcs became 4 pieces", self.one("#summary").text)
        self.assertIn("0.00", self.one("#legend").text)
        self.assertEqual(len(self.all("#source image, #result image")), 2)
        colours = {path.get_dom_attribute("stroke")
                   for path in self.all("#errors .edge")
                   if path.get_dom_attribute("d")}
        self.assertGreater(len(colours), 4)

        for name in ("joints", "handles"):
            self.assertFalse(self.one("#" + name).get_dom_attribute("d"))
            self.one("#show-" + name).click()
            self.assertEqual(
                self.one("#" + name).get_dom_attribute("d").count("M"), 8)

        whole = self.view_width()
        self.one("#zoom-in").click()
        self.assertLess(self.view_width("#source"), whole)
        worst, least = self.all("#arcs tr")
        self.assertIn("#r40", worst.text)
        least.click()
        self.assertAlmostEqual(self.view_width(), 15, 1)
        self.one("#zoom-fit").click()
        self.assertEqual(self.view_width(), whole)

    def test_a_batch_shows_the_worst_first_and_stays_small(self):
        for radius in range(1, 200):
            self.write(f"in/{radius}.svg", half_circles(*[radius] * 50))
        self.open("in", "--fit", "midpoint", "-p", "9")
        files = self.all("#files button")
        self.assertEqual([f.get_attribute("title") for f in files],
                         [f"in/{r}.svg" for r in range(199, 179, -1)])
        files[3].click()
        self.assertEqual(self.one("#name").text, "in/196.svg")
        self.assertLess((self.folder / "page.html").stat().st_size, 2e6)

    def test_text_stays_text_and_scripts_never_run(self):
        markup = "</script><img src=x onerror=top.ran=1>"
        name = "<img src=x onerror=top.ran=1><!--<script>.svg"
        self.write(name, half_circles(5, extra=(
            '<script>top.ran=1</script><g onload="top.ran=1"/>'
            f'<path id="{markup.replace("<", "&lt;")}" '
            'd="M0 0A40 40 0 0 1 80 0"/>')))
        self.open(name)
        self.assertEqual(self.one("#name").text, name)
        self.assertIn(markup, self.one("#arcs").get_attribute("textContent"))
        self.assertEqual(self.all("img"), [])
        self.assertIsNone(self.browser.execute_script("return window.ran"))

    def test_a_placed_source_keeps_its_shape_and_lies_under_its_result(self):
        self.write("a.svg", sheet('<circle cx="50" cy="40" r="30"/>'))
        for options, shape in (([], 100 / 80), (["--transform", "rotate(90)"], 80 / 100)):
            self.open("--page", "a4", *options, "a.svg")
            source, result = (self.one(f"#{side} image").size for side in ("source", "result"))
            self.assertAlmostEqual(source["width"] / source["height"], shape, delta=0.04)
            self.assertAlmostEqual(result["width"] / result["height"], 210 / 297, delta=0.02)

    def test_failures_and_messages_come_first(self):
        for radius in range(1, 30):
            self.write(f"in/{radius}.svg", half_circles(radius))
        self.write("in/broken.svg", "<svg><g></svg>")
        self.write("in/damaged.svg", half_circles(extra='<path d="M0 0L!"/>'))
        self.open("in", status=2)
        files = self.all("#files button")
        self.assertEqual([file.text.split("\n") for file in files[:2]],
                         [["broken.svg", "error"], ["damaged.svg", "1 warning"]])
        self.assertRegex(self.one("#messages").text, "^Error: .*malformed XML")
        self.assertEqual(self.one("#summary").text, "This file was not written.")
        files[1].click()
        self.assertRegex(self.one("#messages").text, "^Warning: .*bad path")

    def test_messages_take_no_room_from_a_job_s_picture(self):
        self.open_job(box(5, 5, 90, 70) + box(9, 9, 9, 9, 'fill="tan"') + box(200, 0, 9, 9)
                      + '<path d="M70 70H200"/><path d="M30 30H60" stroke="#fff"/>')
        self.addCleanup(self.browser.execute_cdp_cmd, "Emulation.clearDeviceMetricsOverride", {})
        for width, height, least in ((1366, 650, 500), (844, 390, 240), (360, 740, 300)):
            self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
                "width": width, "height": height, "deviceScaleFactor": 1, "mobile": False})
            picture = self.one("#tool").rect
            self.assertGreater(picture["height"], least)
            self.assertLessEqual(picture["y"] + picture["height"], height)

    def test_nothing_to_show(self):
        self.write("a.svg", AFTER)
        self.open("a.svg")
        self.assertEqual(self.one("#name").text, "Nothing was changed")


if __name__ == "__main__":
    unittest.main()
