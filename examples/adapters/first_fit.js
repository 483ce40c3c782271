// First-fit on whole numbers, for the tasks `offline` and `online`.
// Put your own solver in place of `firstFit`.
//
//     rufpp conform -- node first_fit.js

// It keeps the room left, not the load, so no number passes 2^53 and all arithmetic is exact.
function firstFit(capacities) {
  const rounds = [];
  return ({ source, sink, size }) => {
    let chosen = rounds.findIndex((room) => room.slice(source, sink).every((left) => left >= size));
    if (chosen < 0) chosen = rounds.push([...capacities]) - 1;
    for (let edge = source; edge < sink; edge++) rounds[chosen][edge] -= size;
    return chosen;
  };
}

async function serve() {
  const { createInterface } = await import("node:readline");
  let add;
  for await (const line of createInterface({ input: process.stdin })) {
    const request = JSON.parse(line);
    const reply = {};
    if (request.task) add = firstFit(request.capacities); // a new case
    if (request.flows) reply.assignment = request.flows.map(add);
    if (request.flow) reply.round = add(request.flow);
    console.log(JSON.stringify(reply));
  }
}

serve();
