"""The application jar under PyPI's spark-submit, on a master and two workers that each claim a GPU."""

import json
import os
import signal
from contextlib import ExitStack
from pathlib import Path

import pandas as pd
import pytest
from product import HOME, JAR, SPARK, comparable, free_port, genmatter, grid, listening, started, wait_for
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
            command = [spark_class, "org.apache.spark.deploy.worker.Worker", "--host", "127.0.0.1", "--cores", 2]
            command += ["--memory", "2g", "--work-dir", folder / gpu, master]
            workers.append(
                stack.enter_context(started(command, folder / f"{gpu}.log", SPARK_WORKER_OPTS=options, **common))
            )
        smaller = "--conf spark.executor.cores=2 --conf spark.executor.memory=1500m --conf spark.ui.enabled=false"
        smaller += " --conf spark.task.resource.gpu.amount=0.5 --conf spark.driver.host=127.0.0.1"
        smaller += " --conf spark.scheduler.minRegisteredResourcesRatio=1 --conf spark.cores.max=4"

        def submit(arguments, log, more=""):
            command = [HOME / "deploy/submit.sh", master, *arguments]
            return started(command, log, SUBMIT_OPTIONS=f"{smaller} {more}", **common)

        yield submit, workers


def executor_of(worker):
    """A worker can have other children, such as what is left of its launch script."""
    lists = Path(f"/proc/{worker.pid}/task").glob("*/children")
    children = [int(pid) for file in lists for pid in file.read_text().split()]
    return next(pid for pid in children if b"ExecutorBackend" in Path(f"/proc/{pid}/cmdline").read_bytes())


def disturb(cluster, bucket, arguments, folder):
    """Runs into s3a://lab/run while an executor and then the driver are killed, resumes, and evaluates.

    Returns the descriptions of the evaluation's queries, from the event log that Spark's UI is drawn from.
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
    with submit(arguments, log, s3) as driver:
        assert driver.wait(1800) == 0, log.read_text()
    events = folder / "events"
    events.mkdir()
    plain = f"enabled=true compress=false rolling.enabled=false dir={events}".split()
    with submit(
        ["evaluate", "s3a://lab/run"], log, s3 + "".join(f" --conf spark.eventLog.{x}" for x in plain)
    ) as driver:
        assert driver.wait(600) == 0, log.read_text()
    entries = map(json.loads, next(events.glob("app-*")).read_text().splitlines())
    return [entry["description"] for entry in entries if entry["Event"].endswith("SQLExecutionStart")]


def test_a_run_on_s3_that_loses_an_executor_and_its_driver_gives_the_laptops_tables(
    cluster, bucket, sprites, undisturbed_run, tmp_path
):
    queries = disturb(cluster, bucket, grid(sprites, "s3a://lab/run"), tmp_path)
    assert len(queries) == 3 and queries[0] == "Scoring each frame from its counts"
    for folder in (undisturbed_run / "tables").iterdir():
        assert comparable(table(bucket[0], f"run/tables/{folder.name}")).equals(comparable(pd.read_parquet(folder))), (
            folder.name
        )
    units = table(bucket[0], "run/tables/units").query("config != 'first-mask'")
    assert set(units.gpu) == {"3", "5"} and set(units.status) == {"computed", "reused"}
    assert set(units.host) == {"127.0.0.1"} and len(set(units.executor)) > 1


def test_a_task_opens_the_gpu_that_it_was_given(cluster, sprites, tmp_path):
    arguments = ["run", "--benchmark", "davis", "--data", sprites, "--videos", "tumble", "--out", tmp_path / "out"]
    with cluster[0](arguments, tmp_path / "log") as driver:
        assert driver.wait(600) == 2
    log = (tmp_path / "log").read_text()
    assert "CUDA device 3 is needed" in log or "CUDA device 5 is needed" in log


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
