"""make_font_seeds.py FOLDER writes a tiny font in each format, since no font is committed."""
import sys
from pathlib import Path

from font_files import block_font, bytes_of, collection_of

variable = block_font(axes=[("wght", 100, 400, 900, "Weight"), ("slnt", -10, 0, 0, "Slant")])
seeds = {f"font.{flavor}": bytes_of(block_font(), flavor) for flavor in (None, "woff", "woff2")}
seeds |= {
    "collection": collection_of(block_font(), block_font("Other")),
    "variable": bytes_of(variable),
    "rule": (
        b"@font-face{font-family:a b;src:local(c),url(d);font-weight:1 9;unicode-range:U+1?,U+2-3}"
    ),
}
for name, data in seeds.items():
    Path(sys.argv[1], name).write_bytes(data)
