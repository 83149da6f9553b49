"""Runs the product as a user does. Every server in these tests listens on loopback alone."""

import os
import socket
import subprocess
import time
from contextlib import contextmanager
from pathlib import Path

import pandas as pd
import pyspark

HOME = Path(__file__).resolve().parents[2]
LAUNCHER = HOME / "genmatter"
JAR = HOME / "jobs/target/genmatter.jar"
SPARK = Path(pyspark.__file__).parent
os.environ.update(AWS_EC2_METADATA_DISABLED="true", OPT_OUT_TRACKING="true", SPARK_LOCAL_IP="127.0.0.1")
os.environ.update(MLFLOW_DISABLE_TELEMETRY="true")
# Servers and drivers live for seconds, so Java's optimising compiler would only take a core from them.
BRIEF = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"
SAMPLING = f"-XX:+UseSerialGC -XX:+UnlockDiagnosticVMOptions -XX:CompilerDirectivesFile={HOME}/conf/compiler.directives"
os.environ.update(SPARK_DAEMON_JAVA_OPTS=BRIEF, SPARK_SUBMIT_OPTS=SAMPLING)


def genmatter(*arguments, code=0, launcher=LAUNCHER, **variables):
    command = [launcher, *map(str, arguments)]
    result = subprocess.run(command, env=os.environ | variables, capture_output=True, text=True, timeout=600)
    assert result.returncode == code, result.stderr
    return result


def spark_submit(*arguments, **variables):
    quiet = ["--conf", "spark.ui.enabled=false"]
    return genmatter(*quiet, *arguments, launcher=SPARK / "bin/spark-submit", SPARK_HOME=str(SPARK), **variables)


def fetch_jar(artifact, folder):
    goal = "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:copy"
    command = ["mvn", "-B", "-q", "-N", goal, f"-Dartifact={artifact}", f"-DoutputDirectory={folder}"]
    subprocess.run(command, cwd=HOME, check=True)


def grid(data, out, seeds="0-2"):
    """Twenty-four short units."""
    return [
        *("run", "--benchmark", "davis", "--data", data, "--out", out, "--seeds", seeds),
        *("--grid", "model.particles=60,120", "--set", "inference.subsample=4", "--set", "engine.device=cpu"),
    ]


def comparable(rows):
    """A table's rows in one order, without what depends on the clock or on where a unit ran."""
    rows = rows.query("metric != 'fps'") if "metric" in rows else rows
    rows = rows.filter(regex="^(?!(status|gpu|executor|host|attempt|.*_seconds)$)")
    return rows.sort_values(list(rows.columns)).reset_index(drop=True)


def scores(run):
    return comparable(pd.read_parquet(run / "tables/frames"))


def wait_for(condition, seconds=240):
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, "the wait timed out"
        time.sleep(0.05)
    return value


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@contextmanager
def started(command, log, **variables):
    with open(log, "w") as output:
        process = subprocess.Popen(list(map(str, command)), env=os.environ | variables, stdout=output, stderr=output)
        try:
            yield process
        finally:
            process.terminate()
            process.wait()
