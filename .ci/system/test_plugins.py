"""Plug-ins in a jar of their own, which the product's build has never seen."""

import json
import shutil

import pandas as pd
import pytest
from product import JAR, genmatter, spark_submit


def test_a_flow_estimator_benchmark_baseline_and_move_run_through_spark(plugin, sprites, tmp_path):
    jar = shutil.copy(plugin, tmp_path / "plugin.jar")
    out = tmp_path / "out"
    command = ["run", "--benchmark", "speeds", "--data", sprites / "JPEGImages/480p", "--videos", "tumble,cross"]
    command += ["--out", out, "--set", "perception.flow=steady", "--grid", "plugins.steady.speed=2,3"]
    command += ["--set", "inference.init=kmeans", "--set", "model.particles=20"]
    command += ["--set", "inference.schedule.first=[assign-full, rest]"]
    spark_submit("--master", "local[2]", "--jars", jar, JAR, *command)
    means = pd.read_csv(out / "summary.csv").query("metric == 'rightward'").set_index("config")["mean"]
    expected = {"paper_plugins.steady.speed=2": 2, "paper_plugins.steady.speed=3": 3, "standstill": 0}
    assert means.to_dict() == pytest.approx(expected, abs=1e-3)
    page = (out / "report.html").read_text()
    charted = json.loads(page.split('id="data"')[1].split(">", 1)[1].split("</script>")[0])
    assert {line["video"] for line in charted["timelines"]} == {"tumble", "cross"}
    assert charted["differences"] and charted["pictures"]

    def statuses(options):
        listing = genmatter(*command, "--dry-run", GENMATTER_PLUGINS=str(jar), GENMATTER_JAVA_OPTS=options).stdout
        return {line.split(",")[-1] for line in listing.splitlines()[1:]}

    assert statuses("") == {"done"}
    assert statuses("-Dsteady.version=2") == {"missing"}
    assert statuses("-Drest.version=2") == {"missing"}


def test_a_move_gets_its_keys_as_written_and_one_that_hangs_fails_alone(plugin, sprites, tmp_path):
    command = ["run", "--benchmark", "davis", "--data", sprites, "--videos", "tumble", "--out", tmp_path]
    command += ["--set", "model.particles=20", "--set", "inference.schedule.first=[assign-full, rest]"]
    grid = ["--grid", "plugins.rest.forSeconds=00,09999", "--deadline", "20s"]
    assert "deadline of 20s" in genmatter(*command, *grid, code=3, GENMATTER_PLUGINS=plugin).stderr
    units = pd.read_parquet(tmp_path / "tables/units").set_index("config").status
    assert units["paper_plugins.rest.forSeconds=00"] == "computed"
    assert units["paper_plugins.rest.forSeconds=09999"] == "failed"
    misspelt = genmatter(*command, "--set", "plugins.rest.forseconds=1", code=2, GENMATTER_PLUGINS=plugin)
    assert "Did you mean 'plugins.rest.forSeconds'" in misspelt.stderr
