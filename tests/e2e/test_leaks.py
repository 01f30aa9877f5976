"""What a flattened file does not show is not in it."""
import json
import re
import unittest
from xml.etree import ElementTree

from browser import BrowserCase, pixels_that_differ
from followed import contours_of
from support import PIXEL

NAMESPACES = {
    "xlink": "http://www.w3.org/1999/xlink",
    "inkscape": "http://www.inkscape.org/namespaces/inkscape",
    "sodipodi": "http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd",
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "dc": "http://purl.org/dc/elements/1.1/",
    "cc": "http://creativecommons.org/ns#",
    "x": "adobe:ns:meta/",
    "i": "urn:an-editor",
}
HTML = 'xmlns="http://www.w3.org/1999/xhtml"'
MODES = [["--flatten"], ["--text", "outline"], ["--plain"], ["--merge"], ["--union", "color"],
         ["--union", "path"], ["--format", "json"], ["--keep", "link,var"],
         ["--plain", "--trim", "--margin", "5"], ["--for", "laser", "--format", "dxf"],
         ["--for", "cad", "--format", "dxf-lines"], ["--for", "plotter", "--format", "json"],
         *(["--for", target]
           for target in ("font", "truetype", "cutter", "laser", "plotter", "cad"))]


def text(content, attributes='x="10" y="50"'):
    return f"<text {attributes}>{content}</text>"


def label(content):
    return (f'<foreignObject y="20" width="150" height="60"><div {HTML}>Shown {content}</div>'
            '</foreignObject>')


def layer(attributes, content):
    return f'<g inkscape:groupmode="layer" {attributes}>{content}</g>'


