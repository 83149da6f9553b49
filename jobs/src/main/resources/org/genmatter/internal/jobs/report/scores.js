// The cards on a benchmark's scores.

const DIRECTIONS = { 1: "Higher is better.", 0: "Neither higher nor lower is better.", "-1": "Lower is better." };

// The best mean of each metric among the configs that have every video. Baselines do not compete.
function bestOf(part, view, metric) {
  const rows = rowsOf("summary", part).filter((row) => row.metric === metric && row.complete && row.mean !== undefined && view.own.includes(row.config));
  const merit = (row) => view.meaning(metric).better * row.mean;
  const top = Math.max(...rows.map(merit));
  const best = rows.filter((row) => merit(row) === top);
  return best.length < rows.length ? best.map((row) => row.config) : [];
}

function results(cards, part, view) {
  const { title, header, rows } = view.text;
  const parent = card(cards, "Results", `${title}. Bold is the best of the configs, which need not be significantly so. Grey rows are baselines.`, true);
  const arrow = (metric) => ({ 1: " ↑", "-1": " ↓" })[view.meaning(metric).better] ?? "";
  const cells = table(parent, header.map((name, c) => (c ? name + arrow(name) : name)), rows.map((row) => row.map((cell, c) => (c ? cell.replace(/ \[|, (?=t\()/g, (gap) => gap.replace(" ", "\n")) : cell))));
  parent.classList.add("results");
  const best = header.map((metric) => bestOf(part, view, metric));
  rows.forEach(([config], r) => {
    cells[r].forEach((cell, c) => cell.classList.toggle("best", best[c].includes(config)));
    if (part.reading.baselines.includes(config)) {
      cells[r][0].parentElement.className = "baseline";
      add(cells[r][0], "span", "tag", "baseline");
    } else if (bestOf(part, view, part.headline).includes(config)) {
      add(cells[r][0], "span", "tag", `best ${part.headline}`);
    }
  });
  const terms = add(parent, "dl");
  for (const metric of header.slice(1)) {
    add(terms, "dt", "", metric);
    add(terms, "dd", "", `${view.meaning(metric).text} ${DIRECTIONS[view.meaning(metric).better]}`);
  }
}

function paperFigures(cards, part) {
  const figures = published[part.reading.study];
  if (!figures) return;
  const verdict = part.note ? "This run's stimuli differ, so the figures do not compare." : "They compare only if this run has the same videos and inputs.";
  table(card(cards, "The paper's own figures", `Li et al., CVPR 2026, on ${figures.data}. ${verdict}`), figures.header, figures.rows);
}

function means(cards, part, view) {
  const rows = view.headline.map((row) => ({
    label: view.label(row.config) + (row.complete ? "" : ` (incomplete: ${row.videos} of ${part.videos} videos)`),
    value: row.mean,
    low: row.ci_low,
    high: row.ci_high,
    muted: part.reading.baselines.includes(row.config),
  }));
  if (!rows.length) return;
  chart(card(cards, `${part.headline} by config`, `With 95% intervals over videos. ${view.direction}`), [""], (width) => intervals(rows, part.headline, false, width));
}

// A row of the table differences or effects, for a chart of intervals.
function contrast(row, label) {
  const test = row.note ? `${row.note}, so not tested` : `${row.wins} up, ${row.losses} down, p ${digits(row.p)}`;
  return { label: `${label} (${test})`, value: row.note ? undefined : row.difference, low: row.ci_low, high: row.ci_high };
}

function differences(cards, part, view) {
  const groups = grouped(rowsOf("differences", part), (row) => row.reference);
  const names = view.configs.filter((name) => groups.has(name));
  if (!names.length) return;
  const rows = (reference) => groups.get(reference).map((row) => ({ ...contrast(row, view.label(row.config)), muted: part.reading.baselines.includes(row.config) }));
  const parent = card(cards, "Paired differences", `Each config minus ${names.length > 1 ? "the chosen one" : view.label(names[0])}, with its videos up and down, and an unadjusted p. ${view.direction}`);
  chart(parent, names.map(view.label), (width, i) => intervals(rows(names[i]), `difference in ${part.headline}`, true, width));
}

function speed(cards, part, view) {
  const fps = new Map(rowsOf("summary", part).filter((row) => row.metric === "fps").map((row) => [row.config, row.mean]));
  const rows = view.headline.filter((row) => fps.has(row.config)).map((row) => ({ label: view.label(row.config), x: fps.get(row.config), y: row.mean }));
  if (rows.length < 2) return;
  const parent = card(cards, "Accuracy against speed", "A dot for each config. Speed counts the tracking schedule alone.");
  const axes = [axis("frames a second", 26, { type: "log" }), axis(part.headline, 42)];
  const named = rows.map((row) => ({ name: row.label, points: [[row.x, row.y]] }));
  chart(parent, [""], (width) => (rows.length > COLOURS.length ? scatter(rows, ...axes, width) : lines(named, ...axes, width)));
}

function people(cards, part, view) {
  const groups = grouped(rowsOf("judgments", part).filter((row) => row.people !== undefined), (row) => row.config);
  const names = view.configs.filter((name) => groups.has(name));
  if (!names.length) return;
  const percent = { min: 0, max: 100 };
  const rows = (config) => groups.get(config).map((row) => ({ label: row.video, x: row.people, y: row.model }));
  const parent = card(cards, "The model against people", 'The percentage that answered "same", for each stimulus. They agree on the diagonal.');
  chart(parent, names.map(view.label), (width, i) => scatter(rows(names[i]), axis("people", 26, percent), axis("model", 36, percent), width));
}

function overTime(cards, part, view) {
  const groups = grouped(rowsOf("timelines", part), (row) => row.video);
  const videos = [...groups.keys()].sort();
  if (!videos.length) return;
  const series = (video) => view.configs.flatMap((name) => groups.get(video).filter((line) => line.config === name).map(({ points }) => ({ name: view.label(name), points })));
  const parent = card(cards, "Score over time", `${view.detailed} with the first seed.`);
  chart(parent, videos, (width, i) => lines(series(videos[i]), axis("frame", 26, { minInterval: 1 }), axis(view.metric, 36, { min: 0 }), width));
}

function trend(cards, part, view) {
  const rows = rowsOf("history", part).filter((row) => row.metric === part.headline && row.mean !== "");
  if (!rows.length) return;
  const series = [...grouped(rows, (row) => row.config)].map(([name, nights]) => ({ name: view.label(name), points: nights.map((night) => [night.run, Number(night.mean)]) }));
  const nights = axis("night", 26, { type: "category", data: [...new Set(rows.map((row) => row.run))] });
  chart(card(cards, "Nightly trend", "Nights that failed on a video or lost one are left out."), [""], (width) => lines(series, nights, axis(part.headline, 42), width));
}
