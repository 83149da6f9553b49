// Loads and decodes frames. Only a few chunks and decoded frames are held, however long the video is.
"use strict";

const embedded = (id) => JSON.parse(document.getElementById(id).textContent);
const index = embedded("index");
const arrivals = new Map();

// Keeps the values that were asked for most lately.
function recent(limit, make) {
  const kept = new Map();
  return (key) => {
    const value = kept.get(key) ?? make(key);
    kept.delete(key);
    kept.set(key, value);
    if (kept.size > limit) kept.delete(kept.keys().next().value);
    return value;
  };
}

function receiveFrames(chunk, frames) {
  arrivals.get(chunk)?.(frames);
  arrivals.delete(chunk);
}

// A page on the disk may not fetch a file, but it may load a script.
const chunkAt = recent(5, (chunk) =>
  chunk === 0
    ? Promise.resolve(embedded("first"))
    : new Promise((resolve, reject) => {
        const script = Object.assign(document.createElement("script"), { src: `${index.folder}/${chunk}.js` });
        arrivals.set(chunk, resolve);
        script.onload = () => script.remove();
        script.onerror = () => reject(new Error(`${index.folder}/${chunk}.js is missing. Keep that folder beside this page.`));
        document.head.append(script);
      }));

const storedAt = async (frame) => (await chunkAt(Math.floor(frame / index.chunk)))[frame % index.chunk];

function bytes(base64) {
  const text = atob(base64);
  const result = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) result[i] = text.charCodeAt(i);
  return result;
}

// A frame's particles, as an array for each column.
const particlesAt = recent(64, async (frame) => {
  const stored = await storedAt(frame);
  const values = new Int16Array(bytes(stored.particles).buffer);
  const width = index.columns.length;
  const particles = { count: values.length / width };
  index.columns.forEach((name, c) => {
    particles[name] = Float32Array.from({ length: particles.count }, (_, l) => values[l * width + c] * stored.scales[c]);
  });
  return particles;
});

const frameAt = recent(8, async (number) => {
  const stored = await storedAt(number);
  const bitmap = (base64) => createImageBitmap(new Blob([bytes(base64)]), { colorSpaceConversion: "none" });
  const [picture, map, particles] = await Promise.all([bitmap(stored.jpeg), bitmap(stored.owners), particlesAt(number)]);
  const pen = new OffscreenCanvas(map.width, map.height).getContext("2d", { willReadFrequently: true });
  pen.drawImage(map, 0, 0);
  const pixels = pen.getImageData(0, 0, map.width, map.height).data;
  const owner = (pixel) => (pixels[4 * pixel] << 8 | pixels[4 * pixel + 1]) - 1;
  const facts = new Float32Array(bytes(stored.facts).buffer);
  const fact = (particle, column) => facts[particle * index.facts.length + index.facts.indexOf(column)];
  const { objects, clusters, colored } = stored;
  return { number, picture, particles, owner, fact, truth: (pixel) => pixels[4 * pixel + 2], objects, clusters, colored };
});

// The particles of some frames on both sides of one, by frame number.
async function particlesAround(frame, back, ahead) {
  const first = Math.max(0, frame - back);
  const numbers = Array.from({ length: Math.min(index.frames - 1, frame + ahead) - first + 1 }, (_, i) => first + i);
  return new Map(await Promise.all(numbers.map(async (number) => [number, await particlesAt(number)])));
}

// The colours of the overlay video: grey for zero, and hues a golden ratio apart.
function colour(label) {
  if (label === 0) return [150, 158, 168];
  const hue = (((label - 1) * 0.618033988749895 + 0.04) % 1) * 6;
  return [5, 3, 1].map((n) => 255 * (1 - 0.8 * Math.max(0, Math.min((n + hue) % 6, 4 - ((n + hue) % 6), 1))));
}