PLACES = {
    "a comment": "<!-- SECRET -->",
    "markup in a comment": '<!-- <text fill="#cc0000">Copyright SECRET</text> -->',
    "an instruction": "<?editor SECRET?>",
    "a payload": "<metadata><!-- payload-start -->SECRETcc0Licens<!-- payload-end --></metadata>",
    "a payload of JSON": '<metadata>{"text": "copyright SECRET"}</metadata>',
    "an editor's metadata": "<metadata><i:scene><dc:title>SECRET</dc:title></i:scene></metadata>",
    "a source": '<metadata><rdf:RDF><cc:Work rdf:about="file:///SECRET.svg"><dc:title>C:\\SECRET'
                '</dc:title><dc:source>SECRET</dc:source></cc:Work></rdf:RDF></metadata>',
    "a preview": '<metadata><x:xmpmeta><rdf:RDF><rdf:Description i:file="SECRET"><i:thumbnail>'
                 'SECRET</i:thumbnail></rdf:Description></rdf:RDF></x:xmpmeta></metadata>',
    "a shape's metadata": '<path d="M9 9h9v9z"><metadata>SECRET</metadata></path>',
    "a text's metadata": text("Shown<metadata>SECRET</metadata>"),
    "a title's attribute": '<title data-note="SECRET" i:note="SECRET">Shown</title>',
    "an editor's part of a desc": "<desc>Shown<i:data>SECRET</i:data></desc>",
    "an editor's element": '<sodipodi:namedview id="SECRET"/><i:data>SECRET</i:data>',
    "a shape's attributes": '<path d="M9 9h9v9z" data-a="SECRET" inkscape:label="SECRET"/>',
    "a text's attributes": text("Shown", 'y="50" data-a="SECRET" note="SECRET" class="SECRET" '
                                'aria-label="SECRET" sodipodi:a="SECRET" xml:base="/SECRET/"'),
    "a text's style": text("Shown", 'y="50" style="--a:SECRET;font-weight:/*SECRET*/bold;'
                           '-inkscape-font-specification:SECRET;cursor:url(SECRET.cur),auto"'),
    "an image's attributes": f'<image width="9" height="9" href="{PIXEL}" xlink:href="SECRET.png" '
                             'sodipodi:absref="/SECRET.png" data-name="SECRET"/>',
    "a sheet": "<style>/* SECRET */ .SECRET{fill:red} @font-face{font-family:Unused;"
               "src:url(/SECRET.ttf)} @font-face{/*SECRET*/font-family:Used;src:local(Arial)}"
               "</style>" + text("Shown", 'y="50" font-family="Used,Liberation Sans"'),
    "a script": "<script>SECRET()</script>" + text("Shown", 'y="50" onclick="SECRET()"'),
    "a local link in a text": text('<a href="file:///SECRET.pdf">Shown</a>'),
    "unused definitions": f'<defs>{text("SECRET")}<linearGradient id="SECRET"/></defs>',
    "a hidden layer": layer('inkscape:label="SECRET" display="none"', "<title>SECRET</title>"),
    "an invisible layer": layer('inkscape:label="SECRET" visibility="hidden"', text("SECRET")),
    "a transparent layer": layer('inkscape:label="SECRET" opacity="0"', text("SECRET")),
    "a transparent text under a filter":
        f'<g filter="sepia(1)">{text("Shown")}<g opacity="0">{text("SECRET")}</g></g>',
    "a translation": f'<switch><g systemLanguage="de">{text("SECRET")}</g>{text("Shown")}</switch>',
    **{f"a {kind} with {hiding}": text("SECRET", f'y="50" {hiding}') if kind == "text"
       else text(f"Shown <tspan {hiding}>SECRET</tspan>")
       for kind in ("text", "span")
       for hiding in ('display="none"', 'visibility="hidden"', 'opacity="0"', 'fill="none"',
                      'fill-opacity="0"', 'fill="transparent"', 'font-size="0"')},
    **{f"a text at {place}": text("SECRET", place)
       for place in ('x="300" y="50"', 'x="-300" y="50"', 'y="-40"', 'y="50" dy="99"',
                     'x="-30" y="50" text-anchor="end"', 'y="9" transform="translate(0 200)"')},
    "a line below the page": text('Shown<tspan x="10" dy="120">SECRET</tspan>'),
    "a text on a path off the page":
        '<defs><path id="p" d="M0 900h99"/></defs>' + text('<textPath href="#p">SECRET</textPath>'),
    "an image off the page": '<image x="300" width="9" height="9" id="SECRET" href="SECRET.png"/>',
    "an image of no size": '<image width="0" height="9" href="SECRET.png"/>',
    "what a clip hides": '<clipPath id="c"><path d="M0 0h9v9z"/></clipPath><g clip-path="url(#c)">'
                         f'{text("SECRET")}<image x="50" width="9" height="9" href="SECRET"/></g>',
    "what a fill covers": text("SECRET") + '<image y="50" width="9" height="9" href="SECRET"/>'
    + '<path d="M-30 20H170Q190 50 170 80H-30z"/>',
    "what a pen covers": text("SECRET") + '<path d="M-30 48H170" stroke="red" stroke-width="60"/>',
    "what is covered in a translucent group":
        f'<g opacity=".9">{text("SECRET")}<rect x="-30" y="20" width="200" height="60"/></g>',
    "a covered label": '<path aria-label="SECRET" d="M20 40h9v9z"/><rect width="99" height="60"/>',
    "a layer off the page": layer('inkscape:label="SECRET"', '<path d="M300 0h9v9z"/>'),
    "a comment with a local path": "<!-- Created by Ann in C:\\SECRET -->",
    "a hidden part of a mask": '<mask id="m"><circle r="99" fill="#999"/><text display="none">'
                               'SECRET</text><defs><text>SECRET</text></defs></mask>'
                               + text("Shown", 'y="50" mask="url(#m)"'),
    **{f"HTML with {hiding}": label(f"<span {hiding}>SECRET</span>")
       for hiding in ('style="display:none"', 'style="visibility:hidden"', 'style="opacity:0"',
                      'hidden=""')},
    "HTML that draws nothing": label('<b data-a="SECRET" style="--a:SECRET">too</b><!-- SECRET -->'
                                     '<template>SECRET</template>'),
    "a hidden field": label('<input type="hidden" value="SECRET"/>'),
    "a text that is left out": text("SECRET", 'id="out" y="50"'),
    "a layer that is left out": layer('inkscape:label="Out"',
                                      "<desc>SECRET</desc>" + text("SECRET")),
}
CREDITS = (
    '<!-- Icons by A. Studio, under the MIT licence --><title>The title</title>'
    '<desc>The description</desc><metadata>Copyright 2020 A. Studio<rdf:RDF><cc:Work rdf:about="">'
    '<dc:creator><cc:Agent><dc:title>The author</dc:title></cc:Agent></dc:creator>'
    '<cc:license rdf:resource="http://creativecommons.org/licenses/by/4.0/"/></cc:Work>'
    '</rdf:RDF></metadata><!-- Author: Ann --><style>/* Styles under the GPLv3 */</style>'
    '<defs><metadata><dc:creator>In the definitions</dc:creator></metadata></defs>'
    '<rdf:RDF><cc:Work><dc:rights>In the root</dc:rights></cc:Work></rdf:RDF>')


def page(body):
    bindings = "".join(f' xmlns:{prefix}="{uri}"' for prefix, uri in NAMESPACES.items())
    return (f'<svg xmlns="http://www.w3.org/2000/svg"{bindings} width="200mm" height="100mm" '
            'viewBox="0 0 200 100" font-family="Liberation Sans" font-size="12" content="SECRET" '
            'sodipodi:docname="SECRET.svg" inkscape:export-filename="/SECRET.png">'
            f'<path d="M180 80h9v9z"/>{body}</svg>')


