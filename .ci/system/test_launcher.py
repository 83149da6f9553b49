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
    (tmp_path / tool).write_text(f"#!/bin/sh\necho {answer}\n")
    (tmp_path / tool).chmod(0o755)
    assert way_out in genmatter("--version", code=2, PATH=f"{tmp_path}:{os.environ['PATH']}").stderr
