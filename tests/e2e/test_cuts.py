"""What a machine follows in the result of --for cutter, measured without svgnorm's help."""
import math
import re
import unittest

from support import Case, numbers

LINE = 'fill="none" stroke="red" stroke-width=".2"'
PART = 'x="10" y="10" width="30" height="20"'
LEFT_HALF = '<clipPath id="c"><rect width="25" height="50"/></clipPath>'


def sheet(body, root='width="80mm" height="50mm" viewBox="0 0 80 50"'):
    return ('<svg xmlns="http://www.w3.org/2000/svg" '
            f'xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" {root}>{body}</svg>')


def followed(text):
    """The length, and how many contours are closed and open."""
    length, closed, contours = 0, 0, re.findall("M[^M]*", "".join(re.findall(' d="(.*?)"', text)))
    for contour in contours:
        points = list(zip(*[iter(numbers(contour))] * 2))
        points += points[:1] * contour.endswith("Z")
        length += sum(map(math.dist, points, points[1:]))
        closed += points[0] == points[-1]
    return round(length, 1), closed, len(contours) - closed


class Cuts(Case):
    def expect(self, source, cuts, *messages, options=()):
        result = self.svgnorm("--for", "cutter", *options, stdin=source)
        self.assertEqual(followed(result.out), cuts, result.out)
        self.assertEqual(len(result.err.splitlines()), len(messages), result.err)
        for message in messages:
            self.assertRegex(result.err, message)
        self.assertNotRegex(result.out, "transform|<clipPath|<mask|<filter|<pattern")
        self.svgnorm("--for", "cutter", *options, "--check", stdin=result.out)
        return result.out

    def test_a_shape_gives_each_edge_once(self):
        frame = '<path d="M10 10h30v20h-30zM20 15h5v5h-5z" stroke="red" fill-rule="evenodd"/>'
        self.assertIn("M20 15L20 20L25 20L25 15Z", self.expect(sheet(frame), (120, 2, 0)))
        crossing = frame.replace("M20 15h5v5h-5z", "M30 20h20v20h-20z")
        self.assertIn("evenodd", self.expect(sheet(crossing), (180, 2, 0)))
        self.expect(sheet(f'<rect {PART} stroke="red" paint-order="stroke"/>'), (100, 1, 0))
        self.expect(sheet(f'<path d="M10 10h30z" {LINE}/>'), (30, 0, 1))

    def test_a_clipped_part_stays_one_closed_contour(self):
        clipped = LEFT_HALF + '<path d="M10 10h30v20h-30z{}" stroke="red" clip-path="url(#c)"/>'
        self.expect(sheet(clipped.format("")), (70, 1, 0))
        self.expect(sheet(clipped.format("M15 20h20")), (60, 0, 2),
                    "warning: .*cut open")

    def test_a_line_along_its_clip_stays_whole(self):
        disc = '<clipPath id="c"><circle cx="30" cy="25" r="20"/></clipPath>'
        for data in ("M30 5a20 20 0 0 1 0 40a20 20 0 0 1 0-40z",
                     "M30 4.95a20.05 20.05 0 0 0 0 40.1a20.05 20.05 0 0 0 0-40.1z"):
            result = self.svgnorm("--for", "cutter", stdin=sheet(
                f'{disc}<path d="{data}" {LINE} clip-path="url(#c)"/>'))
            self.assertEqual(followed(result.out)[1:], (1, 0))

    def test_a_frame_around_the_page_counts_as_the_page(self):
        source = sheet('<clipPath id="c"><rect width="80" height="50"/></clipPath>'
                       f'<g clip-path="url(#c)"><rect {PART} stroke="red" '
                       'transform="translate(60)"/></g>')
        self.expect(source, (60, 1, 0), "warning: .*follows the edge")
        self.expect(source, (100, 1, 0), options=["--no-crop"])

    def test_a_line_that_is_added_or_doubled_is_announced(self):
        self.expect(sheet('<path d="M10 10h30v40" stroke="red" fill="tan"/>'), (120, 1, 0),
                    "warning: .*closes it")
        self.expect(sheet(f'<rect {PART} {LINE}/><rect id="again" {PART} {LINE}/>'), (200, 2, 0),
                    'note: <rect id="again"> .*twice')

    def test_dashes_stand_for_the_whole_shape(self):
        self.expect(sheet(f'<rect {PART} stroke="red" stroke-dasharray="7 3"/>'), (70, 0, 10))
        self.expect(sheet(f'<rect {PART} stroke="red" stroke-dasharray="7 0"/>'), (100, 1, 0))

    def test_a_fill_is_closed_and_has_an_area(self):
        self.expect(sheet('<path d="M10 10h30v20h-30M50 10l5 5l5 5"/>'), (100, 1, 0))

    def test_a_line_whose_stroke_shows_is_not_cut_off(self):
        wide = '<path d="M10 10H80.2V30H10z{}" fill="none" stroke="red"/>'
        self.expect(sheet(wide.format("")), (180.4, 1, 0))
        self.expect(sheet(wide.format("M70 40H99")), (190.6, 1, 1),
                    "warning: .*line ends there")

    def test_what_the_page_cuts_off_is_announced(self):
        source = sheet(f'<g {LINE}><rect id="over" {PART} transform="translate(60)"/>'
                       f'<rect id="off" {PART} transform="translate(-50)"/></g>')
        self.refused('<rect id="over"> .*cut open.*--no-crop', "--for", "cutter", stdin=source)
        self.expect(source, (40, 0, 1), options=["--allow", "off-page"])
        self.expect(source.replace("translate(60)", ""), (100, 1, 0),
                    'warning: <rect id="off"> .*left out.*--no-crop')
        self.assertEqual(self.svgnorm("--strokes", "center", stdin=source).err, "")
        grown = self.expect(source, (200, 2, 0), options=["--no-crop"])
        self.assertIn('width="140mm" height="50mm" viewBox="0 0 140 50"', grown)

    def test_what_a_clip_hides_is_not_lost_to_the_page(self):
        self.expect(sheet(f'{LEFT_HALF}<g clip-path="url(#c)"><circle cx="99" r="5"/>'
                          '<rect x="10" y="10" width="200" height="20"/></g>'), (70, 1, 0))

    def test_a_stroke_of_no_width_is_named(self):
        self.expect(sheet(f'<rect {PART}/><rect id="slot" {PART} fill="none" stroke="red" '
                          'stroke-width="0"/>'), (100, 1, 0),
                    'warning: <rect id="slot"> .*width 0')

    def test_a_hairline_needs_no_warning(self):
        self.expect(sheet(f'<path d="M9 9h30" {LINE} vector-effect="non-scaling-stroke"/>'),
                    (30, 0, 1))

    def test_an_editors_pixels_have_their_true_size(self):
        square = f'<rect x="9" y="9" width="180" height="180" {LINE}/>'
        drawn = "<!-- Generator: Adobe Illustrator 28 -->" + sheet(square, 'viewBox="0 0 200 200"')
        self.expect(drawn, (254, 1, 0), "note: Illustrator .* 72 ")
        self.expect(drawn, (190.5, 1, 0), options=["--dpi", "96"])
        for size in ('width="200" height="200"', 'width="90mm" height="90mm"'):
            self.expect(sheet(square, size + ' inkscape:version="0.91 r13725"'), (203.2, 1, 0),
                        "note: Inkscape before 0.92 .* 90 ")
        self.expect(sheet(square, 'viewBox="0 0 200 200" inkscape:version="0.92.4"'),
                    (190.5, 1, 0), "warning: .* 96 ")
        self.expect(sheet(f"<rect {PART}/>"), (100, 1, 0), "note: --dpi has no effect",
                    options=["--dpi", "72"])

    def test_effects_give_no_line_and_no_other_space(self):
        for resource, use, message in (
            ('<filter id="e"><feGaussianBlur stdDeviation="2"/></filter>', "filter", "a filter"),
            ('<mask id="e"><rect width="99" height="99" fill="#333"/><circle r="30" fill="#444"/>'
             '</mask>', "mask", "soft mask"),
            ('<pattern id="e" width="1" height="1"><image width="9" height="9" href="a.png"/>'
             '</pattern>', "fill", "a pattern"),
        ):
            self.expect(sheet(f'{resource}<rect {PART} transform="scale(.5)" {use}="url(#e)"/>'),
                        (50, 1, 0), "warning: .*" + message)

    def test_a_background_gives_no_line(self):
        part = f"<rect {PART} {LINE}/>"
        root = 'width="80mm" height="50mm" viewBox="0 0 80 50" style="background:#cde"'
        for source in (sheet(part, root),
                       sheet('<rect width="100%" height="100%" fill="tan"/>' + part)):
            self.expect(source, (100, 1, 0), "note: .*background")
        self.expect(sheet('<path d="M-5-5h99v99h-99z" fill="#fff"/>' + part), (100, 1, 0))
        self.expect(sheet('<rect width="80" height="50"/>' + part), (360, 2, 0))
        half = f'{LEFT_HALF}<rect width="100%" height="100%" clip-path="url(#c)"/>'
        self.expect(sheet(half + part), (250, 2, 0))

    def test_an_empty_result_is_an_error_and_replaces_nothing(self):
        for body, cause in (
            (f'<rect {PART} transform="translate(99)"/>', "off the page.*--no-crop"),
            (f"<style>g{{display:none}}g:target{{display:inline}}</style><g><rect {PART}/></g>",
             ":target"),
            (f'<rect {PART} visibility="hidden"/>', "hidden"),
            (f'<clipPath id="c"/><rect {PART} clip-path="url(#c)"/>', "clipped away"),
        ):
            for target in ("cutter", "font"):
                self.write("a.svg", sheet(body))
                self.refused("nothing would be left: .*" + cause, "--for", target, "-i", "a.svg")
                self.assertEqual(self.read("a.svg"), sheet(body))
        self.expect(sheet(f'<rect {PART} fill="none"/>'), (0, 0, 0), "note: .*blank")


if __name__ == "__main__":
    unittest.main()
