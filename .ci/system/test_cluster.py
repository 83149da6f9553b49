"""The application jar under PyPI's spark-submit, on a master and two workers that each claim a GPU."""

import json
import os
import shutil
import signal
from contextlib import ExitStack
from pathlib import Path

import pandas as pd
import pytest
from product import (
    BRIEF,
    HOME,
    JAR,
    SAMPLING,
    SPARK,
    comparable,
    free_port,
    genmatter,
    grid,
    listening,
    started,
    wait_for,
)
from s3proxy import options, table


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    folder = tmp_path_factory.mktemp("cluster")
    port = free_port()
    master = f"spark://127.0.0.1:{port}"
    spark_class = SPARK / "bin/spark-class"
    common = {"SPARK_HOME": str(SPARK), "SPARK_LOCAL_HOSTNAME": "127.0.0.1", "SPARK_SCALA_VERSION": "2.13"}
    with ExitStack() as stack:
        command = [spark_class, "org.apache.spark.deploy.master.Master", "--host", "127.0.0.1", "--port", port]
        stack.enter_context(
            started(command, folder / "master.log", SPARK_MASTER_OPTS="-Dspark.master.rest.enabled=false", **common)
        )
        wait_for(lambda: listening(port))
        workers = []
        for gpu in "35":
            script = folder / f"gpu{gpu}.sh"
            script.write_text(f'#!/bin/sh\necho \'{{"name":"gpu","addresses":["{gpu}"]}}\'\n')
            script.chmod(0o755)
            options = f"-Dspark.worker.resource.gpu.amount=1 -Dspark.worker.resource.gpu.discoveryScript={script}"
            command = [spark_class, "org.apache.spark.deploy.worker.Worker", "--host", "127.0.0.1", "--cores", 3]
            command += ["--memory", "3g", "--work-dir", folder / gpu, master]
            workers.append(
                stack.enter_context(started(command, folder / f"{gpu}.log", SPARK_WORKER_OPTS=options, **common))
            )
        smaller = "--conf spark.executor.cores=2 --conf spark.executor.memory=1500m --conf spark.ui.enabled=false"
        smaller += " --conf spark.task.resource.gpu.amount=0.5 --conf spark.driver.host=127.0.0.1"
        smaller += " --conf spark.scheduler.minRegisteredResourcesRatio=1 --conf spark.cores.max=4"

        (folder / "java.conf").write_text(
            f"spark.executor.extraJavaOptions {SAMPLING}\nspark.driver.extraJavaOptions {BRIEF}\n"
        )
        smaller += f" --conf spark.driver.memory=1g --properties-file {folder}/java.conf"

        def submit(arguments, log, more="", **variables):
            command = [HOME / "deploy/submit.sh", master, *arguments]
            return started(
                command, log, SUBMIT_OPTIONS=f"{smaller} {more}", SPARK_SUBMIT_OPTS=BRIEF, **common, **variables
            )

        yield submit, workers


def executor_of(worker):
    """A worker can have other children, such as what is left of its launch script."""
    lists = Path(f"/proc/{worker.pid}/task").glob("*/children")
    children = [int(pid) for file in lists for pid in file.read_text().split()]
    return next(pid for pid in children if b"ExecutorBackend" in Path(f"/proc/{pid}/cmdline").read_bytes())


def logging_events(folder):
    """The options that make Spark write the log from which its UI is drawn."""
    folder.mkdir()
    return "".join(
        f" --conf spark.eventLog.{x}" for x in f"enabled=true compress=false rolling.enabled=false dir={folder}".split()
    )


def events(folder, kind):
    entries = map(json.loads, next(folder.glob("app-*")).read_text().splitlines())
    return [entry for entry in entries if entry["Event"].endswith(kind)]


def disturb(cluster, bucket, arguments, folder):
    """Runs into s3a://lab/run while an executor and then the driver are killed, and resumes.

    Returns the descriptions of the evaluation's queries.
    """
    (submit, workers), (store, endpoint) = cluster, bucket
    s3, log = options(endpoint, "--conf "), folder / "driver.log"

    def packs():
        return len(list(store.objects.filter(Prefix="run/units/", Delimiter="/")))

    with submit(arguments, log, s3) as driver:
        wait_for(lambda: driver.poll() is not None or packs() > 1, 900)
        os.kill(executor_of(workers[0]), signal.SIGKILL)
        wait_for(lambda: "Lost executor" in log.read_text())
        before = packs()
        wait_for(lambda: driver.poll() is not None or packs() > before, 900)
        driver.kill()
    assert not list(store.objects.filter(Prefix="run/run.json"))
    with submit(arguments, log, s3 + logging_events(folder / "events")) as driver:
        assert driver.wait(1800) == 0, log.read_text()
    return [entry["description"] for entry in events(folder / "events", "SQLExecutionStart")]


