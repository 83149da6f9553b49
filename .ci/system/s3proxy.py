"""S3Proxy on loopback, with static credentials."""

import io
from contextlib import contextmanager

import boto3
import pandas as pd
from botocore.config import Config
from product import BRIEF, fetch_jar, free_port, listening, started, wait_for

SECRET = "a-secret-for-this-test"


@contextmanager
def s3proxy(tmp_path):
    """Yields an empty bucket and its endpoint."""
    fetch_jar("org.gaul:s3proxy:2.6.0:jar:jar-with-dependencies", tmp_path)
    port = free_port()
    endpoint = f"http://127.0.0.1:{port}"
    (tmp_path / "properties").write_text(
        f"s3proxy.endpoint={endpoint}\ns3proxy.authorization=aws-v2-or-v4\ns3proxy.identity=tester\n"
        f"s3proxy.credential={SECRET}\njclouds.provider=transient\njclouds.identity=x\njclouds.credential=x\n"
    )
    server = ["java", *BRIEF.split(), "-cp", next(tmp_path.glob("*.jar")), "org.gaul.s3proxy.Main", "--properties"]
    with started([*server, tmp_path / "properties"], tmp_path / "log"):
        wait_for(lambda: listening(port))
        plain = Config(request_checksum_calculation="when_required", response_checksum_validation="when_required")
        session = boto3.Session("tester", SECRET, region_name="us-east-1")
        yield session.resource("s3", endpoint_url=endpoint, config=plain).create_bucket(Bucket="lab"), endpoint


def options(endpoint, flag="-D"):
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
    return " ".join(f"{flag}spark.hadoop.fs.s3a.{key}={value}" for key, value in settings.items())


def table(store, folder):
    return pd.concat(
        pd.read_parquet(io.BytesIO(part.get()["Body"].read()))
        for part in store.objects.filter(Prefix=f"{folder}/part-")
    )
