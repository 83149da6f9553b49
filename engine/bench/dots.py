"""Scores a grid on the dots with each scene left out of the choice of its config.

python dots.py RUN RDK_configs.json
"""

import json
import sys
from pathlib import Path

import pandas as pd


def main(run: Path, questions: Path) -> None:
    """The run is of one grid, on several draws. Baselines are left out."""
    rows = pd.read_parquet(run / "tables/per_video").query("metric == 'percent_same' and config.str.contains('=')")
    rows[["stimulus", "draw"]] = rows["video"].astype(str).str.split("_draw-", expand=True)
    answers = rows.pivot_table("value", ["draw", "stimulus"], "config", observed=True)
    stimuli = answers.index.get_level_values("stimulus")
    people = pd.read_csv(questions.with_name("human.csv"), index_col="stimulus")["percent_same"]
    human = pd.Series(people[stimuli].to_numpy(), answers.index)
    scenes = stimuli.map({name: entry["config_num"] for name, entry in json.loads(questions.read_text()).items()})

    def by_draw(model: pd.Series) -> pd.Series:
        return model.groupby("draw").corr(human) ** 2

    chosen = pd.Series(0.0, answers.index)
    for scene in scenes.unique():
        best = answers[scenes != scene].apply(by_draw).mean().idxmax()
        chosen[scenes == scene] = answers[best][scenes == scene]
        print(f"scene {scene}: {best}")
    print(answers.assign(left_out=chosen).apply(by_draw).agg(["mean", "std"]).T.round(3))


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
