// A widget's state in the page's address, as the fewest events that lead to it: ?Explorer=q:0.35#Explorer
// A state's number would change with every build, while the events go on meaning the same.

// Browsers refuse a page that rewrites its address at every step of a drag.
const MILLISECONDS_BETWEEN_ADDRESSES = 350;

const addressed = new Map(location.search.slice(1).split("&").filter(Boolean).map((part) => [part.split("=")[0], part]));
let addressTimer, nextAddress;

function eventWord([, ...parts]) {
  return parts.map(encodeURIComponent).join(":");
}

// The states that the address leads a widget through, from its start. Null if it leads nowhere.
function statesInAddress(id, { states, events, moves }) {
  const columns = new Map(events.map((event, column) => [decodeURIComponent(eventWord(event)), column]));
  const path = [0];
  try {
    for (const word of addressed.get(id)?.slice(id.length + 1).split(",") ?? []) {
      const next = moves[states[path.at(-1)][2]][columns.get(decodeURIComponent(word))];
      if (typeof next !== "number") return null;
      path.push(next);
    }
  } catch {
    return null; // the address was cut in the middle of a letter
  }
  return path;
}

// For each state, the state before it and the event's column, on a shortest way from the start.
function shortestWays({ states, moves }) {
  const ways = new Map([[0, null]]);
  for (const state of ways.keys()) {
    moves[states[state][2]].forEach((next, column) => {
      if (typeof next === "number" && !ways.has(next)) ways.set(next, [state, column]);
    });
  }
  return ways;
}

function putInAddress(id, record, state) {
  const words = [];
  record.ways ??= shortestWays(record);
  for (let way = record.ways.get(state); way; way = record.ways.get(way[0])) words.unshift(eventWord(record.events[way[1]]));
  if (words.length) addressed.set(id, `${id}=${words.join(",")}`);
  else addressed.delete(id);
  nextAddress = Object.assign(new URL(location), { search: [...addressed.values()].join("&"), hash: id });
  if (!addressTimer) writeAddress();
}

function writeAddress() {
  addressTimer = nextAddress && setTimeout(writeAddress, MILLISECONDS_BETWEEN_ADDRESSES);
  if (nextAddress) history.replaceState(null, "", nextAddress);
  nextAddress = null;
}
