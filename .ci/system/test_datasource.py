"""spark.read.format("genmatter") from PySpark, with the application jar alone on spark.jars."""

import io
import shutil

import numpy as np
import pytest
from PIL import Image
from product import JAR, genmatter
from pyspark.sql import SparkSession


@pytest.fixture(scope="module")
def spark(tmp_path_factory):
    builder = SparkSession.builder.master("local[2]").config("spark.jars", str(JAR)).config("spark.ui.enabled", "false")
    session = builder.config("spark.sql.warehouse.dir", str(tmp_path_factory.mktemp("warehouse"))).getOrCreate()
    yield session
    session.stop()


def read(spark, data, table):
    reader = spark.read.format("genmatter").option("preset", "extended").option("model.particles", "150")
    return reader.option("seed", "3").option("table", table).load(str(data))


def test_masks_equal_those_of_segment_and_objects_describe_them(spark, sprites, tmp_path):
    frames, first = sprites / "JPEGImages/480p/tumble", sprites / "Annotations/480p/tumble/00000.png"
    genmatter("segment", frames, "--mask", first, "--out", tmp_path, "--set", "model.particles=150", "--seed", 3)
    masks = read(spark, sprites, "masks").where("video = 'tumble'").collect()
    objects = read(spark, sprites, "objects").where("video = 'tumble' and object = 1").collect()
    assert [row.frame for row in masks] == [row.frame for row in objects] == list(range(20))
    for row, found in zip(masks, objects, strict=True):
        mask = np.array(Image.open(io.BytesIO(row.png)))
        assert (mask == np.array(Image.open(tmp_path / f"masks/{row.frame:05d}.png"))).all()
        ys, xs = np.nonzero(mask == 1)
        assert (found.area, found.x_min, found.y_max) == (len(xs), xs.min(), ys.max())
        assert found.image_x == pytest.approx(xs.mean())
    # The sprite is drawn turning by 0.06 radians a frame.
    assert np.median([row.rz for row in objects]) == pytest.approx(0.06, abs=0.01)


def test_a_video_is_a_partition_and_a_filter_spares_the_others(spark, sprites, tmp_path):
    data = shutil.copytree(sprites, tmp_path / "data")
    (data / "JPEGImages/480p/cross/00000.jpg").write_text("not a picture")
    particles = read(spark, data, "particles")
    assert particles.rdd.getNumPartitions() == 4
    assert particles.where("video in ('hide', 'enter') or video like 't%'").rdd.getNumPartitions() == 3
    assert particles.where("video > 'hide'").count() == 20 * 150
    with pytest.raises(Exception, match="cross/00000.jpg"):
        particles.where("video = 'cross'").count()


def test_a_glob_chooses_videos_or_datasets(spark, sprites, tmp_path):
    for day in ("monday", "tuesday"):
        shutil.copytree(sprites / "JPEGImages/480p", tmp_path / day)
    assert read(spark, tmp_path / "monday/{hide,t*}", "objects").rdd.getNumPartitions() == 2
    found = read(spark, tmp_path / "*day/h?de", "particles").select("video").distinct().collect()
    assert sorted(row.video for row in found) == ["monday/hide", "tuesday/hide"]
    with pytest.raises(Exception, match="matches"):
        read(spark, tmp_path / "friday*", "objects").count()


@pytest.mark.parametrize("kind", ["temporary view", "table"])
def test_sql(spark, sprites, kind):
    name = kind.replace(" ", "_") + "_of_clusters"
    spark.sql(f"create {kind} {name} using genmatter options (path '{sprites}', table 'clusters', model.particles 60)")
    assert spark.sql(f"select count(distinct frame) from {name} where video = 'tumble'").first()[0] == 20


@pytest.mark.parametrize(("key", "nearest"), [("model.partcles", "model.particles"), ("presett", "preset")])
def test_a_mistyped_option_is_named(spark, sprites, key, nearest):
    with pytest.raises(Exception, match=f"Did you mean '{nearest}'"):
        spark.read.format("genmatter").option(key, "3").load(str(sprites))
