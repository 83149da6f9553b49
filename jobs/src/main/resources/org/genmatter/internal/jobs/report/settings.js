// The cards on what each setting did.

const MOST_VALUES = 12;
const brief = (value) => (value.length > 60 ? `${value.slice(0, 60)}…` : value || "not set");

// Each config's values by key, for the keys that differ.
const settingsOf = (part) => new Map([...grouped(rowsOf("configs", part), (row) => row.config)].map(([config, rows]) => [config, new Map(rows.map((row) => [row.key, row.value]))]));

function effects(cards, part, view) {
  const rows = rowsOf("effects", part).map((row) => contrast(row, `${row.key}: ${brief(row.value)} against ${brief(row.reference)}`));
  if (!rows.length) return;
  const parent = card(cards, "What each setting did", `Paired by video, and averaged over the other settings. An interval that leaves out zero has p under 0.05. ${view.direction}`);
  chart(parent, [""], (width) => intervals(rows, `difference in ${part.headline}`, true, width));
}

// The configs that have every video, each with its settings and its mean.
function scored(part, view) {
  const settings = settingsOf(part);
  return view.headline.filter((row) => row.complete && settings.has(row.config)).map((row) => ({ ...row, values: settings.get(row.config) }));
}

function heatMaps(cards, part, view) {
  const rows = scored(part, view);
  const count = (key) => new Set(rows.map((row) => row.values.get(key))).size;
  const keys = [...new Set(rowsOf("effects", part).map((row) => row.key))].filter((key) => count(key) <= MOST_VALUES);
  const cellsOf = ([x, y]) => [...grouped(rows, (row) => JSON.stringify([row.values.get(x), row.values.get(y)])).values()];
  // A cell is a fair mean only if each has the same share of the other settings.
  const crossed = (pair) => cellsOf(pair).length === count(pair[0]) * count(pair[1]) && new Set(cellsOf(pair).map((cell) => cell.length)).size === 1;
  const pairs = keys.flatMap((x, i) => keys.slice(i + 1).map((y) => [x, y])).filter(crossed);
  if (!pairs.length) return;
  const cells = ([x, y]) => cellsOf([x, y]).map((cell) => ({ x: brief(cell[0].values.get(x)), y: brief(cell[0].values.get(y)), value: cell.reduce((sum, row) => sum + row.mean, 0) / cell.length }));
  const parent = card(cards, "Two settings together", `${part.headline}, averaged over any other settings. Darker is better. The shades span only these values, however close they are.`);
  chart(parent, pairs.map((pair) => pair.join(" and ")), (width, i) => heatMap(cells(pairs[i]), ...pairs[i], part.headline, view.meaning(part.headline).better, width));
}

// For a random search, in which no two configs share a value.
function ranges(cards, part, view) {
  const rows = scored(part, view);
  const numbers = (key) => rows.map((row) => Number(row.values.get(key) || NaN));
  const keys = [...(rows[0]?.values.keys() ?? [])].filter((key) => numbers(key).every(Number.isFinite) && new Set(numbers(key)).size > 3);
  if (!keys.length) return;
  const dots = (key) => rows.map((row, i) => ({ label: view.label(row.config), x: numbers(key)[i], y: row.mean }));
  const type = (key) => (Math.min(...numbers(key)) > 0 && Math.max(...numbers(key)) > 30 * Math.min(...numbers(key)) ? "log" : "value");
  const parent = card(cards, "Score against a setting", `A dot for each config. ${view.direction}`);
  chart(parent, keys, (width, i) => scatter(dots(keys[i]), axis(keys[i], 26, { type: type(keys[i]) }), axis(part.headline, 42), width));
}

function folds(cards, part, view) {
  const rows = [...grouped(rowsOf("folds", part), (row) => row.fold)].sort(([a], [b]) => a - b);
  if (!rows.length) return;
  const parent = card(cards, "Cross-validation", "The config that was best on the other folds. If the folds choose differently, the choice is uncertain.");
  table(parent, ["fold", "config", "videos"], rows.map(([fold, videos]) => [fold, view.label(videos[0].config), videos.length]));
}

function settingsTable(cards, part) {
  const settings = settingsOf(part);
  if (!settings.size) return;
  const keys = [...settings.values().next().value.keys()];
  const parent = card(cards, "Settings", "Those that differ between the configs. The table configs has them in full.", true);
  table(parent, ["config", ...keys], [...settings].map(([config, values]) => [config, ...keys.map((key) => brief(values.get(key) ?? ""))]));
}
