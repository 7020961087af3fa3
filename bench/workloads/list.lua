local function chain(count) return count > 0 and {value = count, next = chain(count - 1)} end
local function measure(cell) return cell and 1 + measure(cell.next) or 0 end

local function briefer(x, y)
  while y do
    if not x then return true end
    x, y = x.next, y.next
  end
  return false
end

local function tail(x, y, z)
  if not briefer(y, x) then return z end
  return tail(tail(x.next, y, z), tail(y.next, z, x), tail(z.next, x, y))
end

local total = 0
for _ = 1, io.read("*n") do total = total + measure(tail(chain(15), chain(10), chain(6))) end
print(total)
