"""Headless Chromium, driven through chromedriver."""
import base64
import contextlib
import http.server
import io
import os
import shutil
import threading

from PIL import Image
from selenium import webdriver
from selenium.webdriver.chrome.service import Service

from support import Case

# Edges are smoothed in many ways, so a pixel there may be 64 off, and a difference is looked at
# again with more samples. In the middle of an area, 16 is too much.
COMPARE = """
const [pairs, size, slack, done] = arguments;
async function pixels(data, samples) {
  const image = new Image(), side = size * samples;
  image.src = 'data:image/svg+xml;base64,' + data;
  await image.decode();
  const canvas = new OffscreenCanvas(side, side).getContext('2d', {willReadFrequently: true});
  canvas.fillStyle = '#bcd';
  canvas.fillRect(0, 0, side, side);
  canvas.drawImage(image, 0, 0, side, side);
  const fine = canvas.getImageData(0, 0, side, side).data, sums = new Int32Array(size * size * 4);
  for (let y = 0, from = 0; y < side; y++)
    for (let x = 0; x < side; x++, from += 4)
      for (let c = 0, to = ((y / samples | 0) * size + (x / samples | 0)) * 4; c < 3; c++)
        sums[to + c] += fine[from + c];
  return sums;
}
async function count([before, after], samples) {
  const a = await pixels(before, samples), b = await pixels(after, samples);
  const step = 64 * samples * samples, shade = 16 * samples * samples;
  function standsOut(own, other, i) {
    let low = other[i], high = low;
    for (let y = -slack; y <= slack; y++)
      for (let x = -slack; x <= slack; x++) {
        const near = other[i + 4 * (y * size + x)] ?? low;
        low = Math.min(low, near);
        high = Math.max(high, near);
      }
    return own[i] < low - step || own[i] > high + step;
  }
  function isInWrongArea(i) {
    const sign = Math.sign(a[i] - b[i]);
    for (let y = -1 - slack; y <= 1 + slack; y++)
      for (let x = -1 - slack; x <= 1 + slack; x++) {
        const near = i + 4 * (y * size + x);
        if (!(sign * (a[near] - b[near]) >= shade)) return false;
      }
    return true;
  }
  const differs = i => Math.abs(a[i] - b[i]) >= shade && (isInWrongArea(i) ||
    Math.abs(a[i] - b[i]) > step && (standsOut(a, b, i) || standsOut(b, a, i)));
  let found = 0;
  for (let i = 0; i < a.length; i += 4) found += differs(i) || differs(i + 1) || differs(i + 2);
  return found;
}
(async () => {
  const counts = [];
  for (const pair of pairs) counts.push(await count(pair, 1) && await count(pair, 4));
  return counts;
})().then(done, error => done(String(error)));
"""

DRAW = """
const [data, [width, height], done] = arguments;
const image = new Image();
image.src = 'data:image/svg+xml;base64,' + data;
image.decode().then(() => {
  const canvas = Object.assign(document.createElement('canvas'), {width, height});
  canvas.getContext('2d').drawImage(image, 0, 0, width, height);
  done(canvas.toDataURL());
}, error => done(String(error)));
"""


def picture_in(browser, source, size):
    """As an RGBA image of that width and height."""
    data = source.encode() if isinstance(source, str) else source
    answer = browser.execute_async_script(DRAW, base64.b64encode(data).decode(), size)
    if not answer.startswith("data:"):
        raise RuntimeError(answer)
    return Image.open(io.BytesIO(base64.b64decode(answer.split(",")[1]))).convert("RGBA")


def pixels_that_differ(browser, pairs, size=300, slack=0):
    """For each pair of SVG files. An edge may be `slack` pixels off, as a glyph's is."""
    counts = []
    browser.set_script_timeout(300)
    for first in range(0, len(pairs), 50):
        answer = browser.execute_async_script(COMPARE, [
            [base64.b64encode(text.encode()).decode() for text in pair]
            for pair in pairs[first:first + 50]], size, slack)
        if isinstance(answer, str):
            raise RuntimeError(answer)
        counts += answer
    return counts


@contextlib.contextmanager
def served(folder):
    """Gives the folder's address on this machine, and the list of what was asked of it."""
    requests = []

    class Handler(http.server.SimpleHTTPRequestHandler):
        def __init__(self, *arguments):
            super().__init__(*arguments, directory=folder)

        def log_message(self, *_):
            requests.append(self.path)

    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/", requests
        finally:
            server.shutdown()


def start_browser():
    options = webdriver.ChromeOptions()
    options.binary_location = (os.environ.get("CHROMIUM")
                               or shutil.which("chromium"))
    for flag in ("headless", "disable-gpu", "disable-quic", "no-first-run",
                 "disable-background-networking", "disable-component-update",
                 "disable-sync", "disable-dev-shm-usage",
                 "window-size=1400,900"):
        options.add_argument("--" + flag)
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
    return webdriver.Chrome(service=Service(shutil.which("chromedriver")),
                            options=options)


class BrowserCase(Case):
    @classmethod
    def setUpClass(cls):
        cls.browser = start_browser()
        cls.addClassCleanup(cls.browser.quit)
