"""GenMatter explains a video as moving matter. This package is a thin layer over the Java product."""

from genmatter._launcher import InputError, spark_jar
from genmatter._result import Result
from genmatter._run import Run, read_run
from genmatter._segment import segment

__all__ = ["InputError", "Result", "Run", "read_run", "segment", "spark_jar"]
