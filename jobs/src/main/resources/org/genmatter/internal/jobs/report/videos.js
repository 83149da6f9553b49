// The cards on single videos: a table that can be sorted and filtered, and pictures.

const MOST_ROWS = 500;
const MOST_COLUMNS = 4;

// Published scores compare only on the real dataset, and only on the videos that it has.
function peersOf(part, videos) {
  const peers = part.note ? undefined : published[part.reading.study]?.peers;
  return Object.entries(peers?.scores ?? {}).filter(([, scores]) => videos.some((video) => video in scores));
}

// A run on a disk is wherever this page is now. One on other storage has been downloaded from its address.
function runFolder() {
  const onDisk = location.protocol === "file:" && !/^(?!file)\w[\w+.-]+:/.test(data.folder);
  return onDisk ? decodeURIComponent(location.pathname).replace(/\/[^/]*$/, "") : data.folder;
}

// A link to a viewer that has been written, and otherwise the command that writes it.
function viewer(parent, part, config, video) {
  if (!("model" in (part.configs[config] ?? {}))) return;
  const place = [part.benchmark, `${Object.keys(part.configs).indexOf(config)}-seed-${part.seeds[0]}`, video];
  if (data.views.includes(place.join("/"))) {
    add(parent, "a", "viewer", "open the viewer").href = ["views", ...place, "view.html"].map(encodeURIComponent).join("/");
    return;
  }
  const quoted = (text) => (/^[\w./=-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);
  const details = add(parent, "details", "viewer");
  add(details, "summary", "", "view");
  add(details, "code", "", ["./genmatter view", quoted(runFolder()), quoted(video), "--benchmark", part.benchmark, "--config", quoted(config)].join(" "));
  add(details, "span", "", "Run that and reload this page, which then has a link here.");
}

function byVideo(cards, part, view) {
  const scores = data.byVideo[part.benchmark] ?? {};
  const own = view.own.filter((name) => name in scores);
  if (!own.length) return;
  const videos = [...new Set(Object.values(scores).flatMap(Object.keys))];
  const peers = peersOf(part, videos);
  const answered = Object.keys(part.human_answers).length > 0;
  const reading = answered ? "Closer to people is better." : DIRECTIONS[view.meaning(view.metric).better];
  const credit = peers.length ? ` ${published[part.reading.study].peers.credit}` : "";
  const parent = card(cards, "By video", `${view.metric}, averaged over seeds. ${reading} A heading sorts by its column.${credit}`, true);
  const chosen = menu(parent, own.length > MOST_COLUMNS ? own.map(view.label) : [], () => show());
  const [filterName, orderName] = ["filter", "order"].map((what) => `${parent.dataset.name} ${what}`);
  const filter = Object.assign(add(parent, "input"), { type: "search", placeholder: "Filter the videos", ariaLabel: "Filter the videos", value: recall(filterName, "") });
  const element = add(add(parent, "div", "scroll"), "table", "by-video");
  const counted = add(parent, "p", "caption");

  function headings(names, order) {
    const header = add(element, "tr");
    names.forEach((name, column) => {
      const sorted = column === order.column;
      const heading = Object.assign(add(header, "th"), { ariaSort: sorted ? (order.sign > 0 ? "ascending" : "descending") : "none" });
      button(heading, name + (sorted ? (order.sign > 0 ? " ▲" : " ▼") : ""), () => {
        remember(orderName, { column, sign: sorted ? -order.sign : 1 });
        show();
        element.querySelectorAll("th button")[column].focus();
      });
    });
  }

  function show() {
    const order = recall(orderName, { column: 0, sign: 1 });
    const configs = [...(own.length > MOST_COLUMNS ? [own[chosen()]] : own), ...part.reading.baselines.filter((name) => name in scores)];
    const columns = [...configs.map((name) => [view.label(name), scores[name]]), ...(answered ? [["people", part.human_answers]] : []), ...peers];
    const rows = videos.filter((video) => video.toLowerCase().includes(filter.value.toLowerCase())).map((video) => [video, ...columns.map(([, values]) => values[video])]);
    const compare = (a, b) => (order.column === 0 ? a.localeCompare(b, "en", { numeric: true }) : (a ?? -Infinity) - (b ?? -Infinity) || 0);
    rows.sort((a, b) => order.sign * compare(a[order.column], b[order.column]));
    element.replaceChildren();
    headings(["video", ...columns.map(([name]) => name)], order);
    for (const [video, ...values] of rows.slice(0, MOST_ROWS)) {
      const line = add(element, "tr");
      add(line, "td", "", video);
      values.forEach((value, c) => {
        const cell = add(line, "td");
        add(cell, "span", "score", value?.toFixed(answered ? 1 : 3) ?? "-");
        if (value !== undefined) viewer(cell, part, configs[c], video);
      });
    }
    counted.textContent = `${Math.min(rows.length, MOST_ROWS)} of ${videos.length} videos are shown. All are in per_video.csv.`;
  }

  filter.addEventListener("input", () => {
    remember(filterName, filter.value);
    show();
  });
  show();
}

function pictures(cards, part, view) {
  const groups = grouped(rowsOf("pictures", part), (row) => row.config);
  const names = view.configs.filter((name) => groups.has(name));
  if (!names.length) return;
  const parent = card(cards, "The worst and the best videos", `${view.detailed} with the first seed. The worst come first. ${part.reading.legend}`, true);
  const chosen = menu(parent, names.map(view.label), () => show());
  const holder = add(parent, "div", "pictures");
  function show() {
    holder.replaceChildren();
    for (const { config, video, frame: number, value, jpeg } of groups.get(names[chosen()])) {
      const figure = add(holder, "figure");
      const theirs = video in part.human_answers ? `, people ${digits(part.human_answers[video])}` : "";
      Object.assign(add(figure, "img"), { src: `data:image/jpeg;base64,${jpeg}`, alt: video });
      viewer(add(figure, "figcaption", "", `${video}${number === undefined ? "" : `, frame ${number}`}. The whole video has ${view.metric} ${digits(value)}${theirs}.`), part, config, video);
    }
  }
  show();
}
