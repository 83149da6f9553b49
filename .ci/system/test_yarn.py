"""The application jar through submit.sh, on Hadoop's own mini-cluster of YARN and HDFS."""

import os
import subprocess
from xml.etree import ElementTree

import pytest
from product import HOME, SPARK, fetch_jar, genmatter, grid, scores, started, wait_for

pytestmark = pytest.mark.skipif("GENMATTER_TEST_YARN" not in os.environ, reason="it takes minutes")

JARS = [
    "org.apache.hadoop:hadoop-client-minicluster:3.4.2",
    "junit:junit:4.13.2",
    "javax.xml.bind:jaxb-api:2.2.11",
    "javax.activation:activation:1.1.1",
    *(f"org.bouncycastle:{part}-jdk18on:1.78.1" for part in ("bcprov", "bcpkix", "bcutil")),
]


@pytest.fixture(scope="module")
def hadoop(tmp_path_factory):
    """The folder of the configuration, the address of HDFS, and its shell."""
    folder = tmp_path_factory.mktemp("hadoop")
    for artifact in JARS:
        fetch_jar(artifact, folder / "lib")
    java = ["java", f"@{HOME}/conf/jvm.options", "-cp", f"{folder}:{SPARK}/jars/*:{folder}/lib/*"]
    command = ["env", "-C", folder, *java, HOME / ".ci/system/MiniCluster.java"]
    site = folder / "core-site.xml"
    with started(command, folder / "log") as cluster:
        wait_for(lambda: site.exists() or cluster.poll() is not None)
        assert site.exists(), (folder / "log").read_text()[-4000:]

        def shell(*arguments):
            subprocess.run([*java, "org.apache.hadoop.fs.FsShell", *map(str, arguments)], check=True)

        (folder / "conf").mkdir()
        for file in folder.glob("*-site.xml"):
            (folder / "conf" / file.name).write_bytes(file.read_bytes())
        yield folder / "conf", ElementTree.parse(site).findtext("property[name='fs.defaultFS']/value"), shell


@pytest.mark.parametrize("mode", ["client", "cluster"])
def test_yarn_gives_the_laptops_tables(mode, hadoop, sprites, undisturbed, tmp_path):
    conf, hdfs, shell = hadoop
    shell("-put", sprites, f"/{mode}-data")
    options = f"--conf spark.yarn.jars=local:{SPARK}/jars/* --conf spark.ui.enabled=false"
    options += " --num-executors 1 --executor-cores 2 --conf spark.sql.shuffle.partitions=4"
    for side in ("yarn.appMasterEnv", "executorEnv"):
        options += f" --conf spark.{side}.SPARK_LOCAL_IP=127.0.0.1"
    arguments = [*grid(f"{hdfs}/{mode}-data", f"{hdfs}/{mode}"), "--videos", "tumble"]
    variables = {"SPARK_HOME": str(SPARK), "HADOOP_CONF_DIR": str(conf), "SUBMIT_OPTIONS": options}
    genmatter("yarn", *arguments, launcher=HOME / "deploy/submit.sh", PROFILES="", DEPLOY_MODE=mode, **variables)
    shell("-get", f"/{mode}/tables", tmp_path)
    assert scores(tmp_path).equals(undisturbed.query("video == 'tumble'").reset_index(drop=True))
