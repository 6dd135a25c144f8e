"""Runs the `muskv` command that comes with this package."""

import os
import sys
from typing import NoReturn

from muskv._check import COMMAND


def main() -> NoReturn:
    os.execv(COMMAND, ["muskv", *sys.argv[1:]])


if __name__ == "__main__":
    main()
