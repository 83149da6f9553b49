"""Data, cache and results on S3Proxy."""

import json
from urllib.parse import urlsplit

from product import comparable, genmatter, grid
from relay import relay
from s3proxy import SECRET, options, table


def test_a_large_output_can_be_renamed_into_place(bucket, sprites):
    store, endpoint = bucket
    frames = sprites / "JPEGImages/480p/hide"
    genmatter("segment", frames, "--out", "s3a://lab/result", GENMATTER_JAVA_OPTS=options(endpoint))
    assert store.Object("result/particles.csv").content_length > 5 << 20


def test_a_run_on_s3_that_fails_one_request_in_twenty_equals_one_on_disk(bucket, sprites, undisturbed):
    store, endpoint = bucket
    for file in sprites.glob("*/480p/tumble/*"):
        store.put_object(Key=f"data/{file.relative_to(sprites)}", Body=file.read_bytes())
    for seeds, reused, failing_one_in in (("0-1", 0, 20), ("0-2", 4, 0)):
        stored = {f"/lab/{entry.key}" for entry in store.objects.all()}
        with relay(urlsplit(endpoint).port, failing_one_in) as (watched, requests):
            arguments = [*grid("s3a://lab/data", "s3a://lab/run", seeds), "--cache", "s3a://lab/cache"]
            result = genmatter(*arguments, GENMATTER_JAVA_OPTS=options(watched), GENMATTER_LOG="info")
        assert (sum(bool(fault) for _, _, fault in requests) > 30) == (failing_one_in > 0)
        files = {entry.key: entry.get()["Body"].read() for entry in store.objects.all() if entry.size > 0}
        assert json.loads(files["run/run.json"])["units"]["reused"] == reused
        assert not any(SECRET.encode() in content for content in [*files.values(), result.stderr.encode()])
    again = [(method, path) for method, path, _ in requests if path in stored]
    packs = {path for path in stored if "/run/units/" in path}
    assert 0 < sum(method == "GET" and path in packs for method, path in again) <= 2 * len(packs), "only their footers"
    assert not any(method != "GET" and method != "HEAD" and "/frames/part" in path for method, path in again)
    fetched = {path for method, path in again if method == "GET" and "/JPEGImages/" in path}
    assert 0 < len(fetched) <= 5, "the first, middle and last frame, each new unit's picture, and none to be hashed"
    assert sum(key.startswith("cache/layers/") for key in files) == 2
    assert sum(key.startswith("cache/digests/") for key in files) == 3, "the frames, the given mask and the truth"
    assert comparable(table(store, "run/tables/frames")).equals(comparable(undisturbed.query("video == 'tumble'")))
