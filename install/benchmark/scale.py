#!/usr/bin/env python3
"""Times whole Roundtable processes: checks as the number of agents grows, a sweep, and synthesis.

Needs nothing but Python, on Linux or macOS. Each row gives the median of its runs.
"""

import argparse
import json
import math
import os
import re
import shlex
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
MODELS = ROOT / "notebooks" / "models"
LAUNCHER = str(ROOT / "install" / "roundtable")
BROADCAST = "two-phase-implementation.rt"
PROGRAM = "two-phase-program.rt"


@dataclass(frozen=True)
class Case:
    model: str
    spec: str
    sizes: tuple[int, ...]
    settings: tuple[str, ...] = ()

    @property
    def title(self) -> str:
        return " ".join([self.model, self.spec or "(all checks)", *self.settings])

    def command(self, n: int) -> list[str]:
        command = [LAUNCHER, "check", str(MODELS / self.model), "--json"]
        for setting in [f"n={n}", *self.settings]:
            command += ["--set", setting]
        return command + (["--spec", self.spec] if self.spec else [])


CASES = [
    Case(BROADCAST, "", (3,)),
    Case(BROADCAST, "rcvdShort(1,n,true)", (10, 30, 100), ("slots=n",)),
    Case(BROADCAST, "spec1(1,n)", (10, 30, 100), ("slots=n",)),
    Case(BROADCAST, "spec3(1,n)", (10, 30, 100), ("slots=n",)),
    Case(BROADCAST, "spec6(1)", (10, 30), ("slots=n",)),
    Case(BROADCAST, "dlvrd", (10, 30), ("slots=n",)),
    Case(PROGRAM, "anonymity(1)", (8, 20), ("slots=n", "speculative=true")),
    Case(PROGRAM, "anonymity(1)", (8, 20), ("slots=n", "speculative=false")),
    Case("dining.rt", "anonymous(1)", (100, 200, 400, 2000, 10000)),
    Case("dining-groups.rt", "suspectsStayEquallyLikely", (8, 12), ("heads=3/4",)),
]
SWEEP = [LAUNCHER, "sweep", str(MODELS / PROGRAM), "n=3..5", "speculative=true,false"]
SWEEP += ["minSenders=0..3"]
SYNTHESES = [
    (BROADCAST, ()),
    (PROGRAM, ()),
    (PROGRAM, ("speculative=false",)),
    (PROGRAM, ("minSenders=3",)),
    (PROGRAM, ("n=4", "slots=4")),
    ("muddy.rt", ()),
]


@dataclass(frozen=True)
class Measure:
    seconds: float
    cpu: float
    megabytes: float
    output: str


def measure(command: list[str], timeout: float) -> Measure | None:
    """None if the time or the memory ran out."""
    environment = {"ROUNDTABLE_JAVA_OPTS": "-Xmx4g", **os.environ}
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        process = subprocess.Popen(command, stdout=output, stderr=output, env=environment)
        timer = threading.Timer(timeout, process.kill)
        timer.start()
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        timer.cancel()
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        text = output.read().decode(errors="replace")
    if seconds >= timeout or process.returncode == 3:
        return None
    if process.returncode not in (0, 1):
        raise SystemExit(f"{shlex.join(command)} ended with {process.returncode}:\n{text}")
    unit = 1 if sys.platform == "darwin" else 1024
    return Measure(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * unit / 2**20, text)


def median(command: list[str], runs: int, timeout: float) -> Measure | None:
    measures = []
    for _ in range(runs):
        one = measure(command, timeout)
        if one is None:
            return None
        measures.append(one)
    middle = statistics.median_low(one.seconds for one in measures)
    return next(one for one in measures if one.seconds == middle)


def verdicts(report: str) -> str:
    found = [result.get("verdict", "answered") for result in json.loads(report)["results"]]
    return found[0] if len(found) == 1 else f"{found.count('holds')} of {len(found)} hold"


def row(title: str, n: object, found: Measure | None, timeout: float, note: str = "") -> None:
    figures = (
        f"{found.seconds:7.2f} s {found.cpu:7.2f} s {found.megabytes:6.0f} MB"
        if found
        else f"no answer in {timeout:.0f} s"
    )
    print(f"{title:<62} {n!s:>6} {figures}  {note}", flush=True)


def series(case: Case, runs: int, timeout: float) -> dict[int, Measure]:
    done: dict[int, Measure] = {}
    for n in case.sizes:
        found = median(case.command(n), runs, timeout)
        note = verdicts(found.output) if found else ""
        if found and done:
            last = max(done)
            power = math.log(found.seconds / done[last].seconds) / math.log(n / last)
            note += f", grows as n^{power:.1f}"
        row(case.title, n, found, timeout, note)
        if found is None:
            break
        done[n] = found
    return done


def syntheses(only: str, runs: int, timeout: float) -> None:
    """Each model's guesses are replaced by holes first."""
    for model, settings in SYNTHESES:
        title = " ".join(["synthesize", model, *settings])
        if only not in title:
            continue
        text = (MODELS / model).read_text(encoding="utf-8")
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, model)
            file.write_text(re.sub(":= .* implements", ":= ??? implements", text), encoding="utf-8")
            command = [LAUNCHER, "synthesize", str(file), *(f"--set={one}" for one in settings)]
            row(title, "", median(command, runs, timeout), timeout)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", default="", help="just the rows whose title contains this")
    parser.add_argument("--runs", type=int, default=1)
    parser.add_argument("--timeout", type=float, default=90, help="seconds for one run")
    parser.add_argument(
        "--peer",
        action="append",
        default=[],
        metavar="N=COMMAND",
        help="another checker's command for dining.rt's anonymous(1) with N diners; repeatable",
    )
    options = parser.parse_args()
    subprocess.run(CASES[0].command(3), capture_output=True, check=False)  # Builds the jar.
    print(f"{'check':<62} {'n':>6} {'wall':>9} {'CPU':>9} {'peak':>9}")
    for case in CASES:
        if options.only in case.title:
            series(case, options.runs, options.timeout)
    title = f"sweep of {PROGRAM}, 24 cells"
    if options.only in title:
        row(title, "3..5", median(SWEEP, options.runs, options.timeout), options.timeout)
    syntheses(options.only, options.runs, options.timeout)
    for peer in options.peer:
        size, _, line = peer.partition("=")
        command = shlex.split(line)
        case = Case("dining.rt", "anonymous(1)", (int(size),))
        ours = series(case, options.runs, options.timeout).get(int(size))
        theirs = measure(command, options.timeout)
        seconds = theirs.seconds if theirs else options.timeout
        ratio = (
            f"{'' if theirs else 'over '}{seconds / ours.seconds:.1f} times ours" if ours else ""
        )
        row(Path(command[0]).name, size, theirs, options.timeout, ratio)


if __name__ == "__main__":
    main()
