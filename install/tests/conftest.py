import functools
import shutil
import signal
import sys
from pathlib import Path

import pytest
from harness import OTHER_JDKS, ROOT, Kernel, roundtable
from sources import fresh_clone, run

# The benchmarks' modules that start a JupyterHub and a Spark cluster serve the tests too.
sys.path.append(str(ROOT / "install" / "benchmark"))


def pytest_configure(config):
    config.addinivalue_line("markers", "slow: left out of install/test, and run by .ci/run")
    # A background job ignores SIGINT. Kernels would inherit that, and a JVM cannot undo it.
    signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(scope="session")
def install(tmp_path_factory):
    """Installs the kernel once for each JDK, under a folder with spaces."""

    @functools.cache
    def data_dir(jdk):
        prefix = tmp_path_factory.mktemp("prefix") / "with spaces"
        assert roundtable("--version").returncode == 0  # Builds with the default JDK.
        done = roundtable("install", "--prefix", prefix, env={"JAVA_HOME": jdk} if jdk else {})
        assert done.returncode == 0, done.stderr
        return prefix / "share" / "jupyter"

    return data_dir


@pytest.fixture(scope="session")
def data_dir(install):
    """The Jupyter data directory of the kernel on the default JDK."""
    return install("")


@pytest.fixture(
    scope="session",
    params=["", *(pytest.param(jdk, marks=pytest.mark.slow) for jdk in OTHER_JDKS)],
    ids=lambda jdk: Path(jdk).name or "default",
)
def any_data_dir(request, install):
    return install(request.param)


@pytest.fixture(scope="session")
def wheel(tmp_path_factory):
    """The Python package, built from a copy of the checkout that is then removed."""
    folder = tmp_path_factory.mktemp("wheel")
    clone = fresh_clone(folder / "clone")
    # This builds the wheel from an sdist, so it tests both.
    log = run(sys.executable, "-m", "build", "--outdir", folder, clone / "install")
    assert "left out" not in log, log
    assert run("git", "status", "--porcelain", cwd=clone) == ""
    shutil.rmtree(clone)
    (built,) = folder.glob("*.whl")
    return built


@pytest.fixture(scope="module")
def kernel(any_data_dir):
    """A kernel that the tests of one file share, on each JDK."""
    started = Kernel(any_data_dir)
    yield started
    started.close()


@pytest.fixture
def start():
    """Starts kernels for one test."""
    kernels = []

    def start_kernel(data_dir, **options):
        kernels.append(Kernel(data_dir, **options))
        return kernels[-1]

    yield start_kernel
    for started in kernels:
        started.close()
