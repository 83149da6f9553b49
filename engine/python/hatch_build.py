"""Puts the Java product into the wheel, in the layout of its distribution archive."""

import os
import shutil
import subprocess
import sysconfig
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

CHECKOUT = Path(__file__).resolve().parents[2]
TARGET = CHECKOUT / "jobs/target"
JAR = TARGET / "genmatter.jar"
SOURCES = ("pom.xml", "*/pom.xml", "engine/*/pom.xml", "*/src/main/**/*", "engine/*/src/main/**/*", "conf/**/*.conf")


def is_built() -> bool:
    sources = (source for pattern in SOURCES for source in CHECKOUT.glob(pattern))
    return JAR.exists() and all(source.stat().st_mtime <= JAR.stat().st_mtime for source in sources)


def jars(listing: str) -> set[str]:
    return set((TARGET / listing).read_text().strip().split(os.pathsep))


class JavaProduct(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            return
        if not is_built():
            if not shutil.which("mvn"):
                raise RuntimeError("Building GenMatter needs JDK 17 and Maven, and mvn was not found.")
            command = ["mvn", "-B", "-q", "-DskipTests", "-pl", "jobs", "-am", "package"]
            subprocess.run(command, cwd=CHECKOUT, check=True)
        files = {CHECKOUT / name: name for name in ("genmatter", "conf", "LICENSE")} | {JAR: "lib/genmatter.jar"}
        # Spark's libraries are those that a cluster would provide. Each gets its group's name too.
        for jar in map(Path, jars("classpath.txt") - jars("executor-classpath.txt")):
            files[jar] = f"lib/spark/{jar.parents[2].name}-{jar.name}"
        build_data["force_include"] |= {str(source): f"genmatter/home/{name}" for source, name in files.items()}
        # The jar holds the native libraries of the machine that built it.
        build_data["pure_python"] = False
        build_data["tag"] = "py3-none-" + sysconfig.get_platform().replace("-", "_").replace(".", "_")
