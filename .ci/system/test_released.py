"""What was written against a released version, or stored by one, keeps working. Those versions are built from git."""

import json
import os
import re
import shutil
import subprocess
from pathlib import Path

import pandas as pd
import pytest
from product import HOME, genmatter

RELEASED = ["f9917fb", "00a2824"]
CACHE = Path(os.environ.get("XDG_CACHE_HOME", Path.home() / ".cache")) / "genmatter"

PROGRAM = """
import java.nio.file.Path;
import org.genmatter.*;

public class Program {
    public static void main(String[] arguments) {
        GenMatter.preset("extended").with("model.particles", "100").withSeed(2).withFirstMask(Path.of(arguments[1]))
            .explain(Path.of(arguments[0]), (MatterFrame frame) -> {
                Particle particle = frame.particles().get(frame.particleAt(64 + 5 * frame.index(), 60 + frame.index()));
                System.out.println(frame.width() + " " + frame.objectAt(0, 0) + " " + particle.object());
            });
        Main.main(new String[] {"--version"});
    }
}
"""


def output(*command, **options):
    result = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def class_path(home):
    target = home / "jobs/target"
    return f"{next(target.glob('genmatter-jobs-*.jar'))}:{(target / 'classpath.txt').read_text()}"


@pytest.fixture(scope="module", params=RELEASED)
def released(request):
    home = CACHE / f"released-{request.param}"
    if not (home / "genmatter").exists():
        home.mkdir(parents=True, exist_ok=True)
        archive = subprocess.run(["git", "archive", request.param], cwd=HOME, capture_output=True, check=True).stdout
        subprocess.run(["tar", "-x"], input=archive, cwd=home, check=True)
    genmatter("--version", launcher=home / "genmatter")
    return home


def test_japicmp_finds_no_break(released):
    jar = class_path(released).split(":")[0]
    output("mvn", "-B", "-q", "-N", f"-Dreleased.jar={jar}", "japicmp:cmp", cwd=HOME)
    report = (HOME / "target/japicmp/default-cli.diff").read_text()
    assert "org.genmatter.MatterFrame" in report and "explain(" in report


def test_a_program_compiled_against_it_runs(released, sprites, tmp_path):
    (tmp_path / "Program.java").write_text(PROGRAM)
    output("javac", "-proc:none", "-cp", class_path(released), tmp_path / "Program.java")
    video = [sprites / "JPEGImages/480p/tumble", sprites / "Annotations/480p/tumble/00000.png"]
    lines = output("java", f"@{HOME}/conf/jvm.options", "-cp", f"{tmp_path}:{class_path(HOME)}", "Program", *video)
    assert lines.splitlines()[:-1] == ["256 0 1"] * 20


def test_its_commands_and_flags_remain(released):
    def flags(**options):
        script = genmatter("completion", **options).stdout
        commands = re.findall(r"function _picocli_genmatter_(\w+)\(\) \{(.*?)\n\}", script, re.S)
        return {(name, flag) for name, body in commands for flag in re.findall(r"--[a-z][a-z0-9-]+", body)}

    theirs = flags(launcher=released / "genmatter")
    assert ("segment", "--mask") in theirs and theirs <= flags()


def test_its_sweep_files_resolve(released, sprites, tmp_path):
    """Videos are looked up only once every config has been resolved."""
    files = list(released.glob("conf/sweeps/*.conf"))
    assert files
    for file in files:
        # The Java tests resolve each file that is shipped now.
        if (same := HOME / "conf/sweeps" / file.name).exists() and same.read_text() == file.read_text():
            continue
        data = ["--data", f"davis={sprites}"] if re.search(r"benchmark = davis", file.read_text()) else []
        result = genmatter("sweep", file, *data, "--videos", "absent", "--out", tmp_path, "--dry-run", code=2)
        assert "Unknown video 'absent'" in result.stderr


def test_its_run_keys_columns_and_cache_open_whole(released, sprites, tmp_path):
    old, new, cache = tmp_path / "old", tmp_path / "new", tmp_path / "cache"
    command = ["run", "--benchmark", "davis", "--data", sprites, "--videos", "tumble,cross", "--cache", cache]
    command += ["--preset", "extended", "--set", "model.particles=100", "--set", "inference.subsample=4"]
    genmatter(*command, "--out", old, launcher=released / "genmatter")
    layers = {file: file.stat().st_mtime_ns for file in cache.glob("layers/*")}
    summary = (old / "summary.md").read_text()
    genmatter("report", old)
    assert (old / "summary.md").read_text() == summary

    every_key = tmp_path / "every-key.conf"
    every_key.write_text(json.dumps(json.loads((old / "run.json").read_text())["benchmarks"][0]["configs"]["extended"]))
    shutil.copytree(old, new)
    (new / "masks/mine.txt").write_text("mine")
    genmatter(*command, "--conf", every_key, "--out", new)
    assert (new / "masks/mine.txt").read_text() == "mine"
    assert json.loads((new / "run.json").read_text())["units"]["computed"] == 2
    kept = {file: file.stat().st_mtime_ns for file in cache.glob("layers/*") if "tracks-" not in file.name}
    assert layers and layers == kept
    for table in (old / "tables").iterdir():
        theirs, ours = pd.read_parquet(table), pd.read_parquet(new / "tables" / table.name)
        assert list(ours.columns)[: len(theirs.columns)] == list(theirs.columns)
    before, after = (pd.read_csv(run / "summary.csv").set_index(["config", "metric"])["mean"] for run in (old, new))
    assert set(before.index) <= set(after.index)
    assert after["extended", "j"] > before["extended", "j"] - 0.05
    assert "extended" in genmatter("compare", old, new).stdout

    theirs = pd.read_parquet(old / "tables/per_video").set_index(["config", "video", "metric"]).value
    genmatter("evaluate", old)
    genmatter("score", *command[1:9], "--predictions", f"copy={old}/masks/extended/seed-0", "--out", old)
    ours = pd.read_parquet(old / "tables/per_video").set_index(["config", "video", "metric"]).value
    assert (ours[theirs.index] - theirs).abs().max() < 1e-9
    assert len(ours["copy"]) == 6 and (ours["copy"] - theirs["extended"][ours["copy"].index]).abs().max() < 1e-9


def test_its_segment_result_is_replaced_and_a_users_file_is_not(released, sprites, tmp_path):
    frames = sprites / "JPEGImages/480p"
    quick = ["--out", tmp_path, "--preset", "paper", "--set", "model.particles=40"]
    genmatter("segment", frames / "cross", *quick, launcher=released / "genmatter")
    fixed = Path(shutil.copy(sprites / "Annotations/480p/tumble/00000.png", tmp_path / "masks/fixed.png"))
    assert "Warning" not in genmatter("segment", frames / "tumble", "--mask", fixed, *quick).stderr
    assert {file.name for file in fixed.parent.iterdir()} == {"fixed.png", *(f"{n:05}.png" for n in range(20))}
