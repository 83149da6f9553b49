"""Starts the Java product, which lies in this package or in the checkout around it."""

import os
import re
import signal
import subprocess
import sys
from collections.abc import Sequence
from pathlib import Path

BAD_INPUT = 2
PROGRESS = re.compile(r".* \d+% \[.*")
SECONDS_TO_STOP = 5


class InputError(ValueError):
    """Input that GenMatter refuses, with the command line's message."""


def home() -> Path:
    here = Path(__file__).resolve().parent
    return here / "home" if (here / "home").is_dir() else here.parents[2]


def spark_jar() -> str:
    """The path to give `spark.jars`, so that `spark.read.format("genmatter")` works."""
    for jar in (home() / "lib/genmatter.jar", home() / "jobs/target/genmatter.jar"):
        if jar.is_file():
            return str(jar)
    raise FileNotFoundError(f"The jar is not built yet. Run `mvn -DskipTests package` in {home()}.")


def main() -> None:
    """The command `genmatter`."""
    os.execvp("bash", ["bash", str(home() / "genmatter"), *sys.argv[1:]])


def call(arguments: Sequence[str], progress: bool) -> None:
    """Runs a command. Its progress and its warnings go to `sys.stderr`, which a notebook shows."""
    messages: list[str] = []
    with subprocess.Popen(
        ["bash", str(home() / "genmatter"), *arguments],
        env=os.environ | {"GENMATTER_PROGRESS_SECONDS": "1"},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        encoding="utf-8",
        errors="replace",
        start_new_session=True,
    ) as process:
        try:
            for line in process.stderr or ():
                if not PROGRESS.match(line):
                    messages.append(line)
                elif progress:
                    print(line.rstrip(), end="\n" if "100%" in line else "\r", file=sys.stderr, flush=True)
        except BaseException:
            stop(process)
            raise
    message = "".join(messages).strip()
    if process.returncode == BAD_INPUT:
        # The launcher's own messages are about this machine, and not about the input.
        raise RuntimeError(message) if re.search("^genmatter: ", message, re.M) else InputError(message)
    if process.returncode != 0:
        raise RuntimeError(message or f"GenMatter ended with the code {process.returncode}.")
    sys.stderr.writelines(messages)


def stop(process: subprocess.Popen[str]) -> None:
    os.killpg(process.pid, signal.SIGTERM)
    try:
        process.wait(SECONDS_TO_STOP)
    except subprocess.TimeoutExpired:
        os.killpg(process.pid, signal.SIGKILL)
