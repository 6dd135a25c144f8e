"""Makes Skia pictures cheaper to draw, and proves that the image did not change."""

from muskv._check import Proof, check
from muskv._errors import Error, PictureError
from muskv._optimize import optimize, version

__all__ = ["Error", "PictureError", "Proof", "check", "optimize"]
__version__: str = version()
