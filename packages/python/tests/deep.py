"""Writes the pictures that need the most stack, each at a limit on nesting.

Usage: deep.py FOLDER
"""

import sys
from pathlib import Path

import skia

SQUARE = skia.Rect(0, 0, 8, 8)


def layered(paint=None, inner=None, layers=1):
    recorder = skia.PictureRecorder()
    canvas = recorder.beginRecording(64, 64)
    for _ in range(layers):
        canvas.saveLayer()
        canvas.drawRect(SQUARE, paint or skia.Paint())
    canvas.drawCircle(8, 8, 4, skia.Paint())
    if inner:
        canvas.drawPicture(inner)
    return recorder.finishRecordingAsPicture()


def filtered(depth):
    effect = None
    for _ in range(depth):
        effect = skia.ImageFilters.Offset(1, 0, effect)
    return skia.Paint(ImageFilter=effect)


def nested(depth, picture):
    for _ in range(depth - 1):
        picture = layered(inner=picture)
    return picture


def shaded(depth):
    picture = layered()
    for _ in range(depth):
        effect = skia.ImageFilters.Picture(nested(10, picture))
        picture = layered(skia.Paint(ImageFilter=effect))
    return picture


folder = Path(sys.argv[1])
for name, picture in {
    "layers": layered(layers=1000),
    "effects": layered(filtered(99)),
    "pictures": nested(100, layered(filtered(99))),
    "pictures-in-effects": shaded(40),
}.items():
    (folder / f"deep-{name}.skp").write_bytes(picture.serialize())
note = "[" * 120 + "]" * 120
dump = f'{{"version": 1, "commands": [{{"command": "Other", "note": {note}}}]}}'
(folder / "deep-values.json").write_text(dump)
