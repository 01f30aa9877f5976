"""Files as people save them, and files that are not SVG."""
import gzip
import os
import unittest

from support import AFTER, ARC, BEFORE, CUBIC, Case, drawing, svg

WIDE = ("utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")


class Forms(Case):
    def converts(self, pattern, encoding="utf-8", *arguments):
        """Each {} in the pattern is an arc, and all else must stay."""
        def saved(data):
            return pattern.replace("{}", data).encode(encoding)
        with self.subTest(pattern=pattern, encoding=encoding):
            result = self.svgnorm(*arguments, stdin=saved(ARC))
            self.assertEqual((result.stdout, result.err), (saved(CUBIC), ""))

    def test_a_decoder_that_holds_letters_back(self):
        def page(data):
            return (b'<?xml version="1.0" encoding="windows-1258"?><svg>'
                    b'<title>Vi\xea\xf2t a\xec</title><path d="M0 0z'
                    + data + b'"/><desc>\xf0a\xcc</desc></svg>')
        self.assertEqual(self.svgnorm(stdin=page(b"a10 10 0 0 1 10 10z")).stdout,
                         page(b"c5.519 0 10 4.481 10 10z"))

    def test_unicode(self):
        body = svg('\r\n<title>é😀</title>\r<path d="{}"/>€<path d="{}"/>')
        for encoding in ("utf-8", *WIDE):
            self.converts(body, encoding)
            self.converts("\ufeff" + body, encoding)

    def test_declared_encodings(self):
        # In several of these, a character's last byte is also "]" or "<".
        for name, text in (("windows-1252", "€é"), ("ISO-8859-2", "łő"),
                           ("Shift_JIS", "表ゾ"), ("GBK", "中文乚"),
                           ("ISO-2022-JP", "七実")):
            self.converts(
                f'<?xml version="1.0" encoding="{name}"?>' + svg(
                    f'<desc><![CDATA[{text}]><a>]]></desc>'
                    f'<path id="{text}" d="{{}}"/>{text}<path d="{{}}"/>'),
                name)

    def test_what_is_no_text_is_named(self):
        half = drawing(ARC).replace("<path", "\ud800<path").encode("utf-16", "surrogatepass")
        self.refused("not valid UTF-16LE: save the file as UTF-8", stdin=half)
        self.refused("not SVG", stdin=('<?xml version="1.0"?>' + drawing(ARC)).encode("IBM037"))

    def test_a_name_for_a_narrower_encoding_means_the_one_that_windows_writes(self):
        for declared, real, text in (("Shift_JIS", "cp932", "表示~"), ("GB2312", "gbk", "乚"),
                                     ("Windows-31J", "cp932", "表"), ("EUC-KR", "cp949", "똠")):
            source = f'<?xml version="1.0" encoding="{declared}"?>' + svg(
                f'<title>{text}</title><path d="M0 0h9v9z"/>')
            result = self.svgnorm("--flatten", stdin=source.encode(real))
            self.assertIn(f"<title>{text}<", result.out)

    def test_letters_of_an_undeclared_encoding_are_not_lost_in_silence(self):
        source = svg('<title>Größe</title><path d="M0 0h9v9z"/>').encode("cp1252")
        self.assertIn("letters are lost", self.svgnorm("--flatten", stdin=source).err)
        self.write("a.svg", source)
        self.assertIn("[source]", self.svgnorm("-i", "--flatten", "a.svg", status=2).err)
        self.assertEqual((self.folder / "a.svg").read_bytes(), source)
        clipped = svg('<clipPath id="表"><path d="{}"/></clipPath><g clip-path="url(#表)"/>')
        self.converts(clipped, "cp932")
        for option in ("-n", "--flatten"):
            self.refused("save the file as UTF-8", option, stdin=clipped.encode("cp932"))

    def test_a_letter_that_ends_like_the_text_after_it(self):
        # The second bytes of these are "a" and "A".
        self.converts('<?xml version="1.0" encoding="Shift_JIS"?>'
                      + svg('<desc>ヂaアAヂ</desc><path id="ア" d="{}"/>ヂ<path d="{}"/>'),
                      "shift_jis")

    def test_a_wrong_declaration_that_would_swallow_a_quote(self):
        self.converts('<?xml version="1.0" encoding="Shift_JIS"?>'
                      + svg('<path id="é" d="{}"/>'), "latin-1")

    def test_wrong_declarations(self):
        for declared, real in (("UTF-16", "utf-8"), ("UTF-8", "utf-16"),
                               ("UTF-8", "latin-1"), ("GBK", "latin-1"),
                               ("no-such", "utf-8"), ("US-ASCII", "utf-8")):
            self.converts(f'<?xml version="1.0" encoding="{declared}"?>'
                          + svg('<path id="é" d="{}"/>'), real)
        self.converts(svg('<path id="é" d="{}"/>'), "latin-1")

    def test_columns_count_characters(self):
        for encoding in ("utf-8-sig", "utf-16"):
            text = '<svg>\n<path id="é" d="!"/></svg>'.encode(encoding)
            self.assertIn("<stdin>:2:17:", self.svgnorm(stdin=text).err)

    def test_path_data(self):
        for encoding in ("utf-8", *WIDE):
            self.converts("\ufeff{}\r\n\r\n \n{}", encoding, "--path-data")

    def test_editors(self):
        for pattern in (
                '\n\n<!-- a -->\n<?xml version="1.0"?>\n' + drawing("{}"),
                '<!DOCTYPE svg [<!-- ] --><!ENTITY % p "x"><!ENTITY n \''
                'http://www.w3.org/2000/svg\'>]><svg xmlns="&n;">'
                '<path d="{}"/></svg>',
                '<svg xmlns:sodipodi="urn:s" xmlns:inkscape="urn:i">'
                f'<sodipodi:namedview/><path inkscape:original-d="{ARC}" '
                'sketch:type="MSShapeGroup" d="{}"/></svg>',
                svg('<script><![CDATA[a<b]]></script><svg><path d="{}"/></svg>'),
                svg('<symbol id="a"><path d="{}"/></symbol>'
                    '<symbol id="b"><path d="{}"/></symbol>'),
                '<!DOCTYPE html><html xmlns="http://www.w3.org/1999/xhtml">'
                f'<body>&nbsp;<path d="{ARC}"/>' + drawing("{}")
                + '<svg><path d="{}"/></svg></body></html>',
                drawing("{}") + "\0\0"):
            self.converts(pattern)

    def test_nothing_external_is_opened(self):
        os.mkfifo(self.folder / "trap")  # opening it would hang
        text = ('<?xml-stylesheet href="trap"?><!DOCTYPE svg SYSTEM "trap" ['
                '<!ENTITY e SYSTEM "trap"><!ENTITY % p SYSTEM "trap">%p;]>'
                + svg('<use href="trap#a"/>&e;<path d="&e;"/>'))
        result = self.svgnorm("-n", "-t", "1", stdin=text)
        self.assertEqual(result.out, text)
        self.assertIn('found "&e;"', result.err)


