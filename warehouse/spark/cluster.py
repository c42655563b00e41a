"""Starting and stopping Spark, and its failures in plain words. The JVM writes to a log file."""

import importlib.util
import logging
import os
import re
import shutil
import signal
import socket
import subprocess
import sys
import threading
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from percell.errors import PercellError

if TYPE_CHECKING:
    from pyspark.sql import SparkSession

log = logging.getLogger("percell")

_OLDEST_JAVA = 17
_CONNECT_SECONDS = 5
_MASTER = re.compile(
    r"local(\[(\d+|\*)(, *\d+)?\])?|local-cluster\[\d+, *\d+, *\d+\]|yarn|k8s://.+"
    r"|spark://(?P<addresses>[^,/]+:\d{1,5}(,[^,/]+:\d{1,5})*)"
)
# What the translation takes for granted, whatever the cluster's defaults are.
_SEMANTICS = {
    "spark.sql.analyzer.maxIterations": "1000",  # moderation nests deeper than the usual 100
    "spark.sql.ansi.enabled": "true",
    "spark.sql.caseSensitive": "false",
    "spark.sql.parser.escapedStringLiterals": "false",
    "spark.sql.session.timeZone": "UTC",
    "spark.sql.variable.substitute": "false",
}


class Cluster:
    """Spark starts on first use, so a job with nothing to do starts no JVM.

    A session that the caller has running is used in place of a new one, and left running.
    """

    def __init__(self, master: str, log_file: Path) -> None:
        self._master, self._log_file = master, log_file
        self._cleanup = ExitStack()
        _require_master(master)
        _require_pyspark()
        _require_java()

    @cached_property
    def session(self) -> "SparkSession":
        from pyspark.logger import PySparkLogger
        from pyspark.sql import SparkSession

        for name in ("SQLQueryContextLogger", "DataFrameQueryContextLogger"):
            PySparkLogger.getLogger(name).disabled = True  # it prints every error's stack
        with self.blaming(f"Spark could not start on {self._master}"):
            session = (SparkSession.getActiveSession() or self._start()).newSession()
        for key, value in _SEMANTICS.items():
            session.conf.set(key, value)
        return session

    def close(self) -> None:
        self._cleanup.close()

    @contextmanager
    def blaming(self, what: str) -> Iterator[None]:
        """Turn a failure of Spark into an error of one line, and log the rest."""
        from py4j.protocol import Py4JError, Py4JNetworkError
        from pyspark.errors import PySparkException

        try:
            yield
        except (Py4JError, PySparkException, ConnectionError) as error:
            text = "the Java process has ended"
            with suppress(Py4JError, ConnectionError):  # the text is fetched from that process
                text = text if isinstance(error, ConnectionError | Py4JNetworkError) else str(error)
            with self._log_file.open("a", encoding="utf-8") as file:
                print(f"{what}: {text}", file=file)
            raise PercellError(f"{what}: {cause_of(text)} (more in {self._log_file})") from None

    def _start(self) -> "SparkSession":
        from pyspark import SparkConf, SparkContext
        from pyspark.java_gateway import launch_gateway
        from pyspark.sql import SparkSession

        log.info("starting Spark on %s", self._master)
        self._cleanup.enter_context(_environment(self._master))
        conf = SparkConf(loadDefaults=False).setMaster(self._master).setAppName("percell")
        conf.set("spark.ui.showConsoleProgress", "false")
        self._log_file.write_bytes(b"")
        with self._log_file.open("ab") as file:
            gateway = launch_gateway(conf, {"stdout": file, "stderr": file})
        self._cleanup.callback(_end_jvm, gateway)
        if threading.current_thread() is threading.main_thread():  # pyspark takes over Ctrl-C
            self._cleanup.callback(signal.signal, signal.SIGINT, signal.getsignal(signal.SIGINT))
        context = SparkContext(gateway=gateway)
        session = SparkSession(context)
        self._cleanup.callback(_stop, session)
        if self._master.startswith("local"):
            # The usual 200 suit a cluster. On a few cores, most of the time would go on them.
            cores = os.cpu_count() or 1
            context._jsc.sc().conf().setIfMissing("spark.sql.shuffle.partitions", str(cores))
        return session


