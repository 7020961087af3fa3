const body = (x, y, z, u, v, w, mass) =>
    ({x, y, z, vx: u * 365.24, vy: v * 365.24, vz: w * 365.24, mass: mass * 39.478417604});
const bodies = [
  body(0, 0, 0, -0.000001061, -0.000008968, 0.000000066, 1),
  body(4.841431442, -1.160320044, -0.103622044, 0.001660077, 0.007699011, -0.000069046, 0.000954792),
  body(8.343366718, 4.124798564, -0.403523417, -0.002767425, 0.004998528, 0.000023042, 0.000285886),
  body(12.894369562, -15.111151402, -0.223307579, 0.002964601, 0.002378472, -0.000029659, 0.000043662),
  body(15.379697115, -25.919314610, 0.179258773, 0.002680678, 0.001628242, -0.000095159, 0.000051514),
];

function root(square) {
  let guess = square / 2 + 0.5;
  for (let round = 0; round < 10; round++) guess = (guess + square / guess) / 2;
  return guess;
}

function advance(dt) {
  for (let j = 0; j < 5; j++)
    for (let k = j + 1; k < 5; k++) {
      const a = bodies[j], b = bodies[k];
      const dx = a.x - b.x, dy = a.y - b.y, dz = a.z - b.z;
      const square = dx * dx + dy * dy + dz * dz, pull = dt / (square * root(square));
      const byA = pull * a.mass, byB = pull * b.mass;
      a.vx -= dx * byB, a.vy -= dy * byB, a.vz -= dz * byB;
      b.vx += dx * byA, b.vy += dy * byA, b.vz += dz * byA;
    }
  for (let j = 0; j < 5; j++) {
    const a = bodies[j];
    a.x += dt * a.vx, a.y += dt * a.vy, a.z += dt * a.vz;
  }
}

for (let steps = Number(require("fs").readFileSync(0)); steps--;) advance(0.01);
console.log(String(Math.floor(1000 * bodies[4].x)));
