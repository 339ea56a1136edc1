"""A standalone Spark cluster on loopback, from the pyspark of this Python."""

import os
import re
import sysconfig
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

import psutil
from servers import LOOPBACK, alive, family, running, until

SPARK_HOME = Path(sysconfig.get_path("purelib"), "pyspark")
EXECUTORS = 2
SETTINGS = {
    "spark.master.rest.enabled": "false",
    "spark.executor.cores": "1",
    "spark.executor.memory": "512m",
    # An executor that is slow to answer is not given up.
    "spark.network.timeout": "600s",
    # No job starts until all executors are there.
    "spark.cores.max": str(EXECUTORS),
    "spark.scheduler.minRegisteredResourcesRatio": "1",
    "spark.scheduler.maxRegisteredResourcesWaitingTime": "600s",
}
# For JVMs that do little: these make one cheaper to start.
LIGHT = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"


@dataclass
class Cluster:
    url: str
    env: dict[str, str]
    master: psutil.Process
    worker: psutil.Process

    def executors(self) -> list[psutil.Process]:
        found = []
        for child in self.worker.children():
            with suppress(psutil.NoSuchProcess):
                if alive(child) and "--executor-id" in child.cmdline():
                    found.append(child)
        return found

    def processes(self) -> list[psutil.Process]:
        return family(self.master) + family(self.worker)


def without_spark() -> dict[str, str]:
    """This process's variables, but for those of any Spark that its user has."""
    return {name: value for name, value in os.environ.items() if "SPARK" not in name}


def configure(folder: Path, java_options: str) -> dict[str, str]:
    """Writes Spark's settings, and returns the variable that names them."""
    options = {f"spark.{role}.extraJavaOptions": java_options for role in ("driver", "executor")}
    settings = SETTINGS | options | {"spark.local.dir": str(folder)}
    lines = (f"{name} {value}\n" for name, value in settings.items() if value)
    (folder / "spark-defaults.conf").write_text("".join(lines))
    return {"SPARK_CONF_DIR": str(folder)}


@contextmanager
def cluster(folder: Path, java_options: str = "") -> Iterator[Cluster]:
    """A master and a worker. The options are for the JVMs of the driver and the executors."""
    env = without_spark() | configure(folder, java_options) | {"SPARK_HOME": str(SPARK_HOME)}
    daemons = env | {"SPARK_LOCAL_IP": LOOPBACK, "SPARK_LOCAL_HOSTNAME": LOOPBACK}
    daemons |= {"SPARK_DAEMON_JAVA_OPTS": LIGHT, "SPARK_SCALA_VERSION": "2.13"}

    def daemon(name: str, *more: str) -> list[str]:
        start = [str(SPARK_HOME / "bin" / "spark-class"), f"org.apache.spark.deploy.{name}"]
        return [*start, "--host", LOOPBACK, "--port", "0", "--webui-port", "0", *more]

    log = folder / "master.log"
    with running(daemon("master.Master"), log, daemons) as master:
        url = until(lambda: re.search(r"(spark://\S+)\n", log.read_text()), master, log)[1]
        size = ["--cores", str(EXECUTORS), "--memory", "2g", "--work-dir", str(folder / "work")]
        log = folder / "worker.log"
        with running(daemon("worker.Worker", *size, url), log, daemons) as worker:
            until(lambda: "Successfully registered" in log.read_text(), worker, log)
            yield Cluster(url, env, master, worker)
