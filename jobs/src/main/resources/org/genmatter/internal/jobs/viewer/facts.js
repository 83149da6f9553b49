// What is written beside the pictures: a pick's numbers, and the legend. Names are only ever set as text.
"use strict";

const PATH_FRAMES = 20;

const add = (parent, tag, text = "") => Object.assign(parent.appendChild(document.createElement(tag)), { textContent: text });
const numbers = (values) => values.map((value) => Number(value.toPrecision(4))).join(", ");

function motionRows({ centre, translation, rotation }) {
  return [["centre", numbers(centre)], ["translation a frame", numbers(translation)], ["rotation a frame, in degrees", numbers(rotation.map((radians) => (radians * 180) / Math.PI))]];
}

function facts(frame, picked) {
  if (picked.particle === undefined) {
    const object = frame.objects.find((one) => one.object === picked.object);
    const rows = object ? [["area in pixels", object.area], ["box", object.box.join(", ")], ...motionRows(object.motion)] : [["", "It is out of sight in this frame."]];
    return [picked.object === 0 ? "The background" : `Object ${picked.object}`, rows];
  }
  const [p, l] = [frame.particles, picked.particle];
  const title = `Particle ${l}, born in frame ${picked.born}`;
  if (p.born[l] !== picked.born) return [title, [["", "It is not alive in this frame."]]];
  const cluster = frame.clusters[p.cluster[l]];
  return [title, [
    ["object", `${p.object[l]}, with probability ${(1 - p.doubt[l]).toFixed(2)}`],
    ["points", Math.round(p.points[l])],
    ["position", numbers(["x", "y", "z"].map((column) => frame.fact(l, column)))],
    ["velocity", numbers(["vx", "vy", "vz"].map((column) => frame.fact(l, column)))],
    ["depth", Number.isNaN(frame.fact(l, "depth")) ? "not known" : numbers([frame.fact(l, "depth")])],
    ["cluster", p.cluster[l]],
    ...(cluster ? motionRows(cluster).slice(1).map(([name, value]) => [`its ${name}`, value]) : []),
    ["path", `It is drawn for up to ${PATH_FRAMES} frames each way.`],
  ]];
}

function describe(panel, frame, picked) {
  panel.replaceChildren();
  if (!picked) return;
  const [title, rows] = facts(frame, picked);
  add(panel, "h2", title);
  const table = add(panel, "table");
  for (const [name, value] of rows) {
    const row = add(table, "tr");
    add(row, "th", name);
    add(row, "td", value);
  }
}

// Names each colour that is on the picture.
function explainColours(legend, frame, layers) {
  const inSight = frame.objects.map(({ object }) => object).filter((object) => object > 0);
  const entries = [
    ...(layers.clusters ? frame.clusters.map((_, k) => [`cluster ${k}`, colour(k + 1)]) : inSight.map((object) => [`object ${object}`, colour(object)])),
    ...(layers.uncertainty ? [["doubt", DOUBT]] : []),
    ...(layers.truth ? [["true outline", [255, 255, 255]]] : []),
    ...(layers.errors ? Object.entries(ERRORS) : []),
  ];
  legend.replaceChildren();
  for (const [name, rgb] of entries) add(legend, "span", name).style.borderColor = `rgb(${rgb})`;
  if ((layers.truth || layers.errors) && !index.annotated.includes(frame.number)) add(legend, "strong", "This frame has no true mask.");
}
