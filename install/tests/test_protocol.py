import json
import socket

import psutil
import pytest
import zmq
from harness import MARK, TIMEOUT, roundtable
from jupyter_client.session import Session


@pytest.fixture
def connect(kernel):
    """Opens further sockets to the kernel under test."""
    context = zmq.Context()
    opened = []

    def open_socket(kind, channel):
        opened.append(context.socket(kind))
        opened[-1].rcvtimeo = TIMEOUT * 1000
        opened[-1].connect(f"tcp://127.0.0.1:{getattr(kernel.manager, channel + '_port')}")
        return opened[-1]

    yield open_socket
    context.destroy(linger=0)


@pytest.mark.parametrize(
    ("kind", "channel"),
    [
        ("kernel_info_request", "shell"),
        ("kernel_info_request", "control"),
        ("interrupt_request", "control"),
        ("execute_request", "shell"),
        ("complete_request", "shell"),
        ("inspect_request", "shell"),
        ("history_request", "shell"),
        ("comm_info_request", "shell"),
    ],
)
def test_every_request_has_a_status_between_busy_and_idle(kernel, kind, channel):
    outcome = kernel.request(kind, {"code": "", "cursor_pos": "nonsense"}, channel)
    assert outcome.reply["status"] == "ok"
    assert outcome.messages[0]["content"] == {"execution_state": "busy"}
    assert all(message["header"]["username"] for message in outcome.messages)


def test_silent_cells_run_but_show_and_count_nothing(kernel):
    count = kernel.run("int quiet = 1").reply["execution_count"]
    outcome = kernel.run("System.out.println(++quiet); display(1); quiet", silent=True)
    assert {m["msg_type"] for m in outcome.messages} == {"status"}
    assert outcome.reply["execution_count"] == count
    unstored = kernel.run("quiet", store_history=False)
    assert (unstored.text, unstored.reply["execution_count"]) == ("2", count)
    history = kernel.finish(kernel.client.history(hist_access_type="tail", n=1)).reply["history"]
    assert history == [[1, count, "int quiet = 1"]]


def test_user_expressions_fail_one_by_one(kernel):
    reply = kernel.run("int u = 4", user_expressions={"good": "u + 1", "bad": "u / 0"}).reply
    good, bad = reply["user_expressions"]["good"], reply["user_expressions"]["bad"]
    assert good == {"status": "ok", "data": {"text/plain": "5"}, "metadata": MARK}
    assert (bad["status"], bad["ename"]) == ("error", "ArithmeticException")


@pytest.mark.parametrize(("stop", "status", "runs"), [(True, "aborted", "0"), (False, "ok", "2")])
def test_an_error_aborts_queued_cells(kernel, stop, status, runs):
    count = kernel.run("int runs = 0").reply["execution_count"]
    failing = kernel.client.execute("Thread.sleep(300); 1 / 0", stop_on_error=stop)
    queued = [kernel.client.execute("runs++") for _ in range(2)]
    reply = kernel.finish(failing).reply
    assert (reply["status"], reply["execution_count"]) == ("error", count + 1)
    assert [kernel.finish(request).reply["status"] for request in queued] == [status, status]
    assert kernel.run("runs").text == runs


def test_control_and_heartbeat_answer_while_a_cell_runs(kernel, connect):
    request = kernel.start("Thread.sleep(600_000);")
    info = kernel.reply(kernel.send("kernel_info_request", {}, "control"), "control")
    assert info["implementation"] == "roundtable"
    heartbeat = connect(zmq.REQ, "hb")
    heartbeat.send(b"\x00ping")
    assert heartbeat.recv() == b"\x00ping"
    kernel.interrupt()
    assert kernel.finish(request).reply["ename"] == "Interrupted"


def test_unknown_comms_are_closed_and_unknown_messages_ignored(kernel):
    request = kernel.send("comm_open", {"comm_id": "c1", "target_name": "nobody", "data": {}})
    assert kernel.wait_for(request, "comm_close")["comm_id"] == "c1"
    kernel.send("novel_request", {})
    request = kernel.client.kernel_info()
    assert kernel.client.get_shell_msg(timeout=TIMEOUT)["parent_header"]["msg_id"] == request


def test_each_subscriber_is_welcomed(kernel, connect):
    subscriber = connect(zmq.SUB, "iopub")
    subscriber.subscribe(b"")
    header = {}
    while header.get("msg_type") != "iopub_welcome":
        header, parent, _, content = map(json.loads, subscriber.recv_multipart()[-4:])
    assert (parent, content) == ({}, {"subscription": ""})


@pytest.mark.parametrize("channel", ["shell", "control"])
def test_only_fresh_signed_messages_are_served(kernel, connect, channel):
    kernel.run_all("int hits = 0")
    session = Session(key=kernel.client.session.key)
    kind = "execute_request" if channel == "shell" else "kernel_info_request"

    def frames(signer):
        return signer.serialize(signer.msg(kind, {"code": "hits++"}))

    def signed(*body):
        return [b"<IDS|MSG>", session.sign(body), *body]

    good = frames(session)
    header = session.pack(session.msg_header(kind))
    last = session.msg("kernel_info_request", {})
    dealer = connect(zmq.DEALER, channel)
    for message in [
        good,
        good,
        [good[0], good[1].upper(), *good[2:]],
        frames(Session(key=b"")),
        frames(Session(key=b"another key")),
        [*frames(session)[:-1], b'{"code": "hits += 100"}'],
        frames(session)[:-1],
        [b""],
        [b"<IDS|MSG>"],
        signed(b"not json {", b"{}", b"{}", b"{}"),
        signed(header, b"{}", b"{}", b"[]"),
        signed(header, b"{}", b"{}", b"[" * 100_000),
        signed(b"{}", b"{}", b"{}", b"{}"),
        session.serialize(last),
    ]:
        dealer.send_multipart(message)
    answered = [json.loads(dealer.recv_multipart()[-3])["msg_id"] for _ in range(2)]
    assert answered == [json.loads(good[2])["msg_id"], last["msg_id"]]
    assert kernel.run("hits").text == ("1" if channel == "shell" else "0")


def test_bytes_that_are_not_zeromq_do_no_harm(kernel):
    for channel in ["shell", "control", "iopub", "stdin", "hb"]:
        port = getattr(kernel.manager, channel + "_port")
        with socket.create_connection(("127.0.0.1", port)) as raw:
            raw.sendall(b"GET / HTTP/1.1\r\n\r\n" + b"\xff" * 200)
    assert kernel.run("1 + 1").text == "2"


def test_the_kernel_listens_only_where_it_is_told(kernel):
    listening = {
        (connection.laddr.ip.removeprefix("::ffff:"), connection.laddr.port)
        for connection in psutil.Process(kernel.process.pid).net_connections()
        if connection.status == psutil.CONN_LISTEN
    }
    assert listening == {("127.0.0.1", port) for port in kernel.manager.ports}


def test_an_empty_key_turns_signing_off(data_dir, start):
    assert "%time" in start(data_dir, key=b"").run("%help").text


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("[", "not a connection file"),
        ('{"shell_port": 1, "key": "k"}', "needs an ip"),
        ('{"transport": "udp", "key": "k"}', "'udp' is not supported"),
        ('{"transport": "ipc", "ip": "absent/k", "shell_port": 1}', "Cannot listen on ipc://"),
    ],
)
def test_a_bad_connection_file_is_refused(tmp_path, content, cause):
    (tmp_path / "c.json").write_text(content)
    done = roundtable("kernel", tmp_path / "c.json")
    assert done.returncode == 2
    assert cause in done.stderr