class Leaks(BrowserCase):
    def test_a_planted_word_is_in_no_result(self):
        for number, body in enumerate(PLACES.values()):
            self.write(f"in/{number}.svg", page(body))
        for number, mode in enumerate(MODES):
            self.svgnorm(*mode, "--without", "id:out", "--without", "layer:Out", "-q", "in", "-o",
                         f"out/{number}")
            found = {int(name.split(".")[0]): self.read(f"out/{number}/{name}")
                     for name in self.files(f"out/{number}")}
            self.assertEqual(len(found), len(PLACES))
            self.assertEqual([place for index, place in enumerate(PLACES)
                              if re.search("SECR|RET", found[index])], [], mode)

    def test_the_picture_stays(self):
        sources = [page(body) for place, body in PLACES.items() if "left out" not in place]
        results = [self.svgnorm("--flatten", stdin=source).out for source in sources]
        counts = pixels_that_differ(self.browser, list(zip(sources, results)))
        self.assertEqual({place: count for place, count in zip(PLACES, counts) if count}, {})

    def test_titles_descriptions_and_licences_stay(self):
        for mode in MODES:
            if "--format" not in mode:
                result = self.svgnorm(*mode, stdin=page(CREDITS)).out
                ElementTree.fromstring(result)
                for words in ("under the MIT licence", "The title", "The description",
                              "Copyright 2020 A. Studio", "The author", "licenses/by/4.0/",
                              "Author: Ann", "GPLv3", "In the definitions", "In the root"):
                    self.assertIn(words, result, mode)

    def test_text_that_may_show_stays(self):
        sizeless = ('<svg xmlns="http://www.w3.org/2000/svg"><path d="M0 0h9v9z"/>'
                    + text("Shown", 'y="350"') + "</svg>")
        turned = 'x="230" y="50" style="transform-box:fill-box;transform:rotate(180deg)"'
        for source, options in ((sizeless, []), (page(text("Shown", 'y="350"')), ["--no-crop"]),
                                (page(text("Shown", turned)), []),
                                (page(text("Shown", 'x="-20" y="50"')), []),
                                (page(text("Shown", 'x="230" y="50" direction="rtl"')), []),
                                (page(text("Shown") + '<g opacity=".5"><rect x="-50" width="300" '
                                      'height="99"/></g>'), [])):
            self.assertIn("Shown", self.svgnorm("--flatten", *options, stdin=source).out, source)

    def labels(self, body, *mode):
        result = self.svgnorm(*mode, "--format", "json", stdin=page(body)).out
        return " ".join(path["text"] for path in json.loads(result)["paths"] if path["text"])

    def test_a_label_spells_only_letters_that_are_there(self):
        body = ('<clipPath id="c"><rect width="53" height="30"/></clipPath>'
                + text("Account: 4711", 'x="2" y="20" clip-path="url(#c)"')
                + text("PIN 9876 ok", 'x="2" y="50"')
                + '<rect x="24" y="36" width="30" height="20"/>'
                + text("Total 123", 'x="172" y="50"'))
        for mode in (["--plain"], ["--merge"], ["--for", "laser"], ["--for", "plotter"],
                     ["--for", "truetype"], ["--strokes", "outline", "--text", "outline"]):
            self.assertEqual(sorted(self.labels(body, *mode).split()),
                             ["Account:", "PIN", "Total", "ok"], mode)

    def test_nor_what_a_merge_swallows(self):
        body = '<rect width="99" height="60" fill="gold"/>' + text("Gone") + text("Here", 'y="90"')
        self.assertEqual(self.labels(body, "--plain"), "Gone Here")
        self.assertEqual(self.labels(body, "--merge"), "Here")

    def test_a_given_label_goes_once_its_path_is_cut(self):
        path = '<path aria-label="II" d="M10 10h5v20h-5zM40 10h5v20h-5z"/>'
        self.assertEqual(self.labels(path, "--merge"), "II")
        self.assertEqual(self.labels(f'<svg width="30">{path}</svg>', "--plain"), "")

    def test_the_outlines_of_hidden_letters_go_too(self):
        body = text("Total 123", 'x="172" y="50"') + text("1234") + '<rect width="99" height="70"/>'
        lettering = re.findall("<path aria-label.*", self.svgnorm("--plain", stdin=page(body)).out)
        self.assertEqual(len(lettering), 1)
        self.assertLess(max(point.real for contour in contours_of(lettering[0])
                            for point in contour), 200)

    def test_a_warning_tells_if_hidden_words_may_move_others(self):
        hidden = '<tspan visibility="hidden">gone</tspan>'
        self.assertIn("may shift", self.svgnorm("--flatten", stdin=page(text(hidden + "a"))).err)
        self.assertNotIn("may shift", self.svgnorm("--flatten", stdin=page(text("a" + hidden))).err)


if __name__ == "__main__":
    unittest.main()
