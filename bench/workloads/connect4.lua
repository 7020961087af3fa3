local HEIGHT, WIDTH, ORDER, WEIGHTS = 6, 7, {4, 3, 5, 2, 6, 1, 7}, {1, 2, 4, 7, 4, 2, 1}
local nodes, best_column = 0, nil

local function cell(board, r, c)
  if r < 1 or r > HEIGHT or c < 1 or c > WIDTH then return 0 end
  return board[r][c]
end

local function free_row(board, c)
  for r = 1, HEIGHT do
    if board[r][c] == 0 then return r end
  end
end

-- The new board shares the rows that do not change.
local function place(board, r, c, player)
  local child = {unpack(board)}
  child[r] = {unpack(board[r])}
  child[r][c] = player
  return child
end

local function streak(board, r, c, dr, dc, player)
  local count = 0
  r, c = r + dr, c + dc
  while cell(board, r, c) == player do count, r, c = count + 1, r + dr, c + dc end
  return count
end

local function four(board, r, c, dr, dc, player)
  return streak(board, r, c, dr, dc, player) + streak(board, r, c, -dr, -dc, player) >= 3
end

local function wins(board, r, c, player)
  return four(board, r, c, 0, 1, player) or four(board, r, c, 1, 0, player)
    or four(board, r, c, 1, 1, player) or four(board, r, c, 1, -1, player)
end

local function score(board, player)
  local total = 0
  for r = 1, HEIGHT do
    for c = 1, WIDTH do total = total + board[r][c] * WEIGHTS[c] end
  end
  return total * player
end

local function negamax(board, depth, alpha, beta, player)
  nodes = nodes + 1
  if depth == 0 then return score(board, player) end
  local best, choice = -10000, nil
  for _, c in ipairs(ORDER) do
    local r = free_row(board, c)
    if r then
      local child = place(board, r, c, player)
      local value = wins(child, r, c, player) and 1000 + depth
        or -negamax(child, depth - 1, -beta, -alpha, -player)
      if value > best then best, choice = value, c end
      if best > alpha then alpha = best end
      if alpha >= beta then break end
    end
  end
  best_column = choice
  return choice and best or 0
end

local size, game, mover = io.read("*n"), {}, 1
for r = 1, HEIGHT do game[r] = {0, 0, 0, 0, 0, 0, 0} end
for _ = 1, 14 do
  local outcome = negamax(game, size, -10000, 10000, mover)
  game = place(game, free_row(game, best_column), best_column, mover)
  print(string.format("column %d value %d", best_column - 1, outcome))
  mover = -mover
end
print(nodes)
