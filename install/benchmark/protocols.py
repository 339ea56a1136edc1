#!/usr/bin/env python3
"""Times whole checks of well-known protocols at growing sizes, and checks the verdicts."""

import argparse
import json
import random
import tempfile
from dataclasses import dataclass
from pathlib import Path

from scale import BROADCAST, LAUNCHER, MODELS, PROGRAM, measure, median, row

PROTOCOLS = Path(__file__).with_name("protocols")
RECALL = "perfect-recall"


@dataclass(frozen=True)
class Series:
    """A check that starts with ! must fail, and any other must hold or be answered."""

    model: str
    checks: str
    sizes: tuple[str, ...]
    semantics: str = RECALL


SERIES = [
    Series("gossip.rt", "knowsWhatItHas", ("n=4 ticks=3", "n=4 ticks=8")),
    Series("gossip.rt", "lowerBound !notEven2nMinus4", ("n=5", "n=6")),
    Series("lossy-link.rt", "learns", ("ticks=1000", "ticks=10000")),
    Series("sba-floodset.rt", "agreement validity believesAgreement", ("n=6 t=3", "n=10 t=5")),
    Series("sba-knowledge.rt", "simultaneous earliest", ("n=5 t=2", "n=8 t=4"), "clock"),
    Series(
        "sba-dwork-moses.rt", "byRoundTPlus1 noCrashIsSlowest wasteHelps", ("n=3 t=1", "n=5 t=3")
    ),
    Series("sequence-transmission.rt", "inStep standard", ("len=4 ticks=14", "len=8 ticks=40")),
    Series("stop-and-wait.rt", "senderKnows neverCommon", ("frames=5 ticks=100",)),
    Series("crowds.rt", "positive", ("size=20 sessions=6 hops=12", "size=20 sessions=6 hops=60")),
    Series("few-runs.rt", "s", ("",)),
    Series("cluedo.rt", "unrefutedWins !nobodySolves", ("s=3 w=3 r=3 turns=2", "s=6 w=6 r=9")),
    Series("mix-cascade.rt", "learnsTally unlinkable", ("n=5", "n=8")),
    Series("diffie-hellman.rt", "broken", ("p=503 bits=9",)),
    Series("secure-sum.rt", "learnsTotal private", ("n=200 m=100", "n=1000 m=1000")),
    Series("hats-line.rt", "saved", ("n=20 c=3", "n=100 c=10")),
    Series("shared-sum.rt", "learnsTotal private", ("n=30 m=12",)),
    Series("tied-keys.rt", "spec6(1)", ("n=30 slots=3",)),
    Series("reused-keys.rt", "!anonymity(1)", ("n=5 slots=5", "n=10 slots=10")),
    Series("dining.rt", "anonymous", ("n=2000", "n=10000")),
    Series(BROADCAST, "spec1", ("n=30 slots=30", "n=100 slots=100")),
    Series("veto.rt", "heard anonymous", ("n=100 rounds=4",)),
    Series("muddy-quiet.rt", "allKnow", ("n=80", "n=160")),
    Series("muddy.rt", "allKnowInTheEnd", ("n=80", "n=160")),
    Series("drinking.rt", "lastKnows", ("n=100", "n=400")),
    Series("consecutive-numbers.rt", "narrowed", ("top=1000 turns=200",)),
    Series("light-bulb.rt", "safe live", ("n=12", "n=30"), "observational"),
    Series("state-graph-20.ispl", "formula1", ("",), "observational"),
    Series("state-graph-60.ispl", "formula1", ("",), "observational"),
]


def state_graph(size: int) -> str:
    """A seeded graph in ISPL with a truth value for each state. Four agents' actions pick edges."""
    dice = random.Random(size)
    lines = ["Agent Environment", "Obsvars:", *(f"s{i} : boolean;" for i in range(size))]
    lines += ["end Obsvars", "Actions = {};", "Protocol: end Protocol", "Evolution:"]
    for state in range(size):
        for edge in range(4):
            step = 1 if edge == 0 else dice.randrange(1, size)
            taken = " and ".join(f"a{k}.Action = e{edge >> k % 2 & 1}" for k in range(4))
            target = (state + step) % size
            lines.append(f"s{state} = false and s{target} = true if s{state} = true and {taken};")
    lines += ["end Evolution", "end Agent"]
    for k in range(4):
        lines += [f"Agent a{k}", "Vars: on : boolean; end Vars", "Actions = {e0, e1};"]
        lines += ["Protocol: Other : {e0, e1}; end Protocol"]
        lines += ["Evolution: on = true if on = true; end Evolution", "end Agent"]
    start = " and ".join(f"Environment.s{i} = {str(i == 0).lower()}" for i in range(size))
    lines += ["Evaluation home if Environment.s0 = true; end Evaluation"]
    lines += [f"InitStates {start}; end InitStates", "Formulae AG EF home; end Formulae"]
    return "\n".join(lines)


def text(model: str) -> str:
    """The two models with bad keys differ from the paper's in one line."""
    if model.startswith("state-graph-"):
        return state_graph(int(Path(model).stem.rpartition("-")[2]))
    if model == "tied-keys.rt":
        return text(BROADCAST) + "init key[n div 2] == key[n div 2 + 1]\n"
    if model == "reused-keys.rt":
        return text(PROGRAM).replace("fresh key", "var key")
    folder = PROTOCOLS if (PROTOCOLS / model).exists() else MODELS
    return (folder / model).read_text(encoding="utf-8")


def run(series: Series, size: str, folder: Path, runs: int, timeout: float) -> None:
    file = folder / series.model
    file.write_text(text(series.model), encoding="utf-8")
    checks = series.checks.split()
    command = [LAUNCHER, "check", str(file), "--json", f"--semantics={series.semantics}"]
    command += [f"--set={setting}" for setting in size.split()]
    command += [f"--spec={check.lstrip('!')}" for check in checks]
    found = median(command, runs, timeout)
    if found:
        results = json.loads(found.output)["results"]
        failed = {f"!{one['name']}" for one in results if one.get("verdict", "holds") != "holds"}
        if failed != {check for check in checks if check.startswith("!")}:
            raise SystemExit(f"{series.model} {size} has a wrong verdict:\n{found.output}")
    row(f"{series.model} {size}", "", found, timeout)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", default="", help="just the rows whose title contains this")
    parser.add_argument("--runs", type=int, default=1)
    parser.add_argument("--timeout", type=float, default=60, help="seconds for one run")
    options = parser.parse_args()
    measure([LAUNCHER, "check", str(PROTOCOLS / "few-runs.rt")], 600)  # Builds the jar.
    with tempfile.TemporaryDirectory() as folder:
        for series in SERIES:
            for size in series.sizes:
                if options.only in f"{series.model} {size}":
                    run(series, size, Path(folder), options.runs, options.timeout)


if __name__ == "__main__":
    main()
