"""Fonts for the tests: Debian's, and what fontTools makes of them."""
import base64
import io
import struct
from pathlib import Path

from fontTools import subset
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib import TTCollection, TTFont

FOLDER = Path("/usr/share/fonts")
SANS = FOLDER / "truetype/liberation2/LiberationSans-Regular.ttf"
SERIF = FOLDER / "truetype/dejavu/DejaVuSerif.ttf"
CFF = FOLDER / "opentype/cantarell/Cantarell-Regular.otf"


def bytes_of(font, flavor=None):
    font.flavor = flavor
    out = io.BytesIO()
    font.save(out)
    return out.getvalue()


def subset_of(path, text, flavor=None):
    font, subsetter = TTFont(path), subset.Subsetter(subset.Options(drop_tables=["FFTM", "MATH"]))
    subsetter.populate(text=text)
    subsetter.subset(font)
    return bytes_of(font, flavor)


def block_font(family="Blocks", width=500, in_color=False, axes=()):
    """At size 10: "a" is a block `width` / 100 wide and 7 high, and "x" two bars that cross."""

    def glyph(*boxes):
        pen = TTGlyphPen(None)
        for left, bottom, right, top in boxes:
            pen.moveTo((left, bottom))
            for point in ((left, top), (right, top), (right, bottom)):
                pen.lineTo(point)
            pen.closePath()
        return pen.glyph()

    glyphs = {
        ".notdef": glyph((0, 0, 100, 100)),
        "space": glyph(),
        "a": glyph((0, 0, width, 700)),
        "x": glyph((0, 300, 700, 400), (300, 0, 400, 700))
    }
    builder = FontBuilder(1000)
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap({32: "space", 97: "a", 120: "x"})
    builder.setupGlyf(glyphs)
    builder.setupHorizontalMetrics({name: (1000, 0) for name in glyphs})
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.setupNameTable({
        "familyName": family,
        "styleName": "Regular",
        "psName": f"{family}-Plain"
    })
    builder.setupOS2(sxHeight=400)
    builder.setupPost()
    if axes:
        builder.setupFvar(axes, [])
    if in_color:
        builder.setupCOLR({"a": [("x", 0)]})
        builder.setupCPAL([[(1, 0, 0, 1)]])
    return builder.font


def collection_of(*fonts):
    collection, out = TTCollection(), io.BytesIO()
    collection.fonts = list(fonts)
    collection.save(out)
    return out.getvalue()


def woff2_with_slack(whole, slack, copies):
    """Unused bytes follow the compressed tables. With `copies`, a collection of that many."""
    reader = TTFont(io.BytesIO(whole)).reader
    start = 48 + sum(len(entry.toString()) for entry in reader.tables.values())
    stream = whole[start:start + reader.totalCompressedSize]
    head = bytearray(whole[:start])
    if copies:
        member = bytes([reader.numTables]) + head[4:8] + bytes(range(reader.numTables))
        head += struct.pack(">IBH", 0x10000, 253, copies) + member * copies
        head[4:8] = b"ttcf"
    body = stream + bytes(slack)
    size = (len(head) + len(body) + 3) // 4 * 4
    struct.pack_into(">I", head, 8, size)
    struct.pack_into(">I", head, 20, len(body))
    return (head + body).ljust(size, b"\0")


def font_face(family, data, more=""):
    return (f"<style>@font-face{{font-family:{family};{more}src:url(data:font/woff2;base64,"
            f"{base64.b64encode(data).decode()})}}</style>")
