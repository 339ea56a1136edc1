"""What the Python package's launcher says when Java will not do."""

import os
import shutil
import subprocess
import sys

import pytest
from harness import ROOT, TIMEOUT
from jupyter_client.manager import KernelManager
from test_setup import script

SOURCES = {"PYTHONPATH": str(ROOT / "install"), "PYTHONDONTWRITEBYTECODE": "1"}


def complaint(subcommand, **env):
    done = subprocess.run(
        [sys.executable, "-m", "roundtable_kernel", subcommand],
        env=os.environ | SOURCES | env,
        capture_output=True,
        encoding="utf-8",
    )
    assert (done.returncode, done.stdout) == (2, "")
    assert "Install a JDK, 17 or later" in done.stderr
    return done.stderr


def test_a_missing_java(tmp_path):
    assert "not found on the PATH" in complaint("check", PATH=str(tmp_path), JAVA_HOME="")
    assert f"not found in JAVA_HOME, {tmp_path}" in complaint("check", JAVA_HOME=str(tmp_path))


@pytest.mark.parametrize(
    ("release", "says", "expected"),
    [
        ('JAVA_VERSION="1.8.0_402"', "", "is Java 1.8.0_402, which is too old"),
        ('JAVA_VERSION="11.0.2"', "", "is Java 11.0.2, which is too old"),
        ('JAVA_VERSION="21"\nMODULES="java.base java.compiler"', "", "without a compiler"),
        ("", 'openjdk version "16-ea" 2021', "is Java 16-ea, which is too old"),
        ("", 'openjdk version "25" java.base@25 jdk.compiler@25', "without a compiler"),
        ("", "Unable to locate a Java Runtime.", "does not run as Java: Unable to locate"),
    ],
)
def test_an_unfit_java(tmp_path, release, says, expected):
    script(tmp_path / "bin" / "java", f"echo '{says}' >&2")
    if release:
        (tmp_path / "release").write_text(release)
    assert expected in complaint("lab", JAVA_HOME=str(tmp_path))


@pytest.mark.parametrize("connection", [{}, {"transport": "ipc", "ip": "k"}], ids=["tcp", "ipc"])
def test_a_notebook_shows_the_message_under_its_cell(tmp_path, monkeypatch, connection):
    monkeypatch.chdir(tmp_path)
    spec = tmp_path / "kernels" / "roundtable"
    shutil.copytree(ROOT / "kernel/src/main/resources/roundtable/cli/kernelspec", spec)
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path))
    manager = KernelManager(kernel_name="roundtable", **connection)
    manager.start_kernel(env=os.environ | SOURCES | {"JAVA_HOME": str(tmp_path)})
    process, client, outputs = manager.provisioner.process, manager.client(), []
    try:
        client.start_channels()
        client.wait_for_ready(TIMEOUT)
        reply = client.execute_interactive("1", output_hook=outputs.append, timeout=TIMEOUT)
        client.shutdown()
        assert process.wait(TIMEOUT) == 2
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
    assert reply["content"]["status"] == "error"
    (error,) = [output["content"] for output in outputs if output["msg_type"] == "error"]
    assert "Install a JDK" in "\n".join(error["traceback"])
