"""Data, cache and results on S3Proxy, with static credentials."""

import io
import json
from urllib.parse import urlsplit

import boto3
import pandas as pd
import pytest
from botocore.config import Config
from product import fetch_jar, free_port, genmatter, grid, listening, started, wait_for
from relay import relay

SECRET = "a-secret-for-this-test"


@pytest.fixture
def bucket(tmp_path):
    fetch_jar("org.gaul:s3proxy:2.6.0:jar:jar-with-dependencies", tmp_path)
    port = free_port()
    endpoint = f"http://127.0.0.1:{port}"
    (tmp_path / "properties").write_text(
        f"s3proxy.endpoint={endpoint}\ns3proxy.authorization=aws-v2-or-v4\ns3proxy.identity=tester\n"
        f"s3proxy.credential={SECRET}\njclouds.provider=transient\njclouds.identity=x\njclouds.credential=x\n"
    )
    server = ["java", "-cp", next(tmp_path.glob("*.jar")), "org.gaul.s3proxy.Main", "--properties"]
    with started([*server, tmp_path / "properties"], tmp_path / "log"):
        wait_for(lambda: listening(port))
        plain = Config(request_checksum_calculation="when_required", response_checksum_validation="when_required")
        session = boto3.Session("tester", SECRET, region_name="us-east-1")
        yield session.resource("s3", endpoint_url=endpoint, config=plain).create_bucket(Bucket="lab"), endpoint


def java_options(endpoint):
    settings = {
        "endpoint": endpoint,
        "endpoint.region": "us-east-1",
        "path.style.access": "true",
        # A rename copies a file of this size or more in parts. The default is 128 MB.
        "multipart.threshold": "5M",
        "access.key": "tester",
        "secret.key": SECRET,
        "aws.credentials.provider": "org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
    }
    return " ".join(f"-Dspark.hadoop.fs.s3a.{key}={value}" for key, value in settings.items())


def test_a_large_output_can_be_renamed_into_place(bucket, sprites):
    store, endpoint = bucket
    frames = sprites / "JPEGImages/480p/hide"
    genmatter("segment", frames, "--out", "s3a://lab/result", GENMATTER_JAVA_OPTS=java_options(endpoint))
    assert store.Object("result/particles.csv").content_length > 5 << 20


def test_a_run_on_s3_equals_one_on_disk_and_shows_no_secret(bucket, sprites, undisturbed):
    store, endpoint = bucket
    for file in sprites.glob("*/480p/tumble/*"):
        store.put_object(Key=f"data/{file.relative_to(sprites)}", Body=file.read_bytes())
    with relay(urlsplit(endpoint).port) as (watched, requests):
        for seeds, reused in (("0-1", 0), ("0-2", 4)):
            stored = {f"/lab/{entry.key}" for entry in store.objects.all()}
            requests.clear()
            arguments = [*grid("s3a://lab/data", "s3a://lab/run", seeds), "--cache", "s3a://lab/cache"]
            result = genmatter(*arguments, GENMATTER_JAVA_OPTS=java_options(watched), GENMATTER_LOG="info")
            files = {entry.key: entry.get()["Body"].read() for entry in store.objects.all() if entry.size > 0}
            assert json.loads(files["run/run.json"])["units"]["reused"] == reused
            assert not any(SECRET.encode() in content for content in [*files.values(), result.stderr.encode()])
    again = [(method, path) for method, path in requests if path in stored]
    assert sum(method == "GET" and "/run/units/" in path for method, path in again) == 1, "the report's picture"
    assert not any(method != "GET" and method != "HEAD" and "/frames/part" in path for method, path in again)
    fetched = {path for method, path in again if method == "GET" and "/JPEGImages/" in path}
    assert 0 < len(fetched) <= 3, "the first, the middle and the last frame, and none to be hashed"
    assert sum(key.startswith("cache/layers/") for key in files) == 2
    assert sum(key.startswith("cache/digests/") for key in files) == 3, "the frames, the given mask and the truth"
    parts = [content for key, content in files.items() if key.startswith("run/tables/frames/part")]
    rows = pd.concat(pd.read_parquet(io.BytesIO(part)) for part in parts).query("metric != 'fps'")
    expected = undisturbed.query("video == 'tumble'").reset_index(drop=True)
    assert rows.sort_values(list(rows.columns)).reset_index(drop=True).equals(expected)
