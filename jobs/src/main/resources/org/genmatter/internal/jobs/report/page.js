// Builds the page from the embedded data. Names are only ever set as text.
"use strict";

const [data, published] = ["data", "published"].map((id) => JSON.parse(document.getElementById(id).textContent));
const main = document.querySelector("main");
const pending = [];

function add(parent, tag, className, text) {
  const element = parent.appendChild(document.createElement(tag));
  if (className) element.className = className;
  if (text !== undefined) element.textContent = text;
  return element;
}

function card(parent, title, caption, wide) {
  const element = add(parent, "section", wide ? "card wide" : "card");
  add(element, "h3", "", title);
  add(element, "p", "caption", caption);
  return element;
}

function table(parent, header, rows) {
  const element = add(add(parent, "div", "scroll"), "table");
  [header, ...rows].forEach((row, i) => {
    const line = add(element, "tr");
    row.forEach((cell) => add(line, i === 0 ? "th" : "td", "", cell));
  });
}

// Charts are drawn once the layout is final. With several names, a menu chooses among them.
function chart(parent, names, option, height = 300) {
  const menu = names.length > 1 ? add(parent, "select") : null;
  if (menu) names.forEach((name) => add(menu, "option", "", name));
  const holder = add(add(parent, "div", "scroll"), "div", "chart");
  holder.style.height = `${height}px`;
  pending.push(() => {
    const drawn = echarts.init(holder, null, { renderer: "svg" });
    const show = () => drawn.setOption(option(names[menu ? menu.selectedIndex : 0]), true);
    menu?.addEventListener("change", show);
    window.addEventListener("resize", () => drawn.resize());
    show();
  });
}

function grouped(rows, key) {
  const groups = new Map();
  rows.forEach((row) => groups.set(key(row), [...(groups.get(key(row)) ?? []), row]));
  return groups;
}

const rowsOf = (name, part) => data[name].filter((row) => (row.of ?? row).benchmark === part.benchmark);
const tall = (count) => Math.max(150, 50 + 22 * count);

function paperFigures(cards, part) {
  const figures = published[part.reading.study];
  if (!figures) return;
  const verdict = part.note ? "This run's stimuli differ, so the figures do not compare." : "They compare only if this run has the same videos and inputs.";
  table(card(cards, "The paper's own figures", `Li et al., CVPR 2026, on ${figures.data}. ${verdict}`), figures.header, figures.rows);
}

function means(cards, part, view) {
  const rows = view.headline.map((row) => ({ label: view.label(row), value: row.mean, low: row.ci_low, high: row.ci_high }));
  if (!rows.length) return;
  chart(card(cards, `${part.headline} by config`, "With 95% bootstrap intervals over videos."), [""], () => intervals(rows, part.headline), tall(rows.length));
}

function differences(cards, part, view) {
  const groups = grouped(rowsOf("differences", part), (row) => row.reference);
  const names = view.configs.filter((name) => groups.has(name));
  if (!names.length) return;
  const rows = (reference) =>
    groups.get(reference).sort((a, b) => view.configs.indexOf(a.config) - view.configs.indexOf(b.config)).map((row) => ({
      label: `${row.config} (${row.wins}/${row.losses} of ${row.videos}, p ${digits(row.p)})`,
      value: row.difference,
      low: row.ci_low,
      high: row.ci_high,
    }));
  const parent = card(cards, "Paired differences", "Each config minus the chosen one, with videos up/down and the paired t-test's unadjusted p.");
  chart(parent, names, (reference) => intervals(rows(reference), `difference in ${view.metric}`, true), tall(groups.get(names[0]).length));
}

function speed(cards, part, view) {
  const fps = new Map(rowsOf("summary", part).filter((row) => row.metric === "fps").map((row) => [row.config, row.mean]));
  const rows = view.headline.filter((row) => fps.has(row.config)).map((row) => ({ label: view.label(row), x: fps.get(row.config), y: row.mean }));
  if (rows.length < 2) return;
  const option = () => scatter(rows, axis("frames a second", 26, { type: "log" }), axis(part.headline, 42), rows.length <= 20);
  chart(card(cards, "Accuracy against speed", "Speed counts the tracking schedule alone."), [""], option);
}

function people(cards, part, view) {
  const groups = grouped(rowsOf("judgments", part).filter((row) => row.people !== undefined), (row) => row.config);
  if (!groups.size) return;
  const percent = { min: 0, max: 100 };
  const option = (config) =>
    scatter(groups.get(config).map((row) => ({ label: row.video, x: row.people, y: row.model })), axis("people", 26, percent), axis("model", 36, percent), true);
  chart(card(cards, "The model against people", 'The percentage that answered "same", for each stimulus.'), view.configs.filter((name) => groups.has(name)), option);
}

function overTime(cards, part, view) {
  const groups = grouped(rowsOf("timelines", part), (row) => row.video);
  if (!groups.size) return;
  const series = (video) => view.configs.flatMap((name) => groups.get(video).filter((line) => line.config === name).map((line) => ({ name, points: line.points })));
  const option = (video) => lines(series(video), axis("frame", 26, { minInterval: 1 }), axis(view.metric, 36, { min: 0, max: 1 }));
  chart(card(cards, "Score over time", "The first config with its first seed, and the baseline."), [...groups.keys()].sort(), option);
}

