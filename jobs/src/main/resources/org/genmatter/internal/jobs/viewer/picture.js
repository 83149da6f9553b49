// Draws a frame with its layers.
"use strict";

const VOID = 255;
const ERRORS = { missed: [0, 200, 255], false: [255, 0, 200], "wrong object": [255, 140, 0] };
const DOUBT = [255, 235, 0];

function errorAt(truth, label) {
  if (truth === VOID || label === (index.matches[truth] ?? 0)) return null;
  return ERRORS[label === 0 ? "missed" : truth === 0 ? "false" : "wrong object"];
}

function washes(frame, layers) {
  const { width, height } = frame.picture;
  const p = frame.particles;
  const image = new ImageData(width, height);
  const byParticle = Array.from({ length: p.count }, (_, l) => {
    if (layers.uncertainty && p.doubt[l] > 0.02) return [...DOUBT, 510 * p.doubt[l]];
    if (layers.clusters) return [...colour(p.cluster[l] + 1), 130];
    return layers.objects && p.object[l] > 0 ? [...colour(p.object[l]), 130] : null;
  });
  const known = index.annotated.includes(frame.number);
  const objectAt = (pixel) => p.object[frame.owner(pixel)] ?? 0;
  const onEdge = (label, i) => i + width < width * height && (label(i) !== label(i + width) || ((i + 1) % width > 0 && label(i) !== label(i + 1)));
  for (let i = 0; i < width * height; i++) {
    let wash = byParticle[frame.owner(i)];
    if (layers.objects && layers.clusters && onEdge(objectAt, i)) wash = [0, 0, 0, 255];
    const error = known && layers.errors && errorAt(frame.truth(i), objectAt(i));
    if (error) wash = [...error, 230];
    // Stripes keep a frame with no true mask from looking free of errors.
    if (!known && layers.errors && ((i % width) + Math.floor(i / width)) % 12 < 2) wash = [128, 128, 128, 200];
    if (known && layers.truth && onEdge(frame.truth, i)) wash = [255, 255, 255, 255];
    if (wash) image.data.set(wash, 4 * i);
  }
  const canvas = new OffscreenCanvas(width, height);
  canvas.getContext("2d").putImageData(image, 0, 0);
  return canvas;
}

// A particle's ellipse has the area of the pixels that it owns, and the shape of its covariance across the view.
function ellipse(pen, p, l, pixelsPerPoint) {
  const half = Math.hypot((p.xx[l] - p.yy[l]) / 2, p.xy[l]);
  const middle = (p.xx[l] + p.yy[l]) / 2;
  const stretch = Math.min(3, ((middle + half) / Math.max(1e-12, middle - half)) ** 0.25) || 1;
  const radius = Math.sqrt((p.points[l] * pixelsPerPoint) / Math.PI);
  pen.beginPath();
  pen.ellipse(p.column[l], p.row[l], radius * stretch, radius / stretch, Math.atan2(2 * p.xy[l], p.xx[l] - p.yy[l]) / 2, 0, 2 * Math.PI);
  pen.stroke();
}

// Joins the places of consecutive frames, each given as its frame, column and row.
function line(pen, places) {
  pen.beginPath();
  places.forEach(([frame, x, y], n) => (frame - 1 === places[n - 1]?.[0] ? pen.lineTo(x, y) : pen.moveTo(x, y)));
  pen.stroke();
}

// A particle's places in the frames of its life that are at hand.
function track(around, l, born, last = Infinity) {
  return [...around].filter(([number, p]) => number <= last && p.born[l] === born && p.points[l] > 0).map(([number, p]) => [number, p.column[l], p.row[l]]);
}

function drawPicture(canvas, frame, around, layers, picked, cursor) {
  const pen = canvas.getContext("2d");
  const p = frame.particles;
  const scale = canvas.width / index.size.width;
  pen.resetTransform();
  pen.drawImage(frame.picture, 0, 0, canvas.width, canvas.height);
  pen.drawImage(washes(frame, layers), 0, 0, canvas.width, canvas.height);
  pen.setTransform(scale, 0, 0, scale, scale / 2, scale / 2);
  const pixelsPerPoint = (index.size.width * index.size.height) / p.points.reduce((sum, points) => sum + points, 0);
  pen.lineWidth = 1 / scale;
  for (let l = 0; l < p.count; l++) {
    pen.strokeStyle = `rgb(${colour(p.object[l])})`;
    if (layers.particles && p.points[l] > 0) ellipse(pen, p, l, pixelsPerPoint);
    if (layers.tracks && p.points[l] > 0) line(pen, track(around, l, p.born[l], frame.number));
  }
  pen.strokeStyle = "white";
  pen.lineWidth = 3 / scale;
  if (cursor) pen.strokeRect(cursor.x * index.size.width - 6 / scale, cursor.y * index.size.height - 6 / scale, 12 / scale, 12 / scale);
  if (picked?.particle !== undefined) {
    line(pen, track(around, picked.particle, picked.born));
    if (p.born[picked.particle] === picked.born) ellipse(pen, p, picked.particle, pixelsPerPoint);
  } else if (picked) {
    line(pen, index.paths[picked.object] ?? []);
    const box = frame.objects.find((object) => object.object === picked.object)?.box;
    if (box) pen.strokeRect(box[0], box[1], box[2] - box[0], box[3] - box[1]);
  }
}
