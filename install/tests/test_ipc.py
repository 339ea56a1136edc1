"""The ipc transport, as Colab asks for it."""

import socket
import stat
import tempfile
from pathlib import Path

import psutil
import pytest
import zmq
from harness import TIMEOUT, Kernel


@pytest.fixture(scope="module")
def ipc(any_data_dir):
    # A socket's path must be shorter than pytest's folders allow.
    with tempfile.TemporaryDirectory() as folder:
        kernel = Kernel(any_data_dir, transport="ipc", ip=f"{folder}/k")
        yield kernel
        kernel.close()


def path(kernel, channel):
    return f"{kernel.manager.ip}-{getattr(kernel.manager, f'{channel}_port')}"


def test_it_listens_on_files_and_on_no_port(ipc):
    assert stat.S_ISSOCK(Path(path(ipc, "shell")).stat().st_mode)
    assert psutil.Process(ipc.process.pid).net_connections("inet") == []


def test_cells_input_and_interrupts(ipc):
    assert ipc.run(f'// {"long " * 100_000}\n"é".repeat(90_000)').text == "é" * 90_000
    request = ipc.client.execute("new Scanner(System.in).nextLine()", allow_stdin=True)
    ipc.client.get_stdin_msg(timeout=TIMEOUT)
    ipc.client.input("typed")
    assert ipc.finish(request).text == "typed"
    request = ipc.start("while (true) {}")
    ipc.interrupt()
    assert "was stopped" in ipc.finish(request).error


def test_heartbeats_and_a_second_subscriber(ipc):
    with zmq.Context() as context, context.socket(zmq.REQ) as beat, context.socket(zmq.SUB) as sub:
        beat.linger = sub.linger = 0
        beat.rcvtimeo = sub.rcvtimeo = TIMEOUT * 1000
        beat.heartbeat_ivl = 10
        beat.connect(f"ipc://{path(ipc, 'hb')}")
        beat.send(b"ping")
        assert beat.recv() == b"ping"
        sub.subscribe(b"stream")
        sub.connect(f"ipc://{path(ipc, 'iopub')}")
        assert b"iopub_welcome" in b"".join(sub.recv_multipart())
        assert ipc.run('System.out.print("both");').stream("stdout") == "both"
        assert b"both" in sub.recv_multipart()[-1]


def test_a_peer_that_speaks_another_protocol_is_dropped(ipc):
    with socket.socket(socket.AF_UNIX) as peer:
        peer.settimeout(TIMEOUT)
        peer.connect(path(ipc, "shell"))
        peer.sendall(b"x" * 64)
        assert len(peer.makefile("rb").read()) == 64
    assert ipc.run("1 + 1").text == "2"


@pytest.mark.parametrize("killed", [False, True])
def test_a_restart_reuses_the_files(ipc, killed):
    ipc.manager.restart_kernel(now=killed)
    ipc.client.wait_for_ready(TIMEOUT)
    assert "%time" in ipc.run("%help").text
