"""What the launcher says before Java does anything."""

import os

import pytest
from product import genmatter


def test_a_command_starts_without_javas_announcements():
    version = genmatter("--version")
    assert version.stderr == "" and version.stdout.startswith("genmatter ")
    assert genmatter("segment", code=2).stderr.startswith("Missing required")


@pytest.mark.parametrize(
    ("tool", "answer", "way_out"),
    [("getconf", "glibc 2.28", "glibc 2.35"), ("uname", "Darwin x86_64", "Intel Mac"), ("uname", "MINGW64 x86", "WSL")],
)
def test_a_platform_that_cannot_be_served_is_named(tool, answer, way_out, tmp_path):
    assert way_out in genmatter("--version", code=2, PATH=faking(tmp_path, **{tool: f"echo {answer}"})).stderr


def faking(folder, **answers):
    for tool, script in answers.items():
        (folder / tool).write_text(f"#!/bin/sh\n{script}\n")
        (folder / tool).chmod(0o755)
    return f"{folder}:{os.environ['PATH']}"


def test_what_arm_lacks_is_named(tmp_path):
    path = faking(tmp_path, uname='[ "$1" ] && echo Darwin arm64 || echo Darwin', sw_vers="echo 14.6")
    assert "need macOS 15" in genmatter("--version", code=2, PATH=path).stderr
    path = faking(tmp_path, uname='[ "$1" ] && echo Linux aarch64 || echo Linux', ldconfig="echo 'libdrm.so.2 => x'")
    warning = genmatter("--version", PATH=path, LD_LIBRARY_PATH="").stderr
    assert "needs libva.so.2" in warning and "needs libdrm.so.2" not in warning
