"""What the command line leaves behind when it is told to stop."""

import signal
import subprocess
import time

import pytest
from harness import LAUNCHER, MODELS, TIMEOUT, roundtable


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_a_stopped_sweep_prints_and_writes_its_finished_cells(tmp_path, stop):
    model = MODELS / "two-phase-implementation.rt"
    assert roundtable("--version").returncode == 0  # Builds.
    # The second cell would take minutes. The journal only tells when the first is done.
    options = [
        "slots=3,400",
        "--spec",
        "dlvrd",
        "--threads",
        "1",
        "-o",
        "grid.csv",
        "--resume",
        "journal.json",
    ]
    with subprocess.Popen(
        [LAUNCHER, "sweep", model, *options],
        cwd=tmp_path,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        encoding="utf-8",
    ) as sweep:
        try:
            journal, deadline = tmp_path / "journal.json", time.monotonic() + TIMEOUT
            while not (journal.exists() and '"holds"' in journal.read_text(encoding="utf-8")):
                assert sweep.poll() is None and time.monotonic() < deadline
                time.sleep(0.05)
            sweep.send_signal(stop)
            out, err = sweep.communicate(timeout=TIMEOUT)
        finally:
            sweep.kill()
    assert (sweep.returncode, err) == (128 + stop, "Interrupted with 1 of 2 cells done.\n")
    assert "✓" in out
    grid = (tmp_path / "grid.csv").read_text(encoding="utf-8")
    assert "3,dlvrd,holds" in grid and "400,dlvrd,pending" in grid
