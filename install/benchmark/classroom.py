"""A class on JupyterHub runs the dining lesson at once, while one loops and one fills the heap.

docs/jupyterhub.md has the command. Every output must equal that of a student who ran alone.
"""

import argparse
import asyncio
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Awaitable
from pathlib import Path

import psutil
from hub import ROOT, Cell, Hub, Student, hub
from servers import cpu_seconds

LOOP = "while (true) {}"
HOARD = "var hoard = new ArrayList<long[]>();"
FILL = "while (true) { hoard.add(new long[1000]); }"


async def timed(work: Awaitable[None]) -> float:
    start = time.perf_counter()
    await work
    return time.perf_counter() - start


def require(condition: bool, problem: str) -> None:
    if not condition:
        raise RuntimeError(problem)


def compare(student: Student, cells: list[Cell], reference: list[Cell]) -> None:
    for number, (cell, right) in enumerate(zip(cells, reference, strict=True), 1):
        same = cell.ok and cell.outputs == right.outputs
        require(same, f"Cell {number} of {student.name} shows {cell.outputs}")


def print_times(label: str, alone: list[float], together: list[float]) -> None:
    figures = [statistics.median(alone), statistics.median(together), max(together)]
    print(f"| {label} | " + " | ".join(f"{seconds:.2f} s" for seconds in figures) + " |")


def print_costs(label: str, processes: list[psutil.Process]) -> None:
    """Medians. The proportional size divides each shared page among those who share it."""
    sizes = [process.memory_full_info() for process in processes]
    resident = statistics.median(size.rss for size in sizes) / 1e6
    proportional = statistics.median(size.pss for size in sizes) / 1e6
    cpu = statistics.median(cpu_seconds([process]) for process in processes)
    print(f"| {label} | {resident:.0f} MB | {proportional:.0f} MB | {cpu:.1f} s |")


async def teach(server: Hub, size: int) -> None:
    first = Student(server, "alone")
    alone = [await timed(first.log_in()), await timed(first.open_lesson())]
    reference = await first.run_lesson()
    compare(first, reference, reference)

    everyone = [Student(server, f"student{number}") for number in range(size)]
    looper, hoarder, *others = everyone
    busy, own = psutil.cpu_times(), server.process.children(recursive=True) + [server.process]
    start, before = time.perf_counter(), cpu_seconds(own)
    logins = await asyncio.gather(*(timed(student.log_in()) for student in everyone))
    openings = await asyncio.gather(*(timed(student.open_lesson()) for student in everyone))

    # These two start their Java first, so that they are at it when the lesson begins.
    await asyncio.gather(looper.run("1"), hoarder.run(HOARD))
    loop, fill = asyncio.create_task(looper.run(LOOP)), asyncio.create_task(hoarder.run(FILL))
    lessons = await asyncio.gather(*(student.run_lesson() for student in others))
    for student, cells in zip(others, lessons, strict=True):
        compare(student, cells, reference)
    full = await fill
    require("memory" in str(full.outputs).lower(), f"The full heap shows {full.outputs}")

    everything = server.process.children(recursive=True) + [server.process]
    used = cpu_seconds(everything) - before
    machine = sum(psutil.cpu_times()[:3]) - sum(busy[:3])
    print(f"{size} students on {os.cpu_count()} cores, for {time.perf_counter() - start:.0f} s.")
    print(f"The class used {used:.0f} s of CPU, and other work {machine - used:.0f} s.\n")
    print("| Wait for | Alone | In the class: median | Longest |\n|---|---|---|---|")
    print_times("The server", alone[:1], logins)
    print_times("The kernel", alone[1:], openings)
    times = [[cell.seconds for cell in cells] for cells in [reference, *lessons]]
    print_times("A cell", times[0], [seconds for cells in times[1:] for seconds in cells])
    print_times(f"All {len(reference)} cells", [sum(times[0])], list(map(sum, times[1:])))
    print("\n| Process | Resident | Proportional | CPU |\n|---|---|---|---|")
    print_costs("A student's server", [student.server for student in others])
    print_costs("A student's kernel", [student.kernel() for student in others])
    print_costs("The kernel that loops", [looper.kernel()])
    print_costs("The kernel with a full heap", [hoarder.kernel()])
    print_costs("The hub", [server.process])

    require(not loop.done(), "The loop ended by itself.")
    await looper.interrupt()
    require(not (await loop).ok, "The interrupted loop did not fail.")
    require((await hoarder.run("hoard = null")).ok, "The full heap could not be emptied.")
    for student in (looper, hoarder):
        compare(student, await student.run_lesson(), reference)
    print("\nAll outputs were right, and the two that misbehaved then ran the lesson too.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=30, help="at least 3")
    parser.add_argument("--wheel", type=Path, help="by default it is built")
    options = parser.parse_args()
    if options.students < 3:
        parser.error("--students must be at least 3")
    with tempfile.TemporaryDirectory() as folder:
        if not options.wheel:
            pip = [sys.executable, "-m", "pip", "wheel", "--quiet", "--no-deps", "-w", folder]
            subprocess.run([*pip, str(ROOT / "install")], check=True)
            (options.wheel,) = Path(folder).glob("*.whl")
        with hub(options.wheel.resolve()) as server:
            asyncio.run(teach(server, options.students))


if __name__ == "__main__":
    main()
