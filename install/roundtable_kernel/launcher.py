"""The `roundtable` command, which is also how Jupyter starts the kernel."""

import os
import re
import sys
import sysconfig
from pathlib import Path

from roundtable_kernel import archive, jdk

PACKAGE = Path(__file__).resolve().parent
JAR = PACKAGE / "roundtable.jar"
RUN_JAVA_CELLS = {"kernel", "lab", "install", "run"}
BAD_INPUT = 2


def main() -> int:
    args = sys.argv[1:]
    subcommand = args[0] if args and not {"-h", "--help"}.intersection(args) else ""
    try:
        java = jdk.find(needs_compiler=subcommand in RUN_JAVA_CELLS)
    except jdk.UnfitJavaError as problem:
        print(f"roundtable: {problem}", file=sys.stderr, flush=True)
        if subcommand == "kernel" and len(args) > 1:
            from roundtable_kernel import stand_in

            stand_in.serve(Path(args[1]), f"{problem}\nThen start Jupyter again.")
        return BAD_INPUT
    return become([str(java), *options(subcommand, java), "-jar", str(JAR), *args])


def options(subcommand: str, java: Path) -> list[str]:
    users = os.environ.get("ROUNDTABLE_JAVA_OPTS", "").split()
    ours = read("jvm.options")
    if not any(re.fullmatch(r"-XX:\+Use\w+GC", option) for option in users):
        ours.append("-XX:+UseSerialGC")
    if subcommand == "kernel":
        ours += read("kernel.options") + archive.option("kernel", java, JAR, wait=False)
    elif subcommand in ("check", "synthesize", "sweep"):
        ours += archive.option("check", java, JAR, wait=True)
    elif subcommand in {"lab", "install"}:
        ours.append(f"-Droundtable.package={PACKAGE}")
        ours.append(f"-Droundtable.prefix={sysconfig.get_path('data')}")
    ours.append(f"-Droundtable.python={sys.executable}")  # A sweep looks for pyspark there.
    ours.append(f"-Droundtable.stderr.terminal={os.isatty(2)}")
    return ours + users


def read(name: str) -> list[str]:
    lines = (PACKAGE / name).read_text(encoding="utf-8").splitlines()
    return [line for line in lines if line.startswith("-")]


def become(command: list[str]) -> int:
    """Hands this process over to the JVM, so that signals reach it and Python's memory is freed."""
    if sys.platform == "win32":
        from roundtable_kernel import windows

        return windows.wait_for(command)
    else:
        # In the C locale Java cannot read a file name or an argument that is not ASCII.
        locale = next(filter(None, map(os.environ.get, ["LC_ALL", "LC_CTYPE", "LANG"])), "C")
        if locale in {"C", "POSIX"}:
            os.environ["LC_ALL"] = "C.UTF-8"
        os.execv(command[0], command)
