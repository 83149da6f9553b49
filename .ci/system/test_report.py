"""The report in headless Chromium, against the run's tables."""

import itertools
import shlex
import shutil
from xml.etree import ElementTree

import pandas as pd
import pytest
from browser import changed, pixels, visit
from playwright.sync_api import expect
from product import genmatter

CONFIGS = ["paper_model.particles=60", "paper_model.particles=120"]


def card(page, name):
    return page.locator(f'[data-name="{name}"]')


def saved(page, name, kind):
    with page.expect_download() as download:
        card(page, name).get_by_role("button", name=f"Save as {kind}").click()
    return download.value.path()


def test_it_says_what_is_best_and_its_charts_hold_the_tables_numbers(page, undisturbed_run):
    visit(page, undisturbed_run / "report.html")
    means = pd.read_csv(undisturbed_run / "summary.csv").query("metric == 'j'").set_index("config")["mean"]
    results = card(page, "davis Results")
    expect(results.locator("tr", has_text="best j")).to_contain_text(means[CONFIGS].idxmax())
    expect(results.locator("tr.baseline")).to_contain_text("first-mask")
    expect(results.locator("dd").first).to_contain_text("Higher is better")

    drawn = pd.read_csv(saved(page, "davis j by config", "CSV"))
    assert drawn.label.is_unique and list(drawn.j) == pytest.approx(list(means))
    effect = pd.read_parquet(undisturbed_run / "tables/effects").query("metric == 'j'").iloc[0]
    row = pd.read_csv(saved(page, "davis What each setting did", "CSV")).iloc[0]
    assert list(row.iloc[1:]) == pytest.approx([effect.difference, effect.ci_low, effect.ci_high])
    assert "120 against 60" in "".join(
        ElementTree.parse(saved(page, "davis What each setting did", "SVG")).getroot().itertext()
    )
    assert pd.read_csv(saved(page, "davis Score over time", "CSV")).series.nunique() == 3

    pictures = card(page, "davis The worst and the best videos")
    scores = pd.read_csv(undisturbed_run / "per_video.csv").query("metric == 'j' and seed == 0")
    for index, config in enumerate(CONFIGS):
        pictures.locator("select").select_option(index=index)
        worst = scores[scores.config == config].sort_values("value").video.iloc[0]
        expect(pictures.locator("img").first).to_have_attribute("alt", worst)


def test_the_keyboard_sorts_and_a_moved_run_leads_to_a_viewer_and_back(page, undisturbed_run, tmp_path):
    run = shutil.copytree(undisturbed_run, tmp_path / "moved run")
    visit(page, run / "report.html")
    table = card(page, "davis By video")
    table.locator("th button").nth(2).focus()
    page.keyboard.press("Enter")
    page.keyboard.press("Enter")
    scores = pd.read_csv(run / "per_video.csv").query(f"metric == 'j' and config == '{CONFIGS[1]}'")
    order = list(scores.groupby("video").value.mean().sort_values(ascending=False).index)
    expect(table.locator("td:first-child")).to_have_text(order)
    table.locator("input").fill("tumb")
    expect(table.locator("a")).to_have_count(0)
    command = shlex.split(table.locator("code").nth(1).text_content())
    assert command[2] == str(run) and command[-1] == CONFIGS[1]
    genmatter(*command[1:])
    page.reload()
    table.locator("a").click()
    page.wait_for_selector("#space")
    page.wait_for_selector("body[data-ready]")
    for layer in ("truth", "errors"):
        before = pixels(page, "#picture")
        page.click(f"input[name={layer}]")
        assert changed(before, pixels(page, "#picture")) > 0, layer
    page.go_back()
    expect(table.locator("td:first-child")).to_have_text(["tumble"])
    expect(table.locator("th").nth(2)).to_have_attribute("aria-sort", "descending")


def test_on_a_phone_no_text_of_a_chart_is_cut_or_overprinted(page, demo):
    page.set_viewport_size({"width": 390, "height": 800})
    visit(page, demo / "report.html")
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    expect(card(page, "rdk Paired differences")).to_contain_text("difference in human_r2")
    charts = page.evaluate(
        """[...document.querySelectorAll(".chart svg")].map((svg) => [svg, ...svg.querySelectorAll("text")]
            .map((part) => ({ ...part.getBoundingClientRect().toJSON(), text: part.textContent })))"""
    )
    assert len(charts) > 10
    for whole, *texts in charts:
        for text in texts:
            assert whole["left"] - 1 <= text["left"] and text["right"] <= whole["right"] + 1, text["text"]
        for one, other in itertools.combinations(texts, 2):
            across = min(one["right"], other["right"]) - max(one["left"], other["left"])
            down = min(one["bottom"], other["bottom"]) - max(one["top"], other["top"])
            assert min(across, down) < 3, (one["text"], other["text"])
