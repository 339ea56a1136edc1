"""A kernel behind jupyter_client, and the launcher, as the tests use them."""

import os
import subprocess
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import KernelManager

ROOT = Path(__file__).resolve().parents[2]
LAUNCHER = ROOT / "install" / "roundtable"
MODELS = ROOT / "notebooks" / "models"
OTHER_JDKS = [home for home in os.environ.get("ROUNDTABLE_TEST_JDKS", "").split(":") if home]
RECORD = "application/vnd.roundtable+json"
VERSION = ElementTree.parse(ROOT / "pom.xml").findtext("{*}version")
# The metadata of every display.
MARK = {"roundtable": {"version": VERSION}}
# Generous, so that only a hang fails a test, however busy the machine is.
TIMEOUT = 120


def roundtable(*args, env=None, cwd=None):
    return subprocess.run(
        [LAUNCHER, *map(str, args)],
        env=os.environ | (env or {}),
        cwd=cwd,
        stdin=subprocess.DEVNULL,
        capture_output=True,
        encoding="utf-8",
        timeout=5 * TIMEOUT,
    )


@dataclass
class Outcome:
    """The reply to a request, and all that was published for it."""

    reply: dict
    messages: list

    def of(self, kind):
        return [m["content"] for m in self.messages if m["msg_type"] == kind]

    def stream(self, name):
        return "".join(c["text"] for c in self.of("stream") if c["name"] == name)

    @property
    def data(self):
        assert self.reply["status"] == "ok", self.reply
        (result,) = self.of("execute_result")
        return result["data"]

    @property
    def text(self):
        return self.data["text/plain"]

    @property
    def error(self):
        assert self.reply["status"] == "error", self.messages
        (error,) = self.of("error")
        return "\n".join(error["traceback"])


class Kernel:
    def __init__(self, data_dir, java_options=(), cwd=None, env=None, key=None, **connection):
        specs = KernelSpecManager(kernel_dirs=[str(data_dir / "kernels")])
        self.manager = KernelManager(
            kernel_name="roundtable", kernel_spec_manager=specs, **connection
        )
        argv = self.manager.kernel_spec.argv
        argv[argv.index("-jar") : argv.index("-jar")] = java_options
        if key is not None:
            self.manager.session.key = key
        self.manager.start_kernel(cwd=cwd, env=os.environ | (env or {}))
        self.process = self.manager.provisioner.process
        self.client = self.manager.client()
        self.client.start_channels()
        self.client.wait_for_ready(TIMEOUT)

    def close(self):
        self.client.stop_channels()
        self.manager.shutdown_kernel(now=True)

    def send(self, kind, content, channel="shell"):
        message = self.client.session.msg(kind, content)
        getattr(self.client, f"{channel}_channel").send(message)
        return message["header"]["msg_id"]

    def reply(self, request, channel="shell"):
        while True:
            message = getattr(self.client, f"get_{channel}_msg")(timeout=TIMEOUT)
            if message["parent_header"].get("msg_id") == request:
                return message["content"]

    def published(self, request):
        """Yields this request's messages on IOPub, for ever."""
        while True:
            message = self.client.get_iopub_msg(timeout=TIMEOUT)
            if message["parent_header"].get("msg_id") == request:
                yield message

    def wait_for(self, request, kind):
        return next(m["content"] for m in self.published(request) if m["msg_type"] == kind)

    def until_idle(self, request):
        messages = []
        for message in self.published(request):
            messages.append(message)
            if message["content"].get("execution_state") == "idle":
                return messages

    def finish(self, request, channel="shell"):
        messages = self.until_idle(request)
        return Outcome(self.reply(request, channel), messages)

    def request(self, kind, content, channel="shell"):
        return self.finish(self.send(kind, content, channel), channel)

    def run(self, code, **options):
        return self.finish(self.client.execute(code, **({"allow_stdin": False} | options)))

    def run_all(self, *cells):
        """Runs cells that must succeed, and returns the last one's outcome."""
        for code in cells:
            outcome = self.run(code)
            assert outcome.reply["status"] == "ok", outcome.reply
        return outcome

    def start(self, code):
        """Returns once a Java cell has reached this code."""
        request = self.client.execute(f'{{ System.out.println("started"); {code} }}')
        self.wait_for(request, "stream")
        return request

    def interrupt(self):
        assert self.reply(self.send("interrupt_request", {}, "control"), "control") == {
            "status": "ok"
        }

    def complete(self, code, cursor=None):
        return self.finish(self.client.complete(code, cursor)).reply

    def inspect(self, code, cursor=None):
        return self.finish(self.client.inspect(code, cursor)).reply["data"].get("text/plain", "")
