// The 3D view, on three.js. Its axes are the world's, turned so that y is up. A result with no poses has the camera's.
"use strict";

// The library is in the page as text, and its modules find each other through blob addresses.
async function loadThree() {
  const address = (text) => URL.createObjectURL(new Blob([text], { type: "text/javascript" }));
  const [core, main, controls] = embedded("library");
  const three = address(main.replaceAll("./three.core.min.js", address(core)));
  return { ...(await import(three)), ...(await import(address(controls.replace("from 'three'", `from '${three}'`)))) };
}

async function openSpace(canvas, first, layers, onPick) {
  const THREE = await loadThree();
  const renderer = new THREE.WebGLRenderer({ canvas, antialias: true, alpha: true, preserveDrawingBuffer: true });
  const scene = new THREE.Scene();
  const [world, eye, trails, arrows] = Array.from({ length: 4 }, () => new THREE.Group());
  const lamp = new THREE.DirectionalLight(0xffffff, 1.5);
  lamp.position.set(1, 2, 3);
  scene.add(world.rotateX(Math.PI).add(eye.add(arrows), trails), lamp, new THREE.AmbientLight(0xffffff, 1.7));

  // Lengths may be in any unit, so all distances here are multiples of the first frame's median depth.
  const depths = first.z.filter((_, l) => first.points[l] > 0).sort();
  const unit = depths[depths.length >> 1];
  const tint = (rgb) => new THREE.Color().setRGB(...rgb.map((value) => value / 255), THREE.SRGBColorSpace);
  const lineOf = (places, shade) => new THREE.Line(new THREE.BufferGeometry().setFromPoints(places), new THREE.LineBasicMaterial({ color: shade, depthTest: false }));
  const placeOf = (pose) => new THREE.Vector3(...pose.slice(1, 4));
  Object.entries(index.poses).forEach(([object, poses]) => trails.add(lineOf(poses.map(placeOf), object === "0" ? "white" : tint(colour(Number(object))))));
  const [across, down] = [index.size.width, index.size.height].map((side) => side / 2 / index.focal);
  const corners = [[-1, -1], [1, -1], [1, 1], [-1, 1]].map(([x, y]) => new THREE.Vector3(x * across, y * down, 1).multiplyScalar(unit / 12));
  const frustum = lineOf(corners.flatMap((corner, n) => [new THREE.Vector3(), corner, corners[(n + 1) % 4]]), "white");

  const aspect = canvas.width / canvas.height;
  const inside = new THREE.PerspectiveCamera(THREE.MathUtils.radToDeg(2 * Math.atan(down)), aspect, unit / 100, 200 * unit).rotateX(Math.PI);
  eye.add(frustum, inside);
  const outside = new THREE.PerspectiveCamera(50, aspect, unit / 100, 400 * unit);
  const path = new THREE.Box3().setFromPoints([new THREE.Vector3(0, 0, unit), ...(index.poses[0] ?? [[0, 0, 0, 0]]).map(placeOf)]);
  const reach = path.getSize(new THREE.Vector3()).length();
  const controls = Object.assign(new THREE.OrbitControls(outside, canvas), { minDistance: unit / 10, maxDistance: 10 * reach });
  controls.target.copy(path.getCenter(new THREE.Vector3())).multiply(new THREE.Vector3(1, -1, -1));
  outside.position.set(0.6, 0.5, 1.1).multiplyScalar(reach).add(controls.target);
  controls.update();
  controls.saveState();
  const viewpoint = () => (layers.inside ? inside : outside);
  const render = () => renderer.render(scene, viewpoint());
  const reset = () => controls.reset();
  // A held key turns the view faster than a slow machine draws it.
  let pending = 0;
  controls.addEventListener("change", () => {
    cancelAnimationFrame(pending);
    pending = requestAnimationFrame(render);
  });

  const geometry = new THREE.SphereGeometry(1.6, 8, 6);
  const material = new THREE.MeshLambertMaterial();
  let mesh = null;

  // The unit ball through the covariance's Cholesky factor.
  function ellipsoid(p, l) {
    const root = (square) => Math.sqrt(Math.max(square, 1e-8 * unit * unit));
    const a = root(p.xx[l]);
    const [b, c] = [p.xy[l] / a, p.xz[l] / a];
    const d = root(p.yy[l] - b * b);
    const e = (p.yz[l] - b * c) / d;
    return new THREE.Matrix4().set(a, 0, 0, p.x[l], b, d, 0, p.y[l], c, e, root(p.zz[l] - c * c - e * e), p.z[l], 0, 0, 0, 1);
  }

  function arrow(from, by, shade, head) {
    const length = by.length();
    const drawn = new THREE.ArrowHelper(by.normalize(), from, length, shade, head * length, 0.6 * head * length);
    [drawn.line, drawn.cone].forEach((part) => Object.assign(part, { renderOrder: 1 }).material.depthTest = false);
    if (length > unit / 5000) arrows.add(drawn);
  }

  // Each cluster's motion and axis. A motion is stored at the tables' scale, and is drawn at its particles' depth.
  function showMotions(frame, isShown) {
    const p = frame.particles;
    [...arrows.children].forEach((old) => [old.removeFromParent(), old.line.material.dispose(), old.cone.material.dispose()]);
    (layers.clusters ? frame.clusters : []).forEach(({ centre, translation, rotation }, k) => {
      const members = [...p.cluster.keys()].filter((l) => p.cluster[l] === k && isShown(l));
      if (members.length === 0) return;
      const at = members.reduce((sum, l) => sum.add(new THREE.Vector3(p.x[l], p.y[l], p.z[l])), new THREE.Vector3()).divideScalar(members.length);
      const axis = new THREE.Vector3(...rotation).multiplyScalar(2 * at.z);
      arrow(at, new THREE.Vector3(...translation).multiplyScalar((10 * at.z) / (centre[2] || 5)), tint(colour(k + 1)), 0.25);
      arrow(at.clone().sub(axis), axis.multiplyScalar(2), "white", 0);
    });
  }

  function show(frame, picked) {
    const p = frame.particles;
    if (mesh?.count !== p.count) {
      mesh?.removeFromParent();
      eye.add((mesh = new THREE.InstancedMesh(geometry, material, p.count)));
    }
    const pose = index.poses[0]?.[frame.number] ?? [0, 0, 0, 0, 0, 0, 0, 1];
    eye.position.copy(placeOf(pose));
    eye.quaternion.set(...pose.slice(4));
    controls.enabled = frustum.visible = !layers.inside;
    const isShown = (l) => p.points[l] > 0 && (layers.background || p.object[l] > 0);
    for (let l = 0; l < p.count; l++) {
      const own = layers.colours && frame.colored ? [p.red[l], p.green[l], p.blue[l]] : colour(p.object[l]);
      const lit = picked?.particle === l && picked.born === p.born[l];
      mesh.setMatrixAt(l, isShown(l) ? ellipsoid(p, l) : new THREE.Matrix4().makeScale(0, 0, 0));
      mesh.setColorAt(l, tint(lit ? [255, 255, 255] : layers.clusters ? colour(p.cluster[l] + 1) : own));
    }
    mesh.instanceMatrix.needsUpdate = mesh.instanceColor.needsUpdate = true;
    mesh.computeBoundingSphere();
    showMotions(frame, isShown);
    render();
  }

  canvas.addEventListener("keydown", (event) => {
    const step = { ArrowLeft: [1, 0, -0.1], ArrowRight: [1, 0, 0.1], ArrowUp: [1, -0.1, 0], ArrowDown: [1, 0.1, 0], "+": [0.9, 0, 0], "=": [0.9, 0, 0], "-": [1.1, 0, 0] }[event.key];
    if (!step || layers.inside) return;
    event.preventDefault();
    const now = new THREE.Spherical().setFromVector3(outside.position.clone().sub(controls.target));
    outside.position.setFromSpherical(now.set(now.radius * step[0], now.phi + step[1], now.theta + step[2]).makeSafe()).add(controls.target);
    controls.update();
  });

  // A drag ends in a click too, which is no pick.
  let pressed = [0, 0];
  canvas.addEventListener("pointerdown", (event) => (pressed = [event.offsetX, event.offsetY]));
  canvas.addEventListener("click", (event) => {
    if (Math.hypot(event.offsetX - pressed[0], event.offsetY - pressed[1]) > 3) return;
    const caster = new THREE.Raycaster();
    caster.setFromCamera(new THREE.Vector2((2 * event.offsetX) / canvas.clientWidth - 1, 1 - (2 * event.offsetY) / canvas.clientHeight), viewpoint());
    onPick(caster.intersectObject(mesh)[0]?.instanceId);
  });
  return { show, reset };
}