def cause_of(text: str) -> str:
    """The line of a Java or Python stack trace that says what went wrong."""
    if "No module named 'percell" in text:
        return "the executors' Python has no percell; install it there, or set PYSPARK_PYTHON"
    if "OutOfMemoryError" in text:
        return "Spark is out of memory; raise spark.executor.memory or spark.driver.memory"
    in_python = re.findall(r"^[\w.]+(?:Error|Exception): (.+)", text.partition("\n\tat ")[0], re.M)
    in_java = re.findall(r"^(?:: |Caused by: )[\w.$]+: (.+)", text, re.M)
    cause = [*in_python[::-1], *in_java[::-1], text.strip().partition("\n")[0]][0]
    return str(re.sub(r" SQLSTATE: .*", "", cause)[:500])


def _require_master(master: str) -> None:
    if not (found := _MASTER.fullmatch(master)):
        raise PercellError(
            f"'{master}' is no Spark master; write spark://HOST:PORT, yarn, k8s://URL or local[*]"
        )
    causes = []
    for address in found["addresses"].split(",") if found["addresses"] else []:
        host, _, port = address.rpartition(":")
        try:
            socket.create_connection((host.strip("[]"), int(port)), _CONNECT_SECONDS).close()
            return
        except (OSError, UnicodeError) as error:
            causes.append(getattr(error, "strerror", None) or str(error))
    if causes:
        raise PercellError(f"the Spark master {master} cannot be reached: {causes[0]}")


def _require_pyspark() -> None:
    if not importlib.util.find_spec("pyspark"):
        raise PercellError(
            "the Spark engine needs pyspark: in percell's clone, pip install '.[spark]'"
        )


def _require_java() -> None:
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=Path(home) / "bin" if home else None)
    need = f"the Spark engine needs Java {_OLDEST_JAVA} or later"
    if not java:
        where = f"JAVA_HOME ({home}) has none" if home else "there is none on the PATH"
        raise PercellError(f"{need}, and {where}; install one, or set JAVA_HOME")
    said = subprocess.run([java, "-version"], capture_output=True, text=True, errors="replace")
    version = re.search(r'version "(?:1\.)?(\d+)', said.stderr)
    if said.returncode or (version and int(version[1]) < _OLDEST_JAVA):
        found = f"is Java {version[1]}" if version else "does not run"
        raise PercellError(f"{need}, and {java} {found}; install one, or set JAVA_HOME")


@contextmanager
def _environment(master: str) -> Iterator[None]:
    """What Spark reads from the environment, where the user has not set it."""
    from pyspark.find_spark_home import _find_spark_home

    wanted = {"PYSPARK_PYTHON": sys.executable}
    if master.startswith("local"):
        home = Path(_find_spark_home())
        wanted |= {"SPARK_LOCAL_IP": "127.0.0.1", "SPARK_HOME": str(home)}
        for jar in home.glob("jars/spark-core_*.jar"):
            wanted["SPARK_SCALA_VERSION"] = re.split("[_-]", jar.name)[2]
    added = {key: value for key, value in wanted.items() if key not in os.environ}
    os.environ.update(added)
    try:
        yield
    finally:
        for key in added:
            del os.environ[key]


def _stop(session: "SparkSession") -> None:
    from py4j.protocol import Py4JError

    with suppress(Py4JError, ConnectionError):
        session.stop()


def _end_jvm(gateway: Any) -> None:
    """pyspark would keep the JVM, with its settings and its log file, until Python ends."""
    from pyspark import SparkContext

    if gateway.proc:  # under spark-submit, the JVM is not ours
        gateway.shutdown()
        gateway.proc.stdin.close()
        gateway.proc.wait()
        SparkContext._gateway = SparkContext._jvm = None
