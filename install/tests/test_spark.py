"""Sweeps on a real Spark, from `pip install pyspark`."""

import json
import os
import sys
from pathlib import Path

import psutil
import pytest
from cluster import EXECUTORS, LIGHT, cluster, configure, without_spark
from harness import LAUNCHER, MODELS, TIMEOUT, roundtable
from servers import LOOPBACK, alive, family, listening, running, until

pytestmark = pytest.mark.slow

DINING = MODELS / "dining.rt"
# With heads=2 the model is wrong, so some cells are errors.
AXES = ["heads=1/2,3/4,2", "semantics=clock,perfect-recall"]


def pending(journal):
    cells = json.loads(journal.read_text(encoding="utf-8"))["cells"]
    return sum(cell["status"] == "pending" for cell in cells)


def test_a_resumed_sweep_survives_the_death_of_an_executor(tmp_path):
    def sweep(name, sizes):
        files = ["--resume", tmp_path / f"{name}.json", "-o", tmp_path / f"{name}.html"]
        return ["sweep", DINING, sizes, *AXES, *files]

    for name in ("local", "spark"):
        roundtable(*sweep(name, "n=2"))
    local = roundtable(*sweep("local", "n=2..8"))
    journal, log = tmp_path / "spark.json", tmp_path / "sweep.log"
    cells = json.loads((tmp_path / "local.json").read_text(encoding="utf-8"))["cells"]
    jobs = sum(cell["settings"]["n"] != "2" for cell in cells)

    with cluster(tmp_path, LIGHT) as spark:
        command = [LAUNCHER, *sweep("spark", "n=2..8"), "--spark", spark.url]
        with running(command, log, spark.env) as process:
            until(lambda: 0 < pending(journal) < jobs, process, log)
            executors = spark.executors()
            assert len(executors) == EXECUTORS
            # Stopped, it keeps the job that it has or is given next, and the other does the rest.
            executors[0].suspend()
            assert listening(spark.processes() + family(process)) == {LOOPBACK}
            until(lambda: pending(journal) == 1, process, log)
            executors[0].kill()
            assert process.wait(5 * TIMEOUT) == local.returncode, log.read_text()
        until(lambda: not spark.executors(), spark.worker, tmp_path / "worker.log")

    assert log.read_text(encoding="utf-8") == local.stdout
    assert all(word in local.stdout for word in ("✓ holds", "✗ fails", "! error"))
    for suffix in ("json", "html"):
        theirs, ours = (tmp_path / f"{name}.{suffix}" for name in ("spark", "local"))
        assert theirs.read_bytes() == ours.read_bytes()


def test_a_notebook_finds_pyspark_and_keeps_its_limits_and_interrupts(data_dir, start, tmp_path):
    python = tmp_path / "python3"
    python.write_text(f'#!/bin/sh\nexec "{sys.executable}" "$@"\n')
    python.chmod(0o755)
    folders = [folder for folder in os.get_exec_path() if not Path(folder, "spark-submit").exists()]
    env = dict.fromkeys(os.environ.keys() - without_spark().keys(), "")
    env |= configure(tmp_path, LIGHT) | {"PATH": os.pathsep.join([str(tmp_path), *folders])}
    kernel = start(data_dir, cwd=tmp_path, env=env)
    kernel.run_all("%load " + str(DINING), "%limits memory=1k")
    local = kernel.run_all("%sweep n=3 anonymous").of("update_display_data")[-1]["data"]
    assert "The memory limit of" in local["text/plain"]

    # There are enough jobs to keep Spark busy until the interrupt.
    request = kernel.client.execute("%sweep n=3..3000 anonymous --spark local[2]")
    for message in kernel.published(request):
        assert message["msg_type"] != "error", message["content"]
        if "The memory limit of" in message["content"].get("data", {}).get("text/plain", ""):
            break
    drivers = psutil.Process(kernel.process.pid).children()
    assert listening(drivers) == {LOOPBACK}
    kernel.interrupt()
    outcome = kernel.finish(request)
    assert outcome.reply["status"] == "error"
    grids = [m["content"].get("data", {}).get("text/plain", "") for m in outcome.messages]
    assert any("over the limit" in grid and "pending" in grid for grid in grids)
    assert not [driver for driver in psutil.wait_procs(drivers, TIMEOUT)[1] if alive(driver)]
    assert kernel.run_all("%sweep n=3 anonymous").of("update_display_data")[-1]["data"] == local
