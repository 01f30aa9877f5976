"""Compares pictures that different programs have drawn."""
import numpy
from PIL import Image

ALLOWED_PIXELS = 12


def neighbours(grid, reach=1):
    """The grid, shifted to each place around."""
    padded = numpy.pad(grid, [(reach, reach)] * 2 + [(0, 0)] * (grid.ndim - 2), mode="edge")
    height, width = grid.shape[:2]
    return numpy.array([padded[y:y + height, x:x + width]
                        for y in range(2 * reach + 1) for x in range(2 * reach + 1)])


def eroded(marks):
    return neighbours(marks).all(axis=0)


def on_white(picture):
    return Image.alpha_composite(Image.new("RGBA", picture.size, "white"), picture.convert("RGBA"))


def wrong_pixels(one, other, samples):
    """Both are drawn `samples` times as large as they are judged. Programs smooth edges in their
    own ways, so a pixel is wrong if it is 48 from all around it in the other picture, or in the
    middle of an area that is 16 off."""
    whole = (0, 0, *(max(side - side % samples, 1) for side in one.size))
    a, b = (numpy.asarray(on_white(picture).reduce(samples, whole))[..., :3].astype(numpy.int16)
            for picture in (one, other))
    wrong = eroded(a - b >= 16) | eroded(b - a >= 16)
    for own, near in ((a, neighbours(b)), (b, neighbours(a))):
        wrong |= (own < near.min(axis=0) - 48) | (own > near.max(axis=0) + 48)
    return int(wrong.any(axis=2).sum())
