// The controls, and what is shown for a pick. Names are only ever set as text.
"use strict";

const [pictureCanvas, spaceCanvas, slider, counter, play, panel] = ["picture", "space", "slider", "counter", "play", "picked"].map((id) => document.getElementById(id));
const layers = { objects: true, clusters: false, particles: false, tracks: false, uncertainty: false, background: true };
if (index.annotated.length) Object.assign(layers, { truth: true, errors: false });
// A stimulus of dots has a caption for each frame. It is flat, and has clusters in place of objects.
const stimulus = index.captions.length > 0;
if (stimulus) {
  Object.assign(layers, { objects: false, clusters: true });
  delete layers.background;
}
const captions = { tracks: "point tracks", background: "background in 3D", errors: "errors (blue missed, pink false)" };
const PATH_FRAMES = 20;
let picked = null;
let shown = null;
let showSpace = () => {};
let drawing = false;
let stale = false;

const add = (parent, tag, text = "") => Object.assign(parent.appendChild(document.createElement(tag)), { textContent: text });
const numbers = (values) => values.map((value) => Number(value.toPrecision(3))).join(", ");

function motionRows({ centre, translation, rotation }) {
  return [["centre", numbers(centre)], ["translation a frame", numbers(translation)], ["rotation a frame, in degrees", numbers(rotation.map((radians) => (radians * 180) / Math.PI))]];
}

function facts(frame) {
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
    ["position", numbers([p.x[l], p.y[l], p.z[l]])],
    ["velocity", numbers([p.vx[l], p.vy[l], p.vz[l]])],
    ["cluster", p.cluster[l]],
    ...(cluster ? motionRows(cluster).slice(1).map(([name, value]) => [`its ${name}`, value]) : []),
  ]];
}

function describe(frame) {
  panel.replaceChildren();
  if (!picked) return;
  const [title, rows] = facts(frame);
  add(panel, "h2", title);
  const table = add(panel, "table");
  for (const [name, value] of rows) {
    const row = add(table, "tr");
    add(row, "th", name);
    add(row, "td", value);
  }
}

// However fast the slider moves, one frame is drawn at a time, and then the latest that was asked for.
async function draw() {
  stale = true;
  if (drawing) return;
  drawing = true;
  try {
    while (stale) {
      stale = false;
      const number = Number(slider.value);
      const reach = picked?.particle !== undefined ? PATH_FRAMES : 0;
      const [frame, around] = await Promise.all([frameAt(number), particlesAround(number, layers.tracks ? PATH_FRAMES : reach, reach)]);
      drawPicture(pictureCanvas, (shown = frame), around, layers, picked);
      showSpace(frame, layers, picked);
      describe(frame);
      document.getElementById("caption").textContent = index.captions[number] ?? "";
      counter.value = `frame ${number} of 0 to ${index.frames - 1}`;
      if (number + index.chunk < index.frames) storedAt(number + index.chunk).catch(() => {});
    }
  } catch (error) {
    panel.textContent = error.message;
  } finally {
    drawing = false;
  }
}

// The first click on an object picks it, and the next its particle.
function pick(particle, particleFirst) {
  const p = shown.particles;
  const object = p.object[particle];
  const again = picked && (picked.particle === undefined ? picked.object === object : picked.particle === particle);
  const wantsParticle = again ? picked.particle === undefined : particleFirst || layers.particles || stimulus;
  picked = object === undefined ? null : wantsParticle ? { particle, born: p.born[particle] } : { object };
  draw();
}

async function playOn() {
  while (play.textContent === "Pause") {
    slider.value = (Number(slider.value) + 1) % index.frames;
    await Promise.all([draw(), new Promise((resolve) => setTimeout(resolve, 1000 / index.rate))]);
  }
}

async function start() {
  document.title = document.getElementById("title").textContent = index.title;
  for (const name of Object.keys(layers)) {
    const label = add(document.getElementById("layers"), "label");
    const box = Object.assign(add(label, "input"), { type: "checkbox", name, checked: layers[name] });
    label.append(` ${captions[name] ?? name}`);
    box.addEventListener("change", () => draw((layers[name] = box.checked)));
  }
  const width = Math.round(Math.min(900, (700 * index.size.width) / index.size.height));
  [pictureCanvas, spaceCanvas].forEach((canvas) => Object.assign(canvas, { width, height: Math.round((width * index.size.height) / index.size.width) }));
  slider.max = index.frames - 1;
  slider.addEventListener("input", draw);
  play.addEventListener("click", () => playOn((play.textContent = play.textContent === "Play" ? "Pause" : "Play")));
  pictureCanvas.addEventListener("click", (event) => {
    const { width: columns, height: rows } = shown.picture;
    const pixel = Math.floor((event.offsetY / pictureCanvas.clientHeight) * rows) * columns + Math.floor((event.offsetX / pictureCanvas.clientWidth) * columns);
    pick(shown.owner(pixel), false);
  });
  try {
    if (stimulus) spaceCanvas.parentElement.remove();
    else showSpace = await openSpace(spaceCanvas, await particlesAt(0), (particle) => pick(particle, true));
  } catch (error) {
    document.getElementById("hint").textContent = `The 3D view needs WebGL, which did not start: ${error.message}`;
  }
  await draw();
  document.body.dataset.ready = "true";
}

start();
