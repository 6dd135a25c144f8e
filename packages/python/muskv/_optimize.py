"""Calls the functions of `muskv.h`. ctypes releases the GIL around each call."""

from __future__ import annotations

import ctypes
from collections.abc import Iterable
from ctypes import POINTER, c_bool, c_char_p, c_float, c_size_t, c_void_p
from pathlib import Path
from typing import TYPE_CHECKING

from muskv._errors import Error, PictureError

if TYPE_CHECKING:
    from typing_extensions import Buffer


class _Options(ctypes.Structure):
    _fields_ = (
        ("passes", c_char_p),
        ("loose", c_bool),
        ("eager", c_bool),
        ("scales", POINTER(c_float)),
        ("scale_count", c_size_t),
    )


class _Result(ctypes.Structure):
    _fields_ = (
        ("data", c_void_p),
        ("size", c_size_t),
        ("error", c_char_p),
        ("owner", c_void_p),
    )


_ERROR_OF_STATUS = {1: PictureError, 2: ValueError, 3: Error}

_lib = ctypes.CDLL(str(Path(__file__).with_name("libmuskv.so")))
_lib.muskv_optimize.argtypes = (c_char_p, c_size_t, POINTER(_Options), POINTER(_Result))
_lib.muskv_result_free.argtypes = (POINTER(_Result),)
_lib.muskv_result_free.restype = None
_lib.muskv_version.restype = c_char_p


def version() -> str:
    return str(_lib.muskv_version(), "ascii")


def optimize(
    data: Buffer,
    *,
    passes: str | Iterable[str] = "all",
    loose: bool = False,
    eager: bool = False,
    scales: Iterable[float] = (),
) -> bytes:
    """Makes a Skia picture cheaper to draw, as `muskv opt` does.

    Args:
        data: An `.skp`, as from `skia.Picture.serialize()`, or `skp_parser`'s JSON.
        passes: Names of passes, or "all", "paper" or "none". A string may hold several,
            separated by commas.
        loose: Also make the rewrites that may change an edge. "paper" implies it.
        eager: Also remove the small layers that cost CanvasKit more than a curved clip,
            and Skia's CPU back end less. "paper" implies it.
        scales: The scales besides 1 at which the picture will be played, each from
            0.1 to 16.

    Returns:
        The picture in the same format, never gzipped. It is not proved until `check`
        has checked it.

    Raises:
        PictureError: The picture cannot be read.
        ValueError: A pass is unknown, or a scale is out of range.
    """
    picture = as_bytes(data)
    names = ",".join(["none", *([passes] if isinstance(passes, str) else passes)])
    factors = tuple(scales)
    options = _Options(
        # A zero would end the C string, and hide the names after it.
        names.replace("\0", r"\0").encode(),
        as_flag("loose", loose),
        as_flag("eager", eager),
        (c_float * len(factors))(*factors),
        len(factors),
    )
    result = _Result()
    try:
        if status := _lib.muskv_optimize(picture, len(picture), options, result):
            raise _ERROR_OF_STATUS[status](result.error.decode())
        return ctypes.string_at(result.data, result.size)
    finally:
        _lib.muskv_result_free(result)


def as_bytes(data: Buffer) -> bytes:
    """Copies all but `bytes`, since another thread could change them during the call."""
    return data if isinstance(data, bytes) else memoryview(data).tobytes()


def as_flag(name: str, value: bool) -> bool:
    """Refuses a value such as "false", which would count as true."""
    if not isinstance(value, bool):
        raise TypeError(f"{name} must be a bool, not {type(value).__name__}")
    return value
