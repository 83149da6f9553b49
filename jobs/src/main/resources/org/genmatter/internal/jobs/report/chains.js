// The cards on how the chains behaved.

function density(cards, part, view) {
  const groups = grouped(rowsOf("sweeps", part), (row) => row.video);
  if (!groups.size) return;
  const series = [...groups].map(([name, rows]) => ({ name, points: rows.map((row) => [row.sweep + 1, row.log_density - rows[0].log_density]) }));
  const parent = card(cards, "Joint density by sweep", `On the first frame of the pictured videos, under ${view.label(view.configs[0])}. A chain that has settled is level.`);
  chart(parent, [""], (width) => lines(series, axis("sweep", 26, { minInterval: 1 }), axis("nats gained", 44, { axisLabel: { hideOverlap: true, formatter: new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 }).format } }), width));
}

function agreement(cards, part, view) {
  const rows = rowsOf("videos", part).filter((row) => row.deviation !== undefined).map((row) => ({ label: row.video, x: row.mean, y: row.deviation }));
  if (!rows.length) return;
  const parent = card(cards, "Agreement between seeds", `Each video under ${view.label(view.configs[0])}.`);
  chart(parent, [""], (width) => scatter(rows, axis(`mean ${view.metric}`, 26), axis("standard deviation", 36, { min: 0 }), width));
  const byConfig = rowsOf("agreement", part).sort((a, b) => b.deviation - a.deviation);
  const details = add(parent, "details");
  add(details, "summary", "", "By config");
  table(details, ["config", "mean standard deviation"], byConfig.map((row) => [view.label(row.config), digits(row.deviation)]));
}

function mixing(cards, part, view) {
  const rows = rowsOf("mixing", part).sort((a, b) => (b.r_hat ?? 0) - (a.r_hat ?? 0));
  if (!rows.length) return;
  const caption = "R-hat is 1 where the seeds agree. Over 1.01, each chain is still climbing or is stuck in an explanation of its own. " +
    "The effective sample size counts the independent draws that they are worth together.";
  const cells = rows.slice(0, 500).map((row) => [row.video, view.label(row.config), digits(row.r_hat), digits(row.ess), row.chains * row.draws]);
  table(card(cards, "Have the chains mixed?", caption), ["video", "config", "R-hat", "effective size", "draws"], cells);
}
