"""The wheel that pip builds from a git URL of the last commit, in an empty environment and outside the checkout."""

import subprocess
import sys

from product import HOME, genmatter


def test_the_wheel_needs_only_java(sprites, tmp_path):
    subprocess.run([sys.executable, "-m", "venv", tmp_path / "venv"], check=True)
    programs = tmp_path / "venv/bin"
    url = f"git+{HOME.as_uri()}#subdirectory=engine/python"
    subprocess.run([programs / "pip", "install", "-q", "--no-cache-dir", url], check=True)
    assert genmatter("--version", launcher=programs / "genmatter").stdout == genmatter("--version").stdout
    script = f"""
import genmatter
assert genmatter.spark_jar().startswith({str(tmp_path)!r})
print(genmatter.segment("{sprites}/JPEGImages/480p/tumble", settings={{"model.particles": 200}}))
"""
    printed = subprocess.run([programs / "python", "-c", script], cwd=tmp_path, check=True, stdout=subprocess.PIPE)
    assert b"20 frames" in printed.stdout and b"objects [1" in printed.stdout
    run = ["run", "--benchmark", "rdk", "--videos", "s1_c1", "--seeds", "0", "--out", tmp_path / "run"]
    assert "percent_same" in genmatter(*run, launcher=programs / "genmatter").stdout
