"""Starts servers on loopback for a benchmark or a test, and leaves no process behind."""

import ipaddress
import subprocess
import time
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TypeVar

import psutil

LOOPBACK = "127.0.0.1"
# Generous, so that only a hang is reported, however busy the machine is.
PATIENCE = 600

T = TypeVar("T")


def family(process: psutil.Process) -> list[psutil.Process]:
    try:
        return [process, *process.children(recursive=True)]
    except psutil.NoSuchProcess:
        return []


def alive(process: psutil.Process) -> bool:
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


@contextmanager
def running(
    command: Sequence[str | Path], log: Path, env: Mapping[str, str]
) -> Iterator[psutil.Popen]:
    """A process that works in its log's folder. It is killed at the end, with its descendants."""
    with log.open("w") as output:
        process = psutil.Popen(
            command, cwd=log.parent, env=env, stdin=subprocess.DEVNULL, stdout=output, stderr=output
        )
    try:
        yield process
    finally:
        for member in family(process):
            with suppress(psutil.NoSuchProcess):
                member.kill()
        process.wait()


def until(condition: Callable[[], T | None], process: psutil.Process, log: Path) -> T:
    """Waits for a true value, and fails with the process's log if that ends first."""
    deadline = time.monotonic() + PATIENCE
    while True:
        hopeless = not alive(process) or time.monotonic() > deadline
        if found := condition():
            return found
        if hopeless:
            raise RuntimeError(f"Waited in vain. {log} ends:\n{log.read_text()[-4000:]}")
        time.sleep(0.05)


def cpu_seconds(processes: Iterable[psutil.Process]) -> float:
    return sum(sum(process.cpu_times()[:2]) for process in processes)


def listening(processes: Iterable[psutil.Process]) -> set[str]:
    """The addresses on which these processes accept TCP connections."""
    found = set()
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            for socket in process.net_connections("tcp"):
                if socket.status == psutil.CONN_LISTEN and socket.laddr:
                    address = ipaddress.ip_address(socket.laddr[0])
                    found.add(str(getattr(address, "ipv4_mapped", None) or address))
    return found
