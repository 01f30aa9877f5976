"""make_font_seeds.py FOLDER writes a tiny font in each format, since no font is committed."""
import sys
from pathlib import Path

from font_files import block_font, bytes_of, collection_of

variable = block_font(axes=[("wght", 100, 400, 900, "Weight"), ("slnt", -10, 0, 0, "Slant")])
seeds = {f"font.{flavor}": bytes_of(block_font(), flavor) for flavor in (None, "woff", "woff2")}
seeds |= {
    "collection": collection_of(block_font(), block_font("Other")),
    "variable": bytes_of(variable),
    "svg": (b'<svg><font horiz-adv-x="5"><font-face font-family="a" units-per-em="9" ascent="7"/>'
            b'<missing-glyph d="M0 0H1V1Z"/><glyph unicode="a x" d="M0 0Q1 2 3 4"/>'
            b'<glyph unicode="a" glyph-name="b" d="M0 0A1 1 0 0 1 2 2"/><glyph unicode=" "/>'
            b'<hkern g1="b" u2="U+00??,x" k="1"/></font></svg>'),
    "rule": (
        b"@font-face{font-family:a b;src:local(c),url(d);font-weight:1 9;unicode-range:U+1?,U+2-3}"
    ),
}
for name, data in seeds.items():
    Path(sys.argv[1], name).write_bytes(data)