def test_a_run_on_s3_that_loses_an_executor_and_its_driver_gives_the_laptops_tables(
    cluster, bucket, sprites, undisturbed_run, tmp_path
):
    queries = disturb(cluster, bucket, grid(sprites, "s3a://lab/run"), tmp_path)
    assert queries[-3] == "Scoring each frame from its counts"
    for folder in (undisturbed_run / "tables").iterdir():
        assert comparable(table(bucket[0], f"run/tables/{folder.name}")).equals(comparable(pd.read_parquet(folder))), (
            folder.name
        )
    units = table(bucket[0], "run/tables/units").query("config != 'first-mask'")
    assert set(units.gpu) == {""} and set(units.status) == {"computed", "reused"}
    assert set(units.host) == {"127.0.0.1"} and len(set(units.executor)) > 1


def test_cluster_mode_with_a_bad_video_and_a_broken_gpu(cluster, plugin, sprites, tmp_path):
    """The plug-in's flow is taken to need a GPU, and fails on one of the two. The sweeps run on CPUs."""
    data, out, log = shutil.copytree(sprites, tmp_path / "data"), tmp_path / "out", tmp_path / "log"
    (data / "JPEGImages/480p/cross/00003.jpg").write_text("not a picture")
    settings = "perception.flow = steady, plugins.steady.broken-gpu = 5, engine.kernel = simd, model.particles = 20"
    (tmp_path / "mine.conf").write_text(
        f"experiments = [{{benchmark = davis, data = ${{MINE}}, configs = [{{set {{{settings}}}}}]}}]"
    )
    more = f"--jars {shutil.copy(plugin, tmp_path / 'plugin.jar')}" + logging_events(tmp_path / "events")
    arguments = ["sweep", os.path.relpath(tmp_path / "mine.conf"), "--out", out]
    with cluster[0](arguments, log, more, DEPLOY_MODE="cluster", MINE=str(data)) as caller:
        assert caller.wait(600) == 3, log.read_text()
    assert "Failed: cross" in log.read_text() and "Units: 3 computed, 0 reused, 1 failed" in log.read_text()
    assert not list(out.glob(".submitted*"))

    ends = [entry["Task End Reason"].get("Description", "") for entry in events(tmp_path / "events", "TaskEnd")]
    assert any("CUDA error: an illegal memory access on device 5" in end for end in ends)
    profiles = events(tmp_path / "events", "ResourceProfileAdded")
    with_gpu = {entry["Resource Profile Id"] for entry in profiles if "gpu" in entry["Task Resource Requests"]}
    stages = events(tmp_path / "events", "StageSubmitted")
    holding = [stage for stage in stages if stage["Stage Info"]["Resource Profile Id"] in with_gpu]
    assert {stage["Properties"]["spark.job.description"] for stage in holding} == {"Preparing 3 videos on GPUs"}
    assert len(stages) > len(holding) + 4


def test_cluster_mode_refuses_a_path_that_only_the_caller_knows():
    result = genmatter(
        "yarn",
        "demo",
        "--out",
        "runs/demo",
        code=2,
        launcher=HOME / "deploy/submit.sh",
        DEPLOY_MODE="cluster",
        SPARK_HOME=str(SPARK),
    )
    assert "--out runs/demo would be looked for in the driver's own folder" in result.stderr


def test_the_discovery_script_numbers_the_visible_devices(tmp_path):
    with started([HOME / "deploy/discover-gpus.sh"], tmp_path / "log", CUDA_VISIBLE_DEVICES="4,7") as script:
        script.wait()
    assert (tmp_path / "log").read_text() == '{"name":"gpu","addresses":["0","1"]}\n'


@pytest.mark.parametrize("master", ["yarn", "k8s://https://example.invalid"])
@pytest.mark.parametrize("profiles", ["", "gpu"])
def test_submit_asks_for_gpus_only_with_their_profile(master, profiles, tmp_path):
    """spark-submit is a stand-in here, which prints what it is given and reaches nothing."""
    stand_in = tmp_path / "bin/spark-submit"
    stand_in.parent.mkdir()
    stand_in.write_text('#!/bin/sh\necho "$@"\n')
    stand_in.chmod(0o755)
    variables = {"PROFILES": profiles, "SPARK_HOME": str(tmp_path), "IMAGE": "image"}
    line = genmatter(master, "demo", launcher=HOME / "deploy/submit.sh", **variables).stdout
    assert ("discoveryScript" in line) == ("gpu.amount" in line) == (profiles == "gpu")
    assert line.endswith(f" {JAR} demo\n")
