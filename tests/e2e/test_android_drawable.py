"""The reader of VectorDrawables that other tests rely on. Needs no svgnorm."""
import unittest
from xml.etree import ElementTree

from android_drawable import (LONGEST_STRING, as_svg, is_resource_name, link_messages, lint_faults,
                              path_data)
from support import Case

SIZE = 'a:width="48dp" a:height="24dp" a:viewportWidth="12" a:viewportHeight="12"'
FADE = '<item a:offset="0" a:color="#f00"/><item a:offset="1" a:color="#000000ff"/>'


def vector(body, size=SIZE):
    return ('<vector xmlns:a="http://schemas.android.com/apk/res/android" '
            'xmlns:android="http://schemas.android.com/apk/res/android" '
            f'xmlns:aapt="http://schemas.android.com/aapt" {size}>{body}</vector>')


def path(attributes="", data="M0 0h9v9z", body=""):
    return f'<path a:pathData="{data}" {attributes}>{body}</path>'


def shaded(attributes='a:endX="9"', items=FADE, others=""):
    return path(others, body='<aapt:attr name="android:fillColor">'
                             f'<gradient {attributes}>{items}</gradient></aapt:attr>')


def of_length(length):
    return path(data="M0 0h9v9".ljust(length - 1) + "z")


def found(body, pattern):
    svg = ElementTree.fromstring(as_svg(vector(body)))
    return [element.attrib for element in svg.findall(pattern, {"": "http://www.w3.org/2000/svg"})]


class Reading(unittest.TestCase):
    def test_the_viewport_is_stretched(self):
        self.assertIn('width="48" height="24" viewBox="0 0 12 12" preserveAspectRatio="none"',
                      as_svg(vector(path())))

    def test_path_data(self):
        for data, absolute in {"m1,1 2-1.5.5.5zl1e1 10e-1": "M1 1L3 -0.5L3.5 0ZL11 2",
                               "L1 2": "M0 0L1 2",
                               "M16777216 0h1h1": "M16777216 0H16777216H16777216",
                               "M1 1a2 2 0 7 0 1 1": "M1 1A2 2 0 1 0 2 2"}.items():
            self.assertEqual(path_data(data), absolute)

    def test_nothing_is_painted_by_default(self):
        [plain] = found(path(), ".//path")
        self.assertEqual((plain["fill"], plain["stroke"]), ("none", "none"))

    def test_alpha_comes_first_and_is_cut_to_a_byte(self):
        [red] = found(path('a:fillColor="#3f00" a:fillAlpha="0.5"'), ".//path")
        self.assertEqual(red["fill"], "#ff0000")
        self.assertAlmostEqual(float(red["fill-opacity"]) * 255, 25, 3)

    def test_a_stroke_of_no_width_is_a_hairline(self):
        [line] = found(path('a:strokeColor="#000"'), ".//path")
        self.assertEqual((line["stroke-width"], line["vector-effect"]), ("1", "non-scaling-stroke"))

    def test_a_group_scales_then_turns_about_its_pivot(self):
        body = f'<group a:pivotX="1" a:scaleY="2" a:rotation="30" a:translateX="4">{path()}</group>'
        self.assertEqual(found(body, "g/g"),
                         [{"transform": "translate(5 0) rotate(30) scale(1 2) translate(-1 0)"}])

    def test_a_clip_holds_for_the_rest_of_its_group(self):
        body = (f'<group>{path(data="M1 1")}<clip-path a:pathData="M0 0h5v5"/>'
                f'{path(data="M2 2")}</group>{path(data="M3 3")}')
        self.assertEqual([each["d"] for each in found(body, ".//g[@clip-path]//path")], ["M2 2"])

    def test_a_clear_stop_lends_no_colour(self):
        stops = found(shaded(), ".//stop")
        self.assertEqual({stop["stop-color"] for stop in stops[:-1]}, {"#ff0000"})
        self.assertIn({"offset": "0.5", "stop-color": "#ff0000", "stop-opacity": "0.5"}, stops)

    def test_faults(self):
        for body, pattern in {
                "": "no path",
                "<path": "not XML",
                path() + "<rect/>": "<rect> in",
                path('fillColor="#000"'): "no use for fillColor",
                path('a:fillColor="red"'): "not a colour",
                path('a:fillType="evenodd"'): "none of",
                path('a:fillAlpha="1.5"'): "out of range",
                path(data=""): "no command",
                path(data="M0 0a1 1 0 011 1"): "5 numbers",
                path(data="M0 0a0 1 0 0 1 1 1"): "radii",
                path(data="M0 1+2"): "not a number",
                path(data="M0 1e39"): "too large",
                path(data="M0 0z1 1"): "after z",
                path() + '<clip-path a:pathData="M0 0" a:fillType="evenOdd"/>': "no use",
                of_length(LONGEST_STRING + 1): "too long",
                shaded('a:type="radial" a:gradientRadius="0"'): "above 0",
                shaded(""): "no length",
                shaded(items='<item a:offset="0" a:color="#000"/>'): "two colours",
                shaded(items=FADE + FADE): "out of range",
                shaded(others='a:fillColor="#000"'): "no use",
                shaded(others='a:strokeColor="#000"'): "fill's gradient"}.items():
            with self.subTest(body[:200]), self.assertRaisesRegex(ValueError, pattern):
                as_svg(vector(body))
        with self.assertRaisesRegex(ValueError, "needs viewportWidth"):
            as_svg(vector(path(), 'a:width="1dp" a:height="1dp"'))

    def test_lint(self):
        self.assertEqual(lint_faults(vector(path(data="M0.5-.5L1.5.25 1e-3-0.1"))),
                         ["-.5", ".25", "1e-3"])

    def test_names(self):
        for name in ("a.xml", "_1.xml", "ic_24.xml", "record.xml"):
            self.assertTrue(is_resource_name(name), name)
        for name in ("A.xml", "1a.xml", "a-b.xml", "a.b.xml", "switch.xml", "null.xml", "_.xml",
                     "é.xml", ".xml", "a"):
            self.assertFalse(is_resource_name(name), name)


class Linking(Case):
    def linked(self, body, name="icon"):
        self.write(f"res/drawable/{name}.xml", vector(body))
        return link_messages(self.folder / "res")

    def test_a_gradient_and_the_longest_string_link_silently(self):
        self.assertEqual(self.linked(shaded() + of_length(LONGEST_STRING)), "")

    def test_a_longer_string_is_only_a_message(self):
        self.assertIn("STRING_TOO_LARGE", self.linked(of_length(LONGEST_STRING + 1)))

    def test_a_keyword_fails(self):
        with self.assertRaisesRegex(RuntimeError, "invalid symbol name"):
            self.linked(path(), "switch")
