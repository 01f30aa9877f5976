"""A machine's job on the web page: its picture, its controls and its downloads."""
import shutil
import zipfile

from selenium.webdriver.common.by import By
from selenium.webdriver.support.select import Select

from font_files import SERIF
from page_case import PageCase
from test_jobs import BLUE, PLATE, RED, layer, line
from test_toolpaths import box, sheet

RESULTS = ("arcs", "normalize", "flatten", "plain", "font", "cutter", "laser", "plotter", "cad")
PLAN = sheet(layer("Cut", PLATE)
             + layer("Art", box(10, 10, 20, 20) + box(40, 10, 9, 9, 'fill="#0a0"'))
             + layer("Label", '<text x="9" y="50" font-family="DejaVu Serif">Lid</text>'
                     '<text x="60" y="50" font-family="DejaVu Serif" fill="#0a0">Green</text>'), "")
NOISY = sheet(PLATE + box(9, 9, 9, 9, 'stroke="red"') + box(90, 60, 20, 9) + box(200, 0, 9, 9)
              + line("20 20H40V40", 'fill="tan" stroke="red"') + line("70 70H200", BLUE)
              + line("60 30H80", 'stroke="#fff"')
              + '<image width="9" height="9" href="a.png"/>', "")


class Jobs(PageCase):
    def pick(self, field, value):
        Select(self.element(field)).select_by_value(value)
        self.settle()

    def choose_before_any_file(self, job):
        self.browser.find_element(By.CSS_SELECTOR, f"[value={job}]").click()

    def leave_out(self, name):
        self.wait(lambda: self.element("leave-out").is_displayed())
        if self.element("leave-out").get_dom_attribute("open") is None:
            self.element("leave-out").click()
        self.browser.find_element(By.XPATH, f"//*[@id='offer']/label[span='{name}']").click()
        self.settle()

    def place_of(self, name):
        return self.browser.execute_script(
            "return document.getElementById(arguments[0]).getBoundingClientRect()", name)

    def assert_in_view(self, name):
        place = self.place_of(name)
        self.assertTrue(0 <= place["top"] < place["bottom"]
                        <= self.browser.execute_script("return innerHeight"), (name, place))

    def assert_command_gives_the_download(self, name):
        self.element("download").click()
        self.run_command_line()
        download = self.downloaded(name)
        if name.endswith(".zip"):
            with zipfile.ZipFile(download) as archive:
                files = {part: archive.read(part).decode() for part in archive.namelist()}
        else:
            files = {name: download.read_text()}
        self.assertEqual(files, {part: self.read(f"converted/{part}")
                                 for part in self.files("converted")}, self.element("command").text)
        download.unlink()
        shutil.rmtree(self.folder / "converted")
        return "".join(files.values())

    def test_the_command_line_gives_the_download_for_every_result(self):
        self.drop(self.write("plan.svg", PLAN), self.write(SERIF.name, SERIF.read_bytes()))
        for job in RESULTS:
            self.choose(job)
            self.assert_command_gives_the_download("plan.svg")
        self.leave_out("#00aa00")
        self.pick("split", "layer")
        for job in RESULTS[2:]:
            self.choose(job)
            self.assertNotIn("Green", self.assert_command_gives_the_download("plan-parts.zip"))

    def test_also_for_android_whose_picture_is_the_plain_one(self):
        self.drop(self.write("3d-Plan.svg", PLAN), self.write(SERIF.name, SERIF.read_bytes()))
        self.choose("android")
        self.assertIn("<vector", self.assert_command_gives_the_download("ic_3d_plan.xml"))
        self.assertTrue(
            self.browser.execute_script("return !!document.querySelector('#result image')"))
        self.pick("split", "layer")
        self.assertEqual(
            self.assert_command_gives_the_download("3d-Plan-parts.zip").count("<vector"), 3)

    def test_also_with_no_font_and_with_a_trimmed_page(self):
        self.drop(self.write("plan.svg", PLAN))
        self.choose("flatten")
        self.element("trim").click()
        self.settle()
        self.assert_command_gives_the_download("plan.svg")
        self.leave_out("#00aa00")
        self.assertNotIn("Green", self.assert_command_gives_the_download("plan.svg"))
        self.assertIn("DejaVu Serif", self.element("wanted-fonts").text)

    def test_a_cutter_s_picture_svg_and_dxf_agree(self):
        self.drop(self.write("plan.svg", PLAN), self.write(SERIF.name, SERIF.read_bytes()))
        self.choose("cutter")
        for button in ("download", "download-dxf"):
            self.element(button).click()
        contours = self.downloaded("plan.svg").read_text().count("Z")
        self.assertGreater(contours, 12)
        self.assertEqual(self.downloaded("plan.dxf").read_text().count("\nPOLYLINE\n"), contours)
        self.assertEqual(self.element("job-progress").text, f"{contours} of {contours} contours")

    def test_the_picture_comes_first_in_any_window(self):
        self.choose_before_any_file("laser")
        self.drop(self.write("noisy.svg", NOISY))
        self.assertGreater(len(self.element("messages").find_elements(By.TAG_NAME, "li")), 6)
        for width, height, least in ((1366, 650, 400), (844, 390, 200), (360, 740, 280)):
            self.resize(width, height)
            self.browser.execute_script("scrollTo(0, 0)")
            self.screenshot(f"job-{width}")
            self.assert_in_view("result")
            self.assertGreater(self.place_of("result")["height"], least)

    def test_no_click_is_lost_and_no_button_moves(self):
        self.choose_before_any_file("laser")
        self.drop(self.write("slow.svg", sheet("".join(
            f'<circle cx="{2 + x * .8}" cy="{2 + y * .8}" r=".3"/>'
            for x in range(100) for y in range(90)))))
        places = [self.place_of(button) for button in ("download", "download-dxf")]
        for split, names in (("", ["slow.svg", "slow.dxf"]),
                             ("color", ["slow-parts.zip", "slow-parts-dxf.zip"])):
            self.browser.execute_script("""
                const [split, turn] = ['split', 'turn'].map(id => document.getElementById(id));
                split.value = arguments[0];
                turn.value = 'scale(-1 1)';
                split.dispatchEvent(new Event('change', {bubbles: true}));
                for (const id of ['download', 'download-dxf']) document.getElementById(id).click();
                """, split)
            for name in names:
                self.downloaded(name)
            self.assertEqual([self.place_of(one) for one in ("download", "download-dxf")], places)

    def test_clear_forgets_what_was_left_out(self):
        self.choose_before_any_file("laser")
        self.drop(self.write("a.svg", sheet(PLATE + box(9, 9, 9, 9), "")))
        self.leave_out("#ff0000")
        self.assertIn("Left out: #ff0000", self.element("summary").text)
        self.element("clear").click()
        self.drop(self.write("b.svg", sheet(PLATE + box(9, 9, 9, 9), "")))
        self.assertIn("#f00", self.assert_command_gives_the_download("b.svg"))

    def test_a_dxf_that_fails_is_named_and_the_button_is_in_view(self):
        self.resize(1366, 650)
        self.choose_before_any_file("laser")
        self.drop(*(self.write(f"{name}.svg", sheet(PLATE, "")) for name in "abc"))
        self.assert_in_view("download-all")
        self.browser.execute_script("""
            const post = Worker.prototype.postMessage;
            Worker.prototype.postMessage = function (job) {
              const broken = {...job, file: new File(['?'], '')};
              post.call(this, job.file.name === 'b.dxf' ? broken : job);
            };""")
        self.element("download-all").click()
        self.downloaded("converted.zip")
        self.assertRegex(self.element("batch-status").text,
                         "^2 done, 1 failed\nb.svg: cannot make a DXF file")
        self.resize(360, 740)
        self.assert_in_view("download-all")

    def test_a_wrong_value_is_shown_at_its_field(self):
        self.resize(1366, 650)
        self.drop(self.write("a.svg", sheet(PLATE, "")))
        for job, field, text, words in (("laser", "tolerance", "abc", "must be a number"),
                                        ("font", "tolerance", "0.01", "0.75 or more")):
            self.choose(job)
            self.fill_in(field, text)
            self.assertIn(words, self.element("field-faults").text)
            self.assert_in_view("field-faults")
            gap = self.place_of("field-faults")["top"] - self.place_of(field)["bottom"]
            self.assertTrue(0 <= gap < 30, gap)

    def test_advice_names_controls_that_work(self):
        self.choose_before_any_file("laser")
        self.drop(self.write("a.svg", sheet(box(90, 9, 30, 30, RED)
                                            + box(9, 9, 9, 9, 'stroke="red"'), "")))
        self.assertTrue(self.element("allow").is_displayed())
        for words, control in (('"Grow the page"', "no-crop"),
                               ('"Engrave the fills of lines"', "keep-fill")):
            self.assertIn(words, self.element("messages").text)
            self.assertNotIn("--", self.element("messages").text)
            self.element(control).click()
            self.settle()
        self.assertEqual(self.element("messages").text, "")
        self.pick("strokes", "hairline")
        self.pick("split", "operation")
        self.assertIn('"0.025"', self.assert_command_gives_the_download("a-parts.zip"))

    def test_hiding_an_operation_is_only_a_view(self):
        self.choose_before_any_file("laser")
        self.drop(self.write("a.svg", sheet(PLATE + box(9, 9, 9, 9), "")))
        self.wait(lambda: "only this view" in self.element("tool-controls").text)
        self.browser.find_element(By.CSS_SELECTOR, ".tool-operations input").click()
        self.screenshot("hidden-operation")
        self.assertEqual(self.assert_command_gives_the_download("a.svg").count("<path"), 2)

    def test_the_page_its_size_and_the_parts_are_shown(self):
        self.drop(self.write("a.svg", sheet(PLATE + box(9, 9, 9, 9), "")))
        self.choose("plain")
        self.pick("page", "a4")
        self.pick("split", "color")
        self.screenshot("a4", shown="#result .page-edge")
        edge = self.browser.find_element(By.CSS_SELECTOR, "#result .page-edge").size
        self.assertAlmostEqual(edge["width"] / edge["height"], 210 / 297, delta=0.01)
        self.assertIn("210 mm × 297 mm", self.element("result-size").text)
        self.assertEqual(self.element("parts").text, "Parts: #ff0000 · #000000")
