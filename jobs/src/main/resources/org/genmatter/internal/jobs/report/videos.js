// The table by video, which can be sorted and filtered. It uses page.js's helpers.

const MOST_ROWS = 500;

// Published scores compare only on the real dataset, and only on the videos that it has.
function peersOf(part, videos) {
  const peers = part.note ? undefined : published[part.reading.study]?.peers;
  return Object.entries(peers?.scores ?? {}).filter(([, scores]) => videos.some((video) => video in scores));
}

function viewerCell(cell, part, config, video) {
  const quoted = (text) => (/^[\w./=-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);
  const place = ["views", part.benchmark, `${Object.keys(part.configs).indexOf(config)}-seed-${part.seeds[0]}`, video, "view.html"];
  const details = add(cell, "details");
  add(details, "summary", "", "view");
  add(details, "code", "", ["./genmatter view", quoted(data.folder), quoted(video), "--benchmark", part.benchmark, "--config", quoted(config)].join(" "));
  add(details, "a", "", "Run that, and then open the page.").href = place.map(encodeURIComponent).join("/");
}

function byVideo(cards, part, view) {
  const scores = data.byVideo[part.benchmark] ?? {};
  const own = view.configs.filter((name) => name in scores && !part.reading.baselines.includes(name));
  if (!own.length) return;
  const videos = [...new Set(Object.values(scores).flatMap(Object.keys))];
  const peers = peersOf(part, videos);
  const credit = peers.length ? ` ${published[part.reading.study].peers.credit}` : "";
  const parent = card(cards, "By video", `${view.metric}, averaged over seeds. Click a heading to sort by it.${credit}`, true);
  const menu = own.length > 4 ? add(parent, "select") : null;
  if (menu) own.forEach((name) => add(menu, "option", "", name));
  const filter = Object.assign(add(parent, "input"), { type: "search", placeholder: "Filter the videos" });
  const element = add(add(parent, "div", "scroll"), "table", "by-video");
  const counted = add(parent, "p", "caption");
  let order = { column: 0, sign: 1 };

  function show() {
    const configs = menu ? [own[menu.selectedIndex]] : own;
    const columns = [...[...configs, ...part.reading.baselines.filter((name) => name in scores)].map((name) => [name, scores[name]]), ...peers];
    const rows = videos.filter((video) => video.toLowerCase().includes(filter.value.toLowerCase())).map((video) => [video, ...columns.map(([, values]) => values[video])]);
    const compare = (a, b) => (order.column === 0 ? a.localeCompare(b, "en", { numeric: true }) : (a ?? -Infinity) - (b ?? -Infinity) || 0);
    rows.sort((a, b) => order.sign * compare(a[order.column], b[order.column]));
    element.replaceChildren();
    const header = add(element, "tr");
    ["video", ...columns.map(([name]) => name)].forEach((name, column) => {
      add(header, "th", "sortable", name + (column === order.column ? (order.sign > 0 ? " ▲" : " ▼") : "")).addEventListener("click", () => {
        order = { column, sign: column === order.column ? -order.sign : 1 };
        show();
      });
    });
    const viewable = "model" in part.configs[configs[0]] && !Object.keys(part.human_answers).length;
    if (viewable) add(header, "th", "", configs.length > 1 ? `viewer, ${configs[0]}` : "viewer");
    for (const [video, ...values] of rows.slice(0, MOST_ROWS)) {
      const line = add(element, "tr");
      [video, ...values.map((value) => value?.toFixed(3) ?? "-")].forEach((text) => add(line, "td", "", text));
      if (viewable) viewerCell(add(line, "td"), part, configs[0], video);
    }
    counted.textContent = `${Math.min(rows.length, MOST_ROWS)} of ${videos.length} videos are shown. All are in per_video.csv.`;
  }

  menu?.addEventListener("change", show);
  filter.addEventListener("input", show);
  show();
}
