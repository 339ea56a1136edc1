"""A JupyterHub on loopback, set up as docs/jupyterhub.md says, and students who use its API.

It differs from a real one in having no logins, and in running every server under this account.
"""

import asyncio
import json
import os
import re
import secrets
import shutil
import socket
import subprocess
import sys
import sysconfig
import tempfile
import time
import venv
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import psutil
from jupyter_client.session import Session
from servers import LOOPBACK, PATIENCE, running, until
from tornado.httpclient import AsyncHTTPClient, HTTPRequest
from tornado.websocket import WebSocketClientConnection, websocket_connect

ROOT = Path(__file__).resolve().parents[2]
PAGE = ROOT / "docs" / "jupyterhub.md"
LESSON = ROOT / "notebooks" / "dining-cryptographers.ipynb"
PROXY = "configurable-http-proxy@5.3.0"

Json = dict[str, Any]


def lesson() -> list[str]:
    cells = json.loads(LESSON.read_text(encoding="utf-8"))["cells"]
    return ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]


def shown(messages: Iterable[Json]) -> list[Any]:
    """What a notebook shows after these messages, when updates and clearing have had effect."""
    outputs: dict[object, Any] = {}
    for message in messages:
        kind, content = message["msg_type"], message["content"]
        if kind == "clear_output":
            outputs.clear()
        elif kind in ("display_data", "update_display_data", "execute_result"):
            outputs[content.get("transient", {}).get("display_id") or object()] = content["data"]
        elif kind == "stream":
            outputs[content["name"]] = outputs.get(content["name"], "") + content["text"]
        elif kind == "error":
            outputs[object()] = "\n".join(content["traceback"])
    return list(outputs.values())


@dataclass
class Cell:
    ok: bool
    outputs: list[Any]
    seconds: float


@dataclass
class Hub:
    address: str
    token: str
    process: psutil.Process
    folder: Path

    def request(self, url: str, **options: Any) -> HTTPRequest:
        headers = {"Authorization": f"token {self.token}"}
        return HTTPRequest(
            url, headers=headers, connect_timeout=PATIENCE, request_timeout=PATIENCE, **options
        )

    async def call(self, path: str, body: Json | None = None) -> Any:
        """A GET through the proxy, or a POST if there is a body."""
        options = {} if body is None else {"method": "POST", "body": json.dumps(body)}
        request = self.request(f"http://{self.address}{path}", **options)
        response = await AsyncHTTPClient(max_clients=1000).fetch(request)
        return json.loads(response.body or "null")


class Student:
    def __init__(self, hub: Hub, name: str) -> None:
        self.hub, self.name, self.session = hub, name, Session()
        self.home = hub.folder / name
        self.server: psutil.Process
        self.socket: WebSocketClientConnection
        self.path = ""

    async def log_in(self) -> None:
        shutil.copytree(LESSON.parent, self.home)
        user = f"/hub/api/users/{self.name}"
        await self.hub.call(user, {})
        await self.hub.call(f"{user}/server", {})
        while (state := await self.hub.call(user))["pending"]:
            await asyncio.sleep(1)
        if not state["server"]:
            raise RuntimeError(f"The server of {self.name} did not start.")
        self.server = psutil.Process(state["servers"][""]["state"]["pid"])

    async def open_lesson(self) -> None:
        """Returns when the notebook's kernel answers."""
        notebook = {"path": LESSON.name, "type": "notebook", "kernel": {"name": "roundtable"}}
        opened = await self.hub.call(f"/user/{self.name}/api/sessions", notebook)
        self.path = f"/user/{self.name}/api/kernels/{opened['kernel']['id']}"
        url = f"ws://{self.hub.address}{self.path}/channels?session_id={self.session.session}"
        self.socket = await websocket_connect(self.hub.request(url))
        await self.ask("kernel_info_request", {})

    async def ask(self, kind: str, content: Json) -> list[Json]:
        """All messages for a request, up to its reply and the kernel's being idle again."""
        request = self.session.msg(kind, content) | {"channel": "shell"}
        await self.socket.write_message(json.dumps(request, default=lambda date: date.isoformat()))
        messages, replied, idle = [], False, False
        while not (replied and idle):
            text = await asyncio.wait_for(self.socket.read_message(), PATIENCE)
            if text is None:
                raise RuntimeError(f"The connection of {self.name} was closed.")
            message = json.loads(text)
            state = message["content"].get("execution_state")
            if state in ("restarting", "dead"):
                raise RuntimeError(f"The kernel of {self.name} died.")
            if message["parent_header"].get("msg_id") == request["msg_id"]:
                messages.append(message)
                replied |= message["channel"] == "shell"
                idle |= state == "idle"
        return messages

    async def run(self, code: str) -> Cell:
        start = time.perf_counter()
        messages = await self.ask("execute_request", {"code": code, "silent": False})
        (reply,) = (message["content"] for message in messages if message["channel"] == "shell")
        return Cell(reply["status"] == "ok", shown(messages), time.perf_counter() - start)

    async def run_lesson(self) -> list[Cell]:
        return [await self.run(code) for code in lesson()]

    async def interrupt(self) -> None:
        await self.hub.call(f"{self.path}/interrupt", {})

    def kernel(self) -> psutil.Process:
        (process,) = self.server.children()
        return process


