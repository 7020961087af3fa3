local function grow(depth)
  if depth > 0 then return {grow(depth - 1), grow(depth - 1)} end
  return {}
end

local function check(tree)
  if not tree[1] then return 1 end
  return check(tree[1]) + 1 + check(tree[2])
end

local size = io.read("*n")
local elder = grow(size)
for height = 4, size, 4 do
  local total = 0
  for _ = 1, 16 * 2 ^ (size - height) do total = total + check(grow(height)) end
  print(total)
end
print(check(elder))
