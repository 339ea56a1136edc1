"""Measures what Spark adds to a sweep, with jobs that take next to no time.

docs/variants.md has the command. A job's cost is taken between the first results and the last.
"""

import argparse
import json
import os
import subprocess
import tempfile
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import psutil
from cluster import cluster, without_spark
from servers import cpu_seconds, family, running, until

LAUNCHER = Path(__file__).resolve().parents[1] / "roundtable"
MODEL = "param serial = 0  var h: bool  agent A { sees h }  spec knows: KW(A, h)"


@dataclass
class Reading:
    jobs: int
    seconds: float
    cpu: float


def measure(
    folder: Path,
    jobs: int,
    options: list[str],
    env: dict[str, str],
    others: Callable[[], list[psutil.Process]],
) -> str:
    """Runs a sweep, and returns the figures of its row."""
    journal, log = folder / "journal.json", folder / "sweep.log"
    journal.unlink(missing_ok=True)
    command = [str(LAUNCHER), "sweep", "tiny.rt", f"serial=1..{jobs}", "--resume", str(journal)]
    start, idle = time.perf_counter(), cpu_seconds(others())
    readings = [Reading(0, 0, 0)]
    with running([*command, *options], log, env) as sweep:
        saved = 0

        def read() -> bool:
            nonlocal saved
            if journal.exists() and saved != (changed := journal.stat().st_mtime_ns):
                saved = changed
                cells = json.loads(journal.read_text())["cells"]
                done = sum(cell["status"] == "holds" for cell in cells)
                if done == jobs:
                    return True
                if done > readings[-1].jobs:
                    cpu = cpu_seconds(family(sweep) + others()) - idle
                    readings.append(Reading(done, time.perf_counter() - start, cpu))
            return False

        until(read, sweep, log)
        sweep.wait()
    total = time.perf_counter() - start
    if len(readings) < 3:
        return f"Too quick to tell | | {total:.1f} s"
    first, last = readings[1], readings[-1]
    between = (last.jobs - first.jobs) / 1000
    wall, cpu = (last.seconds - first.seconds) / between, (last.cpu - first.cpu) / between
    return (
        f"{first.seconds:.1f} s ({first.cpu:.1f} s) | {wall:.1f} ms ({cpu:.1f} ms) | {total:.1f} s"
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jobs", type=int, default=1000)
    jobs = parser.parse_args().jobs
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "tiny.rt").write_text(MODEL)
        # This builds the jar and its class archive, if need be.
        subprocess.run([LAUNCHER, "check", folder / "tiny.rt"], check=True, capture_output=True)
        print(f"{jobs} jobs on {os.cpu_count()} cores\n")
        print("| Jobs run on | First results (CPU) | Each further job (CPU) | In all |")
        print("|---|---|---|---|")
        print(f"| Threads | {measure(folder, jobs, [], without_spark(), list)} |", flush=True)
        with cluster(folder) as spark:
            row = measure(folder, jobs, ["--spark", spark.url], spark.env, spark.processes)
        print(f"| Spark | {row} |")


if __name__ == "__main__":
    main()
