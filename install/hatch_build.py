"""Builds what the Python package carries: the jar, the kernelspec, notebooks and highlighting."""

import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# An sdist is unpacked far from the Java sources, so it carries the built files in this folder.
PREBUILT = "prebuilt"
NO_JAR = "Building Roundtable needs Maven and a JDK, 17 or later (Debian: maven and default-jdk)."


def run(folder: Path, program: str, *args: str) -> None:
    found = shutil.which(program)
    if found is None:
        raise OSError(f"{program} is not on the PATH.")
    command = [found, *args]
    if subprocess.call(command, cwd=folder, stdin=subprocess.DEVNULL, stdout=sys.stderr) != 0:
        raise OSError(f"'{program} {' '.join(args)}' failed.")


def stage_kernel(clone: Path, package: Path, jupyter: Path) -> None:
    try:
        run(clone, "mvn", "-B", "-q", "-Dstyle.color=never", "-Dmaven.test.skip=true", "package")
    except OSError as problem:
        sys.exit(f"{problem} {NO_JAR}")
    resources = clone / "kernel/src/main/resources/roundtable"
    shutil.copytree(resources / "cli/kernelspec", jupyter / "kernels/roundtable")
    jar = clone / "kernel/target/roundtable.jar"
    java = str(Path(os.environ["JAVA_HOME"], "bin/java")) if os.getenv("JAVA_HOME") else "java"
    manual = ["roundtable.kernel.notebook.Manual", str(jupyter / "kernels/roundtable")]
    run(clone, java, "-cp", str(jar), *manual)
    shutil.copytree(
        clone / "notebooks", package / "notebooks", ignore=shutil.ignore_patterns(".*", "*.html")
    )
    for file in [jar, *resources.glob("kernel/*/*.options")]:
        shutil.copy(file, package)


def stage_highlighting(source: Path, package: Path, jupyter: Path) -> None:
    try:
        run(source, "npm", "ci")
        run(source, "npm", "run", "build")
    except OSError as problem:
        print(f"{problem} Highlighting is left out: it needs a recent Node.js.", file=sys.stderr)
        return
    # The package's own copy is for a JupyterLab from another environment.
    for folder in [jupyter, package]:
        shutil.copytree(source / "target/labextensions", folder / "labextensions")


class BuildHook(BuildHookInterface[Any]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            sys.exit("The package cannot be editable. In a clone, use install/roundtable instead.")
        root = Path(self.root)
        staged = root / PREBUILT
        self.scratch = tempfile.TemporaryDirectory()
        if not staged.is_dir():
            staged = Path(self.scratch.name)
            stage_kernel(root.parent, staged / "package", staged / "jupyter")
            stage_highlighting(root / "extension", staged / "package", staged / "jupyter")
        if self.target_name == "sdist":
            build_data["force_include"][str(staged)] = PREBUILT
        else:
            build_data["force_include"][str(staged / "package")] = "roundtable_kernel"
            build_data["shared_data"][str(staged / "jupyter")] = "share/jupyter"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.scratch.cleanup()
