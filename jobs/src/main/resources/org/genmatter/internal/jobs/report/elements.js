// The page's data, and the elements that it is built from. Names are only ever set as text.

const [data, published] = ["data", "published"].map((id) => JSON.parse(document.getElementById(id).textContent));
const pending = [];
const rowsOf = (name, part) => data[name].filter((row) => row.benchmark === part.benchmark);

function grouped(rows, key) {
  const groups = new Map();
  for (const row of rows) {
    if (!groups.has(key(row))) groups.set(key(row), []);
    groups.get(key(row)).push(row);
  }
  return groups;
}

// What the reader has chosen is kept in the browser's history, so that Back and a reload find it again.
const recall = (name, fallback) => history.state?.[name] ?? fallback;
const remember = (name, value) => history.replaceState({ ...history.state, [name]: value }, "");

function add(parent, tag, className, text) {
  const element = parent.appendChild(document.createElement(tag));
  if (className) element.className = className;
  if (text !== undefined) element.textContent = text;
  return element;
}

function button(parent, text, action) {
  const element = Object.assign(add(parent, "button", "", text), { type: "button" });
  element.addEventListener("click", action);
  return element;
}

function card(parent, title, caption, wide) {
  const element = add(parent, "section", wide ? "card wide" : "card");
  element.dataset.name = `${parent.dataset.name ?? "run"} ${title}`;
  add(element, "h3", "", title);
  add(element, "p", "caption", caption);
  return element;
}

// Returns the cells, by row, without the header's.
function table(parent, header, rows) {
  const element = add(add(parent, "div", "scroll"), "table");
  return [header, ...rows].map((row, i) => {
    const line = add(element, "tr");
    return row.map((cell) => add(line, i === 0 ? "th" : "td", "", cell));
  }).slice(1);
}

// A menu of some names, if there are several. Returns a function that gives the index of the chosen one.
function menu(parent, names, onChange) {
  if (names.length < 2) return () => 0;
  const element = add(parent, "select");
  element.ariaLabel = `What ${parent.dataset.name} shows`;
  names.forEach((name) => add(element, "option", "", name));
  element.selectedIndex = Math.min(names.length - 1, recall(parent.dataset.name, 0));
  element.addEventListener("change", () => {
    remember(parent.dataset.name, element.selectedIndex);
    onChange();
  });
  return () => element.selectedIndex;
}

function save(name, type, text) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(new Blob([text], { type })), download: name.replace(/[^\w.]+/g, "-") });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

// As in the run's own CSV files, text that a spreadsheet would run as a formula gets a quote before it.
function csv(rows) {
  const text = (value) => (Number.isNaN(Number(value)) ? value.replace(/^(?='*[=+\-@\t\r])/, "'") : value);
  const cell = (value) => (typeof value === "string" ? `"${text(value).replaceAll('"', '""')}"` : (value ?? ""));
  return rows.map((row) => `${row.map(cell).join(",")}\n`).join("");
}

// Charts are drawn once the layout is final, and again when the width changes. With several names, a menu chooses among them.
function chart(parent, names, build) {
  let [drawn, shown] = [];
  const chosen = menu(parent, names, () => show());
  const holder = add(add(parent, "div", "tall"), "div", "chart");
  function show() {
    shown = build(holder.clientWidth, chosen());
    holder.style.height = `${shown.height}px`;
    drawn ??= echarts.init(holder, null, { renderer: "svg" });
    drawn.resize();
    drawn.setOption(shown.option, true);
  }
  const saving = add(parent, "div", "saving");
  button(saving, "Save as SVG", () => save(`${parent.dataset.name}.svg`, "image/svg+xml", new XMLSerializer().serializeToString(holder.querySelector("svg"))));
  button(saving, "Save as CSV", () => save(`${parent.dataset.name}.csv`, "text/csv", csv(shown.numbers)));
  window.addEventListener("resize", () => drawn?.getWidth() === holder.clientWidth || show());
  pending.push(show);
}
