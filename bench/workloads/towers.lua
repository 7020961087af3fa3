local piles, moves = {false, false, false}, 0

local function stack(disc, pile)
  local top = piles[pile]
  if top and disc.size >= top.size then print("Cannot") end
  disc.next = top
  piles[pile] = disc
end

local function unstack(pile)
  local disc = piles[pile]
  piles[pile] = disc.next
  disc.next = false
  return disc
end

local function shift(count, from, to)
  if count == 1 then
    stack(unstack(from), to)
    moves = moves + 1
    return
  end
  shift(count - 1, from, 6 - from - to)
  shift(1, from, to)
  shift(count - 1, 6 - from - to, to)
end

local discs = io.read("*n")
for size = discs, 1, -1 do stack({size = size, next = false}, 1) end
shift(discs, 1, 2)
print(moves)