def from_page(pattern: str) -> str:
    found = re.search(pattern, PAGE.read_text(encoding="utf-8"), re.DOTALL)
    if not found:
        raise RuntimeError(f"{PAGE.name} has nothing like {pattern}")
    return found[1]


def install(wheel: Path, prefix: Path, env: dict[str, str]) -> None:
    """Makes the students' environment, with the page's own command and settings."""
    venv.create(prefix, symlinks=True)
    # It borrows JupyterHub from this Python, which spares installing it again.
    packages = Path(sysconfig.get_path("purelib", vars={"base": str(prefix)}))
    (packages / "jupyterhub.pth").write_text(sysconfig.get_path("purelib"))
    pip = [str(prefix / "bin" / "python"), "-m", "pip", "--disable-pip-version-check"]
    subprocess.run([*pip, "install", "--quiet", str(wheel)], env=env, check=True)
    pin = from_page(r"\n    (\S+ roundtable install [^\n]*)")
    subprocess.run(["bash", "-c", pin], env=env, check=True, stdout=sys.stderr)
    config = prefix / "etc" / "jupyter" / "jupyter_server_config.py"
    config.parent.mkdir(parents=True)
    config.write_text(from_page(r"jupyter_server_config\.py.*?```python\n(.*?)```"))


def free_addresses(count: int) -> list[str]:
    sockets = [socket.create_server((LOOPBACK, 0)) for _ in range(count)]
    addresses = [f"{LOOPBACK}:{bound.getsockname()[1]}" for bound in sockets]
    for bound in sockets:
        bound.close()
    return addresses


@contextmanager
def hub(wheel: Path) -> Iterator[Hub]:
    # A short name, since the kernels' sockets go under it.
    with tempfile.TemporaryDirectory(prefix="hub-", ignore_cleanup_errors=True) as name:
        folder = Path(name)
        prefix = folder / "env"
        foreign = ("JUPYTER", "PYTHON", "VIRTUAL_ENV", "XDG_", "ROUNDTABLE")
        env = {key: value for key, value in os.environ.items() if not key.startswith(foreign)}
        path = [str(prefix / "bin"), str(folder / "node_modules" / ".bin"), env["PATH"]]
        env["PATH"] = os.pathsep.join(path)
        install(wheel, prefix, env)
        npm = ["npm", "install", "--prefix", name, "--no-audit", "--no-fund", "--ignore-scripts"]
        subprocess.run([*npm, PROXY], check=True, stdout=sys.stderr)

        public, private, proxy = free_addresses(3)
        token = secrets.token_hex(16)
        scopes = ["admin:users", "admin:servers", "access:servers"]
        settings = {
            "JupyterHub.bind_url": f"http://{public}",
            "JupyterHub.hub_bind_url": f"http://{private}",
            "ConfigurableHTTPProxy.api_url": f"http://{proxy}",
            "JupyterHub.authenticator_class": "null",
            "JupyterHub.services": [{"name": "teacher", "api_token": token}],
            "JupyterHub.load_roles": [{"name": "teach", "services": ["teacher"], "scopes": scopes}],
            "JupyterHub.spawner_class": "simple",
            "SimpleLocalProcessSpawner.home_dir_template": f"{folder}/{{username}}",
            "Spawner.ip": LOOPBACK,
            "Spawner.cmd": [str(prefix / "bin" / "python"), "-m", "jupyterhub.singleuser"],
            "Spawner.args": ["--allow-root"] if os.geteuid() == 0 else [],
        }
        (folder / "jupyterhub_config.py").write_text(
            "".join(f"c.{key} = {value!r}\n" for key, value in settings.items())
            + from_page(r"jupyterhub_config\.py`:\s*```python\n(.*?)```")
        )
        log = folder / "hub.log"
        with running([sys.executable, "-m", "jupyterhub"], log, env) as process:
            until(lambda: "JupyterHub is now running" in log.read_text(), process, log)
            try:
                yield Hub(public, token, process, folder)
            except Exception:
                print(log.read_text()[-8000:], file=sys.stderr)
                raise
