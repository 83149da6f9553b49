// The 3D view, on three.js. Its world is the camera's, turned so that y is up.
"use strict";

// The library is in the page as text, and its modules find each other through blob addresses.
async function loadThree() {
  const address = (text) => URL.createObjectURL(new Blob([text], { type: "text/javascript" }));
  const [core, main, controls] = embedded("library");
  const three = address(main.replaceAll("./three.core.min.js", address(core)));
  return { ...(await import(three)), ...(await import(address(controls.replace("from 'three'", `from '${three}'`)))) };
}

async function openSpace(canvas, first, onPick) {
  const THREE = await loadThree();
  const renderer = new THREE.WebGLRenderer({ canvas, antialias: true, alpha: true, preserveDrawingBuffer: true });
  const scene = new THREE.Scene();
  const world = new THREE.Group().rotateX(Math.PI);
  const arrows = new THREE.Group();
  const lamp = new THREE.DirectionalLight(0xffffff, 2);
  lamp.position.set(1, 2, 3);
  scene.add(world.add(arrows), lamp, new THREE.AmbientLight(0xffffff, 1.2));

  const chosen = [...first.z.keys()].filter((l) => first.points[l] > 0 && first.object[l] > 0);
  const depth = chosen.length ? first.z[chosen[chosen.length >> 1]] : 5;
  const camera = new THREE.PerspectiveCamera(50, canvas.width / canvas.height, 0.05, 500);
  camera.position.set(0.55 * depth, 0.25 * depth, 0.1 * depth);
  const controls = new THREE.OrbitControls(camera, canvas);
  controls.target.set(0, 0, -depth);
  controls.update();
  const render = () => renderer.render(scene, camera);
  controls.addEventListener("change", render);

  const geometry = new THREE.SphereGeometry(1.6, 8, 6);
  const material = new THREE.MeshLambertMaterial();
  let mesh = null;

  // The unit ball through the covariance's Cholesky factor.
  function ellipsoid(p, l) {
    const root = (square) => Math.sqrt(Math.max(square, 1e-6));
    const a = root(p.xx[l]);
    const [b, c] = [p.xy[l] / a, p.xz[l] / a];
    const d = root(p.yy[l] - b * b);
    const e = (p.yz[l] - b * c) / d;
    return new THREE.Matrix4().set(a, 0, 0, p.x[l], b, d, 0, p.y[l], c, e, root(p.zz[l] - c * c - e * e), p.z[l], 0, 0, 0, 1);
  }

  function arrow(from, by, tint, head) {
    const length = by.length();
    const drawn = new THREE.ArrowHelper(by.normalize(), from, length, tint, head * length, 0.6 * head * length);
    [drawn.line, drawn.cone].forEach((part) => Object.assign(part, { renderOrder: 1 }).material.depthTest = false);
    if (length > 1e-3) arrows.add(drawn);
  }

  function show(frame, layers, picked) {
    const p = frame.particles;
    if (mesh?.count !== p.count) {
      mesh?.removeFromParent();
      world.add((mesh = new THREE.InstancedMesh(geometry, material, p.count)));
    }
    const tint = (label) => new THREE.Color().setRGB(...colour(label).map((value) => value / 255), THREE.SRGBColorSpace);
    const sums = frame.clusters.map(() => ({ at: new THREE.Vector3(), points: 0 }));
    for (let l = 0; l < p.count; l++) {
      const hidden = p.points[l] === 0 || (!layers.background && p.object[l] === 0);
      const lit = picked?.particle === l && picked.born === p.born[l];
      mesh.setMatrixAt(l, hidden ? new THREE.Matrix4().makeScale(0, 0, 0) : ellipsoid(p, l));
      mesh.setColorAt(l, lit ? new THREE.Color("white") : tint(layers.clusters ? p.cluster[l] + 1 : p.object[l]));
      const sum = sums[p.cluster[l]];
      if (sum && !hidden) {
        sum.at.addScaledVector(new THREE.Vector3(p.x[l], p.y[l], p.z[l]), p.points[l]);
        sum.points += p.points[l];
      }
    }
    mesh.instanceMatrix.needsUpdate = mesh.instanceColor.needsUpdate = true;
    mesh.computeBoundingSphere();
    [...arrows.children].forEach((old) => [old.removeFromParent(), old.line.material.dispose(), old.cone.material.dispose()]);
    frame.clusters.forEach(({ translation, rotation }, k) => {
      if (sums[k].points === 0) return;
      const at = sums[k].at.divideScalar(sums[k].points);
      const axis = new THREE.Vector3(...rotation).multiplyScalar(10);
      arrow(at, new THREE.Vector3(...translation).multiplyScalar(10), layers.clusters ? tint(k + 1) : "yellow", 0.25);
      arrow(at.clone().sub(axis), axis.multiplyScalar(2), "white", 0);
    });
    render();
  }

  // A drag ends in a click too, which is no pick.
  let pressed = [0, 0];
  canvas.addEventListener("pointerdown", (event) => (pressed = [event.offsetX, event.offsetY]));
  canvas.addEventListener("click", (event) => {
    if (Math.hypot(event.offsetX - pressed[0], event.offsetY - pressed[1]) > 3) return;
    const caster = new THREE.Raycaster();
    caster.setFromCamera(new THREE.Vector2((2 * event.offsetX) / canvas.clientWidth - 1, 1 - (2 * event.offsetY) / canvas.clientHeight), camera);
    onPick(caster.intersectObject(mesh)[0]?.instanceId);
  });
  return show;
}
