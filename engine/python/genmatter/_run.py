"""A finished run of a benchmark or a sweep."""

import json
import os
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pandas as pd

from genmatter._launcher import InputError


@dataclass(frozen=True, repr=False)
class Run:
    """A run's folder, and the content of its `run.json`."""

    folder: Path
    manifest: dict[str, Any]

    @property
    def tables(self) -> list[str]:
        """The names of its tables."""
        return sorted({file.parent.name for file in self.folder.glob("tables/*/*.parquet")})

    def table(self, name: str) -> pd.DataFrame:
        if name not in self.tables:
            raise InputError(f"{self.folder} has no table '{name}'. It has {', '.join(self.tables)}.")
        return pd.read_parquet(self.folder / "tables" / name)

    @property
    def headlines(self) -> dict[str, str]:
        """For each benchmark, the metric by which its configs are ranked."""
        return {part["benchmark"]: part["headline"] for part in self.manifest["benchmarks"]}

    def log_to_mlflow(self) -> list[str]:
        """Adds a run to MLflow's active experiment for each config of each benchmark, and returns their ids."""
        try:
            import mlflow
        except ImportError as error:
            raise ImportError("This needs MLflow, which the extra genmatter[mlflow] installs.") from error
        configs = {part["benchmark"]: part["configs"] for part in self.manifest["benchmarks"]}
        ids = []
        for (benchmark, config), rows in self.table("summary").groupby(["benchmark", "config"]):
            tags = {"benchmark": benchmark, "config": config, "folder": str(self.folder.resolve())}
            with mlflow.start_run(run_name=f"{benchmark} {config}", tags=tags, nested=True) as logged:
                settings = configs[benchmark].get(config)
                if isinstance(settings, dict) and settings:
                    mlflow.log_params(pd.json_normalize(settings).iloc[0].to_dict())
                for column, ending in (("mean", ""), ("ci_low", ".ci_low"), ("ci_high", ".ci_high")):
                    values = rows.set_index("metric")[column].dropna()
                    mlflow.log_metrics({re.sub(r"[^\w.-]", "_", name) + ending: v for name, v in values.items()})
                mlflow.log_artifact(str(self.folder / "summary.csv"))
                ids.append(logged.info.run_id)
        return ids

    def __repr__(self) -> str:
        return f"<GenMatter run of {', '.join(self.headlines)} in {self.folder}>"

    def _repr_html_(self) -> str:
        summary = self.table("summary")
        rows = summary[summary["metric"] == summary["benchmark"].map(self.headlines)]
        columns = ["benchmark", "config", "metric", "mean", "ci_low", "ci_high", "videos", "note"]
        return str(rows[columns].round(3).to_html(index=False))


def read_run(folder: str | os.PathLike[str]) -> Run:
    """Opens the local folder that `run`, `sweep`, `score` or `demo` wrote."""
    manifest = Path(folder) / "run.json"
    try:
        return Run(Path(folder), json.loads(manifest.read_text(encoding="utf-8")))
    except (OSError, ValueError) as error:
        raise InputError(f"{manifest} cannot be read, so this is no finished run: {error}") from None
