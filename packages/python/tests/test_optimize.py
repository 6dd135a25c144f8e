"""Runs in the folder that `scripts/test-packages` fills."""

import gzip
import mmap
import resource
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from importlib import metadata
from pathlib import Path

import muskv
import pytest

CASES = {
    "default": {},
    "loose": {"loose": True},
    "eager": {"eager": True},
    "loose-eager": {"loose": True, "eager": True},
    "paper": {"passes": "paper"},
    "two-passes": {"passes": ["fold-opacity", "srcover-layer"]},
    "scales": {"scales": [1.5, 1.25]},
}
PICTURES = sorted(Path("pictures").iterdir())
BADGE = Path("pictures/badge__layer_0.skp").read_bytes()
OPTIMIZED_BADGE = Path("expected/default/badge__layer_0.skp").read_bytes()


@pytest.fixture
def small_threads():
    usual = threading.stack_size(64 << 10)
    with ThreadPoolExecutor(8) as threads:
        yield threads
    threading.stack_size(usual)


@pytest.mark.parametrize("case", CASES)
def test_gives_the_bytes_of_the_command_on_many_small_threads(case, small_threads):
    def differs(path):
        expected = Path("expected", case, path.name).read_bytes()
        return muskv.optimize(path.read_bytes(), **CASES[case]) != expected and path

    assert not list(filter(None, small_threads.map(differs, PICTURES)))


def test_takes_every_usual_holder_of_bytes():
    with mmap.mmap(-1, len(BADGE)) as mapped:
        mapped.write(BADGE)
        spaced = memoryview(bytes(it for byte in BADGE for it in (byte, 0)))[::2]
        for holder in [bytearray(BADGE), mapped, spaced, gzip.compress(BADGE)]:
            assert muskv.optimize(holder) == OPTIMIZED_BADGE


def test_an_empty_list_of_passes_runs_none():
    result = muskv.optimize(BADGE, passes=[])
    assert result == muskv.optimize(BADGE, passes="none") != OPTIMIZED_BADGE


@pytest.mark.parametrize(
    ("data", "options", "kind", "cause"),
    [
        (b"", {}, muskv.PictureError, "is empty"),
        (b"<html>", {}, muskv.PictureError, "HTML"),
        (BADGE[:100], {}, muskv.PictureError, "truncated"),
        ("a.skp", {}, TypeError, "bytes-like"),
        (7, {}, TypeError, "bytes-like"),
        (b"", {"loose": "false"}, TypeError, "loose must be a bool"),
        (b"", {"passes": [1]}, TypeError, "expected str"),
        (b"", {"scales": ["2"]}, TypeError, "real number"),
        (b"", {"passes": "fast"}, ValueError, "no pass `fast`"),
        (b"", {"passes": "all\0fast"}, ValueError, "no pass `all"),
        (b"", {"scales": [17]}, ValueError, "the scale 17"),
    ],
)
def test_bad_arguments_raise_their_cause(data, options, kind, cause):
    with pytest.raises(kind, match=cause) as raised:
        muskv.optimize(data, **options)
    assert raised.type is kind


def test_results_are_freed():
    dump = b'{"version": 1, "commands": [], "note": "%s"}' % (b"x" * (1 << 20))
    start = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    assert all(len(muskv.optimize(dump)) > 1 << 20 for _ in range(400))
    assert resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - start < 100 << 10


def test_other_threads_run_during_a_call():
    """With so long an interval, the threads change only where the GIL is released."""
    usual = sys.getswitchinterval()
    sys.setswitchinterval(1000)
    seen, calls = threading.Event(), []

    def work():
        while not seen.is_set() and len(calls) < 100_000:
            calls.append(muskv.optimize(BADGE))

    thread = threading.Thread(target=work)
    try:
        thread.start()
        seen.set()
        thread.join()
    finally:
        sys.setswitchinterval(usual)
    assert len(calls) < 100_000


def test_signal_handlers_stay_as_they_are():
    script = """
from pathlib import Path
def signals():
    lines = Path("/proc/self/status").read_text().splitlines()
    return [line for line in lines if line.startswith(("SigBlk", "SigIgn", "SigCgt"))]
before = signals()
import muskv
muskv.optimize(Path("pictures/badge__layer_0.skp").read_bytes())
assert signals() == before
"""
    subprocess.run([sys.executable, "-c", script], check=True)


def test_the_library_and_the_command_have_the_version_of_the_wheel():
    printed = subprocess.check_output([sys.executable, "-m", "muskv", "--version"])
    assert printed.decode().split() == ["muskv", muskv.__version__]
    assert muskv.__version__ == metadata.version("muskv")
