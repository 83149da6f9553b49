// The controls.
"use strict";

const [pictureCanvas, spaceCanvas, slider, counter, play, panel] = ["picture", "space", "slider", "counter", "play", "picked"].map((id) => document.getElementById(id));
const layers = { objects: true, clusters: false, particles: false, tracks: false, uncertainty: false, background: true, colours: true, inside: false };
if (index.annotated.length) Object.assign(layers, { truth: true, errors: false });
// A stimulus of dots has a caption for each frame. It is flat, and has clusters in place of objects.
const stimulus = index.captions.length > 0;
if (stimulus) {
  Object.assign(layers, { objects: false, clusters: true });
  ["background", "colours", "inside"].forEach((name) => delete layers[name]);
}
const captions = { tracks: "point tracks", background: "background in 3D", colours: "own colours in 3D", inside: "look from the camera" };
// The keyboard's place on the picture, as shares of its sides.
const cursor = { x: 0.5, y: 0.5 };
let picked = null;
let shown = null;
let space = null;
let drawing = false;
let stale = false;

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
      drawPicture(pictureCanvas, (shown = frame), around, layers, picked, pictureCanvas.matches(":focus-visible") ? cursor : null);
      space?.show(frame, picked);
      describe(panel, frame, picked);
      explainColours(document.getElementById("legend"), frame, layers);
      document.getElementById("caption").textContent = index.captions[number] ?? "";
      counter.value = `frame ${number} / ${index.frames - 1}`;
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

function pickAt(x, y) {
  const { width, height } = shown.picture;
  pick(shown.owner(Math.floor(y * height) * width + Math.floor(x * width)), false);
}

function onKey(event) {
  const step = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] }[event.key];
  if (step) ["x", "y"].forEach((axis, n) => (cursor[axis] = Math.min(0.999, Math.max(0, cursor[axis] + step[n] * (event.shiftKey ? 0.005 : 0.025)))));
  else if (event.key === "Enter" || event.key === " ") pickAt(cursor.x, cursor.y);
  else if (event.key === "Escape") picked = null;
  else return;
  event.preventDefault();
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
  pictureCanvas.addEventListener("click", (event) => pickAt(event.offsetX / pictureCanvas.clientWidth, event.offsetY / pictureCanvas.clientHeight));
  pictureCanvas.addEventListener("keydown", onKey);
  ["focus", "blur"].forEach((name) => pictureCanvas.addEventListener(name, draw));
  document.getElementById("reset").addEventListener("click", () => space?.reset());
  try {
    if (stimulus) spaceCanvas.parentElement.remove();
    else space = await openSpace(spaceCanvas, await particlesAt(0), layers, (particle) => pick(particle, true));
  } catch (error) {
    document.getElementById("hint").textContent = `The 3D view needs WebGL, which did not start: ${error.message}`;
  }
  await draw();
  document.body.dataset.ready = "true";
}

start();
