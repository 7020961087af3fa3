local function body(x, y, z, u, v, w, mass)
  return {x = x, y = y, z = z, vx = u * 365.24, vy = v * 365.24, vz = w * 365.24,
          mass = mass * 39.478417604}
end
local bodies = {
  body(0, 0, 0, -0.000001061, -0.000008968, 0.000000066, 1),
  body(4.841431442, -1.160320044, -0.103622044, 0.001660077, 0.007699011, -0.000069046, 0.000954792),
  body(8.343366718, 4.124798564, -0.403523417, -0.002767425, 0.004998528, 0.000023042, 0.000285886),
  body(12.894369562, -15.111151402, -0.223307579, 0.002964601, 0.002378472, -0.000029659, 0.000043662),
  body(15.379697115, -25.919314610, 0.179258773, 0.002680678, 0.001628242, -0.000095159, 0.000051514),
}

local function root(square)
  local guess = square / 2 + 0.5
  for _ = 1, 10 do guess = (guess + square / guess) / 2 end
  return guess
end

local function advance(dt)
  for j = 1, 5 do
    for k = j + 1, 5 do
      local a, b = bodies[j], bodies[k]
      local dx, dy, dz = a.x - b.x, a.y - b.y, a.z - b.z
      local square = dx * dx + dy * dy + dz * dz
      local pull = dt / (square * root(square))
      local byA, byB = pull * a.mass, pull * b.mass
      a.vx, a.vy, a.vz = a.vx - dx * byB, a.vy - dy * byB, a.vz - dz * byB
      b.vx, b.vy, b.vz = b.vx + dx * byA, b.vy + dy * byA, b.vz + dz * byA
    end
  end
  for j = 1, 5 do
    local a = bodies[j]
    a.x, a.y, a.z = a.x + dt * a.vx, a.y + dt * a.vy, a.z + dt * a.vz
  end
end

for _ = 1, io.read("*n") do advance(0.01) end
print(math.floor(1000 * bodies[5].x))