class Gzip(Case):
    PACKED = gzip.compress(BEFORE.encode())

    def unpacked(self, name):
        return gzip.decompress((self.folder / name).read_bytes()).decode()

    def test_standard_output_is_plain(self):
        halves = (gzip.compress(BEFORE[:9].encode())
                  + gzip.compress(BEFORE[9:].encode()))
        for packed in (self.PACKED, halves, self.PACKED + bytes(9)):
            self.assertEqual(self.svgnorm(stdin=packed).out, AFTER)
        padding = " " * 1_000_000
        packed = gzip.compress((BEFORE + padding).encode())
        self.assertEqual(self.svgnorm(stdin=packed).out, AFTER + padding)

    def test_a_named_output_goes_by_its_extension(self):
        self.svgnorm("-o", "a.SVGZ", stdin=BEFORE)
        self.svgnorm("-o", "b.svg", stdin=self.PACKED)
        self.assertEqual((self.unpacked("a.SVGZ"), self.read("b.svg")),
                         (AFTER, AFTER))
        flags_and_time = (self.folder / "a.SVGZ").read_bytes()[3:8]
        self.assertEqual(flags_and_time, bytes(5))

    def test_in_place_keeps_what_the_file_was(self):
        self.write("packed.svg", self.PACKED)
        self.write("plain.svgz", BEFORE)
        self.svgnorm("-i", ".")
        self.assertEqual(
            (self.unpacked("packed.svg"), self.read("plain.svgz")),
            (AFTER, AFTER))

    def test_damage(self):
        self.refused("gzip.*cut short", stdin=self.PACKED[:-5])
        self.refused("damaged gzip", stdin=self.PACKED[:-8] + bytes(8))

    def test_what_follows_the_gzip_data_is_ignored(self):
        for tail, said in ((b"\n", ""), (b"more", "note: ignored 4 bytes")):
            result = self.svgnorm("--strict", stdin=self.PACKED + tail)
            self.assertEqual(result.out, AFTER)
            self.assertIn(said, result.err)
            self.assertEqual(bool(said), bool(result.err))


class NotSvg(Case):
    def test_says_what_it_seems_to_be(self):
        for pattern, content in (
                ("is empty", ""), ("is empty", " \n"),
                ("PNG", b"\x89PNG\r\n\x1a\n\0\0"),
                ("Git LFS", "version https://git-lfs.github.com/spec/v1\n"),
                ("HTML page", "<!DOCTYPE html><html><br>404</html>"),
                ("HTML page", "<html><body/></html>"),
                ("--path-data", ARC),
                ('root element is "rss"', "<rss/>"),
                ("namespace", '<svg xmlns="https://www.w3.org/2000/svg"/>')):
            with self.subTest(pattern):
                self.refused("^<stdin>.* error: not SVG.*" + pattern,
                             stdin=content)

    def test_cut_short_anywhere(self):
        for size in range(1, len(BEFORE) - 1):
            self.refused(r"^<stdin>:1:\d+: .*cut short", stdin=BEFORE[:size])

    def test_malformed_xml_that_would_change_the_result(self):
        for pattern, content in (
                (':1:17: .*second "d"', '<svg><path d="" d=""/></svg>'),
                (":2:1: .*second root", BEFORE + BEFORE),
                ("not declared", "<svg><s:path/></svg>"),
                ("does not define", '<svg xmlns="&gone;"/>'),
                ("zero byte", "<svg>\0</svg>")):
            with self.subTest(pattern):
                self.refused(pattern, stdin=content)


if __name__ == "__main__":
    unittest.main()
