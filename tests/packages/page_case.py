"""The web page, opened from its file in Chromium. SCREENSHOTS names a folder for pictures."""
import base64
import os

from selenium.webdriver import Keys
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait

from browser import start_browser
from released import package, succeed
from support import BINARY, Case


class PageCase(Case):
    def setUp(self):
        super().setUp()
        self.browser = self.enterContext(start_browser())
        self.browser.execute_cdp_cmd("Browser.setDownloadBehavior", {
            "behavior": "allow",
            "downloadPath": str(self.folder / "downloads")
        })
        self.browser.get(package("svgnorm-{}.html").as_uri())

    def element(self, name):
        return self.browser.find_element(By.ID, name)

    def wait(self, condition):
        WebDriverWait(self.browser, 60, 0.05).until(lambda _: condition())

    def settle(self):
        self.wait(lambda: self.element("name").text and "…" not in self.element("files").text)

    def drop(self, *paths):
        def count():
            return len(self.browser.find_elements(By.CSS_SELECTOR, "#files li, #font-files li"))

        expected = count() + len(paths)
        data = {"items": [], "files": list(map(str, paths)), "dragOperationsMask": 1}
        for step in ("dragEnter", "dragOver", "drop"):
            self.browser.execute_cdp_cmd("Input.dispatchDragEvent", {
                "type": step,
                "x": 200,
                "y": 30,
                "data": data
            })
        self.wait(lambda: count() == expected)
        self.settle()

    def downloaded(self, name):
        path = self.folder / "downloads" / name
        self.wait(lambda: path.exists() and path.stat().st_size > 0)
        return path

    def screenshot(self, name, shown="#result > *"):
        self.wait(lambda: self.browser.find_elements(By.CSS_SELECTOR, shown))
        if "SCREENSHOTS" in os.environ:
            picture = self.browser.execute_cdp_cmd("Page.captureScreenshot",
                                                   {"captureBeyondViewport": True})
            self.write(f"{os.environ['SCREENSHOTS']}/{name}.png", base64.b64decode(picture["data"]))

    def choose(self, job):
        self.browser.find_element(By.CSS_SELECTOR, f"[value={job}]").click()
        self.settle()

    def fill_in(self, field, text):
        self.element(field).send_keys(Keys.CONTROL, "a")
        self.element(field).send_keys(text + "\n")
        self.settle()

    def resize(self, width, height, is_phone=False):
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
            "width": width, "height": height, "deviceScaleFactor": 1, "mobile": is_phone})

    def run_command_line(self):
        succeed("sh", "-c", self.element("command").text, cwd=self.folder,
                env={"PATH": f"{os.path.dirname(BINARY)}:/bin"})
