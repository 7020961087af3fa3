local function task(kind, link)
  return {kind = kind, link = link, work = 0, head = 0, tail = 0, queue = {}}
end
local tasks = {[0] = task("worker", 3), task("handler", 4), task("device", 0),
               task("handler", 5), task("worker", 2), task("device", 1)}

local function post(address, packet)
  local receiver = tasks[address]
  receiver.queue[receiver.tail] = packet
  receiver.tail = (receiver.tail + 1) % 64
end

local function serve(address)
  local server = tasks[address]
  if server.head == server.tail then return end
  local packet = server.queue[server.head]
  server.head = (server.head + 1) % 64
  local datum = packet.datum
  if server.kind == "worker" then datum = datum * 3 + 1 end
  if server.kind == "handler" then datum = datum + packet.hops end
  if server.kind == "device" then server.work = server.work + datum end
  packet.datum = datum % 65521
  packet.hops = packet.hops + 1
  post(server.link, packet)
end

for datum = 0, 19 do post(0, {datum = datum, hops = 0}) end
for _ = 1, io.read("*n") do
  for address = 0, 5 do serve(address) end
end
print(string.format("%.0f", tasks[2].work))
