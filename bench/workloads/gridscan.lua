local size = io.read("*n")
local seed = 42
local function random(bound)
  seed = seed * 48271 % 2147483647
  return seed % bound
end

local function tile(grid, x, y)
  if x < 1 or y < 1 or x > size or y > size then return 46 end
  return grid[y]:byte(x)
end

local function matches(grid, x, y, dx, dy, word)
  for place = 1, 4 do
    if tile(grid, x, y) ~= word:byte(place) then return false end
    x, y = x + dx, y + dy
  end
  return true
end

local grid, total = {}, 0
for y = 1, size do
  local row = {}
  for x = 1, size do
    local choice = random(4) + 1
    row[x] = ("XMAS"):sub(choice, choice)
  end
  grid[y] = table.concat(row)
end
for y = 1, size do
  for x = 1, size do
    for dy = -1, 1 do
      for dx = -1, 1 do
        if matches(grid, x, y, dx, dy, "XMAS") then total = total + 1 end
      end
    end
  end
end
print(total)
