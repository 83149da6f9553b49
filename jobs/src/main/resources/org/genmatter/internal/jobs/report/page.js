// Puts the page together.
"use strict";

const main = document.querySelector("main");
const CARDS = [results, effects, heatMaps, ranges, means, folds, paperFigures, people, differences, speed, overTime, trend, density, agreement, mixing, settingsTable, byVideo, pictures];

// A config's name for a chart. A grid's keys lose their sections, unless two would then be one.
function labelling(part) {
  const keys = [...new Set(rowsOf("configs", part).map((row) => row.key))];
  const last = (key) => key.replace(/^(model|inference|perception|engine|output|plugins)\./, "");
  const short = (key) => (keys.filter((other) => last(other) === last(key)).length > 1 ? key : last(key));
  return (config) => keys.reduce((name, key) => name.replace(`_${key}=`, () => `, ${short(key)}=`), config) + (part.reading.baselines.includes(config) ? " (baseline)" : "");
}

function benchmark(part, text) {
  add(main, "h2", "", part.benchmark).id = part.benchmark;
  text.notes.forEach((note) => add(main, "p", note.startsWith("Warning") ? "failure" : "note", note));
  const configs = text.rows.map((row) => row[0]);
  const own = configs.filter((name) => name in part.configs && !part.reading.baselines.includes(name));
  const meaning = (metric) => data.meanings[part.benchmark]?.[metric] ?? { text: "", better: 0 };
  const label = labelling(part);
  const view = {
    text,
    configs,
    own,
    meaning,
    label,
    metric: part.reading.charted,
    direction: DIRECTIONS[meaning(part.headline).better],
    detailed: own.length > data.detailed ? `The first ${data.detailed} configs,` : own.length > 1 ? "Each config" : `${label(configs[0])},`,
    headline: rowsOf("summary", part).filter((row) => row.metric === part.headline && row.mean !== undefined),
  };
  const cards = add(main, "div", "cards");
  cards.dataset.name = part.benchmark;
  CARDS.forEach((draw) => draw(cards, part, view));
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
if (data.run.cost) add(main, "p", "caption", `The tasks took ${digits(data.run.cost.core_hours)} core-hours and ${digits(data.run.cost.gpu_hours)} GPU-hours.`);
const links = add(main, "nav");
[...benchmarks.map((part) => part.benchmark), "provenance"].forEach((name) => (add(links, "a", "", name).href = `#${name}`));
if (failures.length) {
  add(main, "p", "failure", "Some units failed. Means that lack them say so.");
  const rows = failures.slice(0, 500).map((row) => [row.video, row.benchmark, row.config, row.seeds.join(", "), row.error]);
  table(card(main, "Failures", `${rows.length} of ${failures.length}. All are in run.json.`), ["video", "benchmark", "config", "seeds", "error"], rows);
}
for (const { title, header, rows, notes } of data.declared) table(card(main, title, notes.join(" "), true), header, rows);
benchmarks.forEach((part, i) => benchmark(part, data.tables[i]));
provenance(data.run);
pending.forEach((draw) => draw());
document.body.dataset.ready = "true";