function trend(cards, part) {
  const rows = rowsOf("history", part).filter((row) => row.metric === part.headline && row.mean !== "");
  if (!rows.length) return;
  const series = [...grouped(rows, (row) => row.config)].map(([name, nights]) => ({ name, points: nights.map((night) => [night.run, Number(night.mean)]) }));
  const nights = { type: "category", data: [...new Set(rows.map((row) => row.run))] };
  chart(card(cards, "Nightly trend", "Complete runs only."), [""], () => lines(series, nights, axis(part.headline, 42)));
}

function density(cards, part, view) {
  const groups = grouped(rowsOf("sweeps", part), (row) => row.video);
  if (!groups.size) return;
  const series = [...groups].map(([name, rows]) => ({ name, points: rows.map((row) => [row.sweep + 1, row.log_density - rows[0].log_density]) }));
  const parent = card(cards, "Joint density by sweep", `On the first frame of the pictured videos, under ${view.configs[0]}. A chain that has settled is level.`);
  chart(parent, [""], () => lines(series, axis("sweep", 26, { minInterval: 1 }), axis("nats gained", 58)));
}

function agreement(cards, part, view) {
  const rows = rowsOf("videos", part).filter((row) => row.deviation !== undefined).map((row) => ({ label: row.video, x: row.mean, y: row.deviation }));
  if (!rows.length) return;
  const parent = card(cards, "Agreement between seeds", `Each video under ${view.configs[0]}.`);
  chart(parent, [""], () => scatter(rows, axis(`mean ${view.metric}`, 26), axis("standard deviation", 46, { min: 0 }), rows.length <= 12));
  const byConfig = rowsOf("agreement", part).filter((row) => row.deviation !== undefined).sort((a, b) => b.deviation - a.deviation);
  const details = add(parent, "details");
  add(details, "summary", "", "By config");
  table(details, ["config", "mean standard deviation"], byConfig.map((row) => [row.config, digits(row.deviation)]));
}

function pictures(cards, part, view) {
  const rows = rowsOf("pictures", part);
  if (!rows.length) return;
  const title = `The videos of highest and lowest ${view.metric}`;
  const holder = add(card(cards, title, `Under ${view.configs[0]}, with its first seed. ${part.reading.legend}`, true), "div", "pictures");
  for (const { of, jpeg } of rows) {
    const figure = add(holder, "figure");
    Object.assign(add(figure, "img"), { src: `data:image/jpeg;base64,${jpeg}`, alt: of.video });
    add(figure, "figcaption", "", `${of.video}: ${view.metric} ${digits(of.mean)}`);
  }
}

function benchmark(part, text) {
  add(main, "h2", "", part.benchmark).id = part.benchmark;
  text.notes.forEach((note) => add(main, "p", "note", note));
  const configs = text.rows.map((row) => row[0]);
  const view = {
    configs,
    metric: part.reading.charted,
    headline: rowsOf("summary", part).filter((row) => row.metric === part.headline && row.mean !== undefined),
    label: (row) => row.config + (row.complete ? "" : ` (incomplete: ${row.videos} of ${part.videos} videos)`),
  };
  const cards = add(main, "div", "cards");
  table(card(cards, "Results", text.title, true), text.header, text.rows);
  [means, paperFigures, people, differences, speed, overTime, trend, density, agreement, byVideo, pictures].forEach((draw) => draw(cards, part, view));
}

function provenance(run) {
  add(main, "h2", "", "Provenance").id = "provenance";
  const cards = add(main, "div", "cards");
  const facts = ["version", "code_version", "started", "master", "kernel", "device"].map((key) => [key, run[key]]);
  table(card(cards, "Run", "From run.json."), ["", ""], [...facts, ...run.benchmarks.map((part) => [`${part.benchmark} data`, part.data])]);
  table(card(cards, "Stages", "Wall time on the driver."), ["stage", "seconds"], Object.entries(run.timings));
  const configs = add(card(cards, "Configs", "Every setting, as it was resolved.", true), "div", "scroll");
  for (const part of run.benchmarks) {
    for (const [name, settings] of Object.entries(part.configs).filter((entry) => Object.keys(entry[1]).length)) {
      const details = add(configs, "details");
      add(details, "summary", "", `${part.benchmark}: ${name}`);
      details.addEventListener("toggle", () => add(details, "pre", "", JSON.stringify(settings, null, 2)), { once: true });
    }
  }
}

const { units, failures, benchmarks } = data.run;
add(main, "p", "caption", `${data.run.started.slice(0, 10)}. ${units.total} units: ${units.computed} computed, ${units.reused} reused, ${units.failed} failed.`);
const links = add(main, "nav");
[...benchmarks.map((part) => part.benchmark), "provenance"].forEach((name) => (add(links, "a", "", name).href = `#${name}`));
if (failures.length) {
  add(main, "p", "failure", "Some units failed. Means that lack them say so.");
  const rows = failures.slice(0, 500).map((row) => [row.video, row.benchmark, row.config, row.seeds.join(", "), row.error]);
  table(card(main, "Failures", `${rows.length} of ${failures.length}. All are in run.json.`), ["video", "benchmark", "config", "seeds", "error"], rows);
}
benchmarks.forEach((part, i) => benchmark(part, data.tables[i]));
provenance(data.run);
pending.forEach((draw) => draw());
document.body.dataset.ready = "true";
