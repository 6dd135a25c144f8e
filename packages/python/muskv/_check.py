"""Runs `muskv check`. In a process of its own, Lean ends with Ctrl-C or with Python."""

from __future__ import annotations

import json
import math
import os
import subprocess
import tempfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Literal
from xml.etree import ElementTree

from muskv._errors import Error, PictureError
from muskv._optimize import as_bytes, as_flag, optimize

if TYPE_CHECKING:
    from typing_extensions import Buffer

COMMAND = Path(__file__).with_name("muskv")


@dataclass(frozen=True)
class Proof:
    """What Lean made of a pair of pictures. It is true only if the pair passes."""

    proved: bool
    """Whether the pair is proved, and is exact if that was asked for."""
    guarantee: Literal["exact", "loose"] | None
    """What Lean proved, if anything."""
    rounds: bool
    """Whether that holds only up to one rounding of colours, by one part in 255."""
    as_printed: bool
    """Whether a picture is JSON, so that the proof holds for the dump as printed."""
    reason: str | None
    """Why the pair fails, such as "mismatch", "loose" or "timeout"."""
    failures: tuple[tuple[range, range], ...]
    """The commands of each place at which it fails, before and after."""
    explanation: str | None = field(repr=False)
    """The reason and the places, for people."""

    def __bool__(self) -> bool:
        return self.proved


def check(
    before: Buffer | str | os.PathLike[str],
    after: Buffer | str | os.PathLike[str],
    *,
    exact: bool = False,
    timeout: float = 600,
) -> Proof:
    """Has Lean check that two pictures give the same image, as `muskv check` does.

    The first call on a machine may download Lean, and builds muskv's Lean library.
    A pair that is not proved is no error, so write `assert proof, proof.explanation`.

    Args:
        before: The bytes of a picture, or the path of its file.
        after: The same, from any optimizer.
        exact: Fail a pair that is proved only up to its edges.
        timeout: The seconds that one run of Lean may take.

    Raises:
        PictureError: A picture cannot be read.
        Error: Lean could not be found, installed or started.
    """
    if not 0 < timeout < math.inf:
        raise ValueError(f"timeout must be a positive number of seconds, not {timeout}")
    flags = ["--json", "--no-pixels", f"--timeout={float(timeout)}"]
    flags += ["--exact"] if as_flag("exact", exact) else []
    with tempfile.TemporaryDirectory(prefix="muskv-") as folder:
        files = [
            _save(before, Path(folder, "before")),
            _save(after, Path(folder, "after")),
        ]
        # Only this report has the explanation as text.
        junit = Path(folder, "junit.xml")
        ended = subprocess.run(
            [COMMAND, "check", *files, *flags, "--junit", junit],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            check=False,
        )
        if ended.returncode not in (0, 1):
            cause = (
                ended.stderr.decode(errors="replace").strip().removeprefix("error: ")
            )
            raise Error(cause or f"muskv check ended with status {ended.returncode}")
        explanation = ElementTree.parse(junit).findtext(".//failure")
    [trace] = json.loads(ended.stdout)["traces"]
    [step] = trace["steps"]
    return Proof(
        proved=ended.returncode == 0,
        guarantee=step.get("guarantee"),
        rounds=step["rounds"],
        as_printed=trace["as_printed"],
        reason=step.get("reason"),
        failures=tuple(
            (_commands(place["before"]), _commands(place["after"]))
            for place in step["failures"]
        ),
        explanation=explanation,
    )


def _save(picture: Buffer | str | os.PathLike[str], file: Path) -> Path:
    if isinstance(picture, str | os.PathLike):
        name, data = os.fspath(picture), Path(picture).read_bytes()
    else:
        name, data = file.name, as_bytes(picture)
    # The command would name the temporary file, and its status does not tell the cause.
    try:
        optimize(data, passes="none")
    except PictureError as error:
        raise PictureError(f"{name}: {error}") from None
    file.write_bytes(data)
    return file


def _commands(span: dict[str, int]) -> range:
    return range(span["first"], span["last"] + 1)
