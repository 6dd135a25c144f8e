"""Records with skia-python, and has Lean check the pairs."""

import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import muskv
import pytest
import skia


def record(layer_alpha=None, is_round=False):
    """Two shapes that overlap, in a layer unless its alpha is None."""
    recorder = skia.PictureRecorder()
    canvas = recorder.beginRecording(64, 64)
    if is_round:
        canvas.clipRRect(skia.RRect.MakeOval(skia.Rect(0, 0, 64, 64)), True)
    if layer_alpha is None:
        canvas.save()
    else:
        canvas.saveLayer(None, skia.Paint(Alphaf=layer_alpha))
    canvas.drawRect(skia.Rect(0, 0, 40, 40), skia.Paint(Color=skia.ColorBLUE))
    canvas.drawCircle(24, 24, 20, skia.Paint(Color=skia.ColorRED))
    canvas.restore()
    return recorder.finishRecordingAsPicture().serialize()


def draw(data):
    surface = skia.Surface(64, 64)
    surface.getCanvas().drawPicture(skia.Picture.MakeFromData(skia.Data(data)))
    return surface.toarray()


def test_skia_draws_a_result_the_same_and_lean_proves_it():
    before = record(layer_alpha=1)
    after = muskv.optimize(before)
    assert after != muskv.optimize(before, passes="none")
    assert draw(after).any() and (draw(after) == draw(bytes(before))).all()
    proof = muskv.check(before, after, exact=True)
    assert proof, proof.explanation
    assert proof == muskv.Proof(True, "exact", False, False, None, (), None)


def test_a_wrong_rewrite_is_false_and_names_its_place(tmp_path):
    (tmp_path / "-a.skp").write_bytes(record(layer_alpha=0.5))
    proof = muskv.check(tmp_path / "-a.skp", record())
    assert not proof
    assert (proof.guarantee, proof.reason) == (None, "mismatch")
    [(before, _)] = proof.failures
    assert 0 in before
    assert "SaveLayer" in proof.explanation


def test_a_loose_pair_passes_unless_exact_is_asked_for():
    pair = record(layer_alpha=1, is_round=True), record(is_round=True)
    lenient, strict = muskv.check(*pair), muskv.check(*pair, exact=True)
    assert (bool(lenient), lenient.guarantee) == (True, "loose")
    assert (bool(strict), strict.reason) == (False, "loose")


def test_bad_arguments_raise_their_cause():
    with pytest.raises(muskv.PictureError, match=r"^after: .*HTML"):
        muskv.check(record(), b"<html>")
    with pytest.raises(FileNotFoundError, match=r"missing\.skp"):
        muskv.check("missing.skp", record())
    with pytest.raises(ValueError, match="timeout"):
        muskv.check(record(), record(), timeout=0)


def test_a_missing_lean_is_an_error(monkeypatch, tmp_path):
    monkeypatch.setenv("MUSKV_LEAN", "official")
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("HOME", str(tmp_path))
    with pytest.raises(muskv.Error, match="lake"):
        muskv.check(record(), record())


def wait_until(holds):
    deadline = time.monotonic() + 120
    while not holds():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def test_an_interrupt_ends_a_check_and_leaves_no_file(tmp_path):
    badge = "pictures/badge__layer_0.skp"
    call = (
        f"import muskv; muskv.check('{badge}', 'expected/default/{Path(badge).name}')"
    )
    with subprocess.Popen(
        [sys.executable, "-c", call],
        env=os.environ | {"TMPDIR": str(tmp_path)},
        stderr=subprocess.PIPE,
        # A job in the background starts with this signal ignored.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),  # noqa: PLW1509
    ) as python:
        wait_until(lambda: any(tmp_path.glob(".muskv~*")))
        python.send_signal(signal.SIGINT)
        assert b"KeyboardInterrupt" in python.communicate()[1]
    wait_until(lambda: not any(tmp_path.iterdir()))
