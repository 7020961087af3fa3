const task = (kind, link) => ({kind, link, work: 0, head: 0, tail: 0, queue: []});
const tasks = [task("worker", 3), task("handler", 4), task("device", 0),
               task("handler", 5), task("worker", 2), task("device", 1)];

function post(address, packet) {
  const receiver = tasks[address];
  receiver.queue[receiver.tail] = packet;
  receiver.tail = (receiver.tail + 1) % 64;
}

function serve(address) {
  const server = tasks[address];
  if (server.head == server.tail) return;
  const packet = server.queue[server.head];
  server.head = (server.head + 1) % 64;
  let datum = packet.datum;
  if (server.kind == "worker") datum = datum * 3 + 1;
  if (server.kind == "handler") datum += packet.hops;
  if (server.kind == "device") server.work += datum;
  packet.datum = datum % 65521;
  packet.hops++;
  post(server.link, packet);
}

for (let datum = 0; datum < 20; datum++) post(0, {datum, hops: 0});
for (let rounds = Number(require("fs").readFileSync(0)); rounds--;)
  for (let address = 0; address < 6; address++) serve(address);
console.log(String(tasks[2].work));
