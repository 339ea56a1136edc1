"""A kernel that answers each cell with one message.

Jupyter shows nothing of why a kernel died, so without Java this takes its place. It runs in
Jupyter's own Python, which is why it can count on jupyter_client.
"""

import json
import os
from pathlib import Path
from typing import Any

import zmq
from jupyter_client.session import Session

KINDS = {"shell": zmq.ROUTER, "control": zmq.ROUTER, "stdin": zmq.ROUTER, "hb": zmq.REP}
POLL_MILLIS = 500


def serve(connection_file: Path, problem: str) -> None:
    """Returns when asked to shut down, or when Jupyter has gone."""
    connection = json.loads(connection_file.read_text(encoding="utf-8"))
    transport = connection.get("transport", "tcp")
    prefix = f"{transport}://{connection['ip']}{':' if transport == 'tcp' else '-'}"
    session = Session(
        key=connection["key"].encode(),
        signature_scheme=connection.get("signature_scheme", "hmac-sha256"),
    )
    context = zmq.Context()
    sockets = {name: context.socket(kind) for name, kind in (KINDS | {"iopub": zmq.PUB}).items()}
    for name, socket in sockets.items():
        socket.bind(f"{prefix}{connection[f'{name}_port']}")
    poller = zmq.Poller()
    for name in ["shell", "control", "hb"]:
        poller.register(sockets[name], zmq.POLLIN)
    parent = os.getppid()
    try:
        while os.getppid() == parent:
            for socket, _ in poller.poll(POLL_MILLIS):
                if socket is sockets["hb"]:
                    socket.send_multipart(socket.recv_multipart())
                elif answer(session, socket, sockets["iopub"], problem) == "shutdown_request":
                    return
    finally:
        context.destroy(linger=POLL_MILLIS)


def answer(session: Session, socket: Any, iopub: Any, problem: str) -> str:
    """Replies to one request, and returns its type."""
    try:
        sender, request = session.recv(socket)
    except (ValueError, TypeError, KeyError):
        return ""  # Unsigned or malformed.
    if request is None:
        return ""
    kind: str = request["msg_type"]
    error = {"ename": "NoJava", "evalue": problem, "traceback": problem.splitlines()}
    replies: dict[str, dict[str, Any]] = {
        "kernel_info_request": {
            "protocol_version": "5.3",
            "implementation": "roundtable",
            "implementation_version": "",
            "language_info": {"name": "java", "mimetype": "text/x-java", "file_extension": ".java"},
            "banner": problem,
        },
        "comm_info_request": {"comms": {}},
        "interrupt_request": {},
        "shutdown_request": request["content"],
    }
    if kind in replies:
        reply = {"status": "ok"} | replies[kind]
    else:
        reply = {"status": "error", "execution_count": 0} | error
    session.send(iopub, "status", {"execution_state": "busy"}, request)
    if kind == "execute_request":
        session.send(iopub, "error", error, request)
    if kind.endswith("_request"):
        session.send(socket, kind.replace("_request", "_reply"), reply, request, sender)
    session.send(iopub, "status", {"execution_state": "idle"}, request)
    return kind
