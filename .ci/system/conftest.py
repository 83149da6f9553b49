import pytest
from product import genmatter, grid, scores


@pytest.fixture(scope="session")
def sprites(tmp_path_factory):
    data = tmp_path_factory.mktemp("sprites")
    genmatter("generate", "sprites", "--out", data)
    return data


@pytest.fixture(scope="session")
def undisturbed(sprites, tmp_path_factory):
    out = tmp_path_factory.mktemp("undisturbed")
    genmatter(*grid(sprites, out))
    return scores(out)


@pytest.fixture(scope="session")
def demo(tmp_path_factory):
    out = tmp_path_factory.mktemp("demo") / "mes résultats"
    german = "-Duser.language=de -Duser.country=DE"
    result = genmatter("demo", "--out", out, LC_ALL="C", GENMATTER_JAVA_OPTS=german)
    assert "probe_jaccard" in result.stdout and "human_r2" in result.stdout
    assert " INFO " not in result.stderr
    return out
