"""Simple renderers. Each draws an SVG file's bytes at a size in pixels."""
import ctypes
import io
import os
import subprocess
import tempfile
from pathlib import Path

import cairosvg
from PIL import Image

os.environ["QT_QPA_PLATFORM"] = "offscreen"


class Surface(ctypes.Structure):
    _fields_ = [("flags", ctypes.c_uint32), ("format", ctypes.c_void_p), ("width", ctypes.c_int),
                ("height", ctypes.c_int), ("pitch", ctypes.c_int), ("pixels", ctypes.c_void_p)]


def nanosvg(data, size):
    """Debian has NanoSVG inside SDL_image."""
    sdl = ctypes.CDLL("libSDL2_image-2.0.so.0")
    sdl.SDL_RWFromConstMem.restype = ctypes.c_void_p
    sdl.IMG_LoadSizedSVG_RW.restype = ctypes.POINTER(Surface)
    stream = ctypes.c_void_p(sdl.SDL_RWFromConstMem(data, len(data)))
    # It has one scale for both sides, and the shorter one's is further off for being rounded.
    drawn = sdl.IMG_LoadSizedSVG_RW(stream, *(side * (side == max(size)) for side in size))
    surface = drawn.contents
    picture = Image.frombytes("RGBA", (surface.width, surface.height),
                              ctypes.string_at(surface.pixels, surface.pitch * surface.height))
    sdl.SDL_FreeSurface(drawn)
    sdl.SDL_FreeRW(stream)
    return picture.crop((0, 0, *size))


def qtsvg(data, size):
    from PyQt5 import QtGui, QtSvg
    image = QtGui.QImage(*size, QtGui.QImage.Format_RGBA8888)
    image.fill(0)
    painter = QtGui.QPainter(image)
    painter.setRenderHint(QtGui.QPainter.Antialiasing)
    QtSvg.QSvgRenderer(data).render(painter)
    painter.end()
    return Image.frombytes("RGBA", size, image.constBits().asstring(image.byteCount()))


def cairo_svg(data, size):
    return Image.open(io.BytesIO(
        cairosvg.svg2png(data, output_width=size[0], output_height=size[1], unsafe=True)))


TO_PDF = """
const [width, height] = process.argv.slice(1).map(Number);
const pdf = new (require('pdfkit'))({size: [width, height], margin: 0});
pdf.pipe(process.stdout);
const svg = require('fs').readFileSync(0, 'utf8');
const unsized = svg.replace(/<svg[^>]*>/, root => root.replace(/ (width|height)="[^"]*"/g, ''));
require('svg-to-pdfkit')(pdf, unsized, 0, 0, {width, height});
pdf.end();
"""


def picture_of_pdf(pdf, size):
    """By MuPDF, since Poppler thickens thin lines."""
    with tempfile.NamedTemporaryFile(suffix=".pdf") as file:
        Path(file.name).write_bytes(pdf)
        png = subprocess.check_output(["mutool", "draw", "-q", "-F", "png", "-w", str(size[0]),
                                       "-h", str(size[1]), "-f", "-o", "-", file.name],
                                      stderr=subprocess.DEVNULL)
    return Image.open(io.BytesIO(png))


def svg_to_pdfkit(data, size):
    return picture_of_pdf(subprocess.check_output(["node", "-e", TO_PDF, *map(str, size)],
                                                  input=data, cwd=Path(__file__).parent), size)


RENDERERS = {"NanoSVG": nanosvg, "QtSvg": qtsvg, "CairoSVG": cairo_svg,
             "svg-to-pdfkit": svg_to_pdfkit}
