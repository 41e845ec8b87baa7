// Where a notebook asks its kernel for a widget's next view, the book looks it up in what recording.py wrote.

const STALE_LINK = "The link that you followed names a state that this picture does not have, so here is its start.";

async function replay(widget, packed) {
  const record = await expand(packed).json();
  const { states, events, moves, pieces, tags, telling, narrow } = record;
  const columns = new Map(events.map((event, column) => [String(event), column]));
  const [controls, alert, root] = [widget.querySelectorAll("[name]"), widget.children[1], widget.children[2]];
  const show = mountForAnyScreen(root, send);
  const linked = statesInAddress(widget.id, record);
  const visited = linked ?? [0];
  let state;

  const htmlOf = (view) => view.flatMap((piece) => pieces[piece].map((tag) => tags[tag])).join("");

  function go(next) {
    const [view, values] = states[(state = next)];
    const narrowView = view.map((piece, i) => narrow[[piece, view[i + 1]]]?.[0] ?? narrow[[view[i - 1], piece]]?.[1] ?? piece);
    show(htmlOf(view), htmlOf(narrowView));
    controls.forEach((control, i) => {
      if (values[i] === null) return; // the control is not in use
      control.value = values[i];
      const readout = control.nextElementSibling;
      if (readout) readout.textContent = values[i].toFixed(readout.dataset.decimals);
    });
  }

  function send(event) {
    // A history has no end, so the page keeps its own for a button that undoes.
    const isUndo = event[1] === "undo";
    const next = isUndo ? visited.pop() : moves[states[state][2]][columns.get(String(event))];
    alert.hidden = typeof next !== "string";
    if (typeof next === "number") {
      if (!isUndo && next !== state) visited.push(state);
      go(next);
      // A prediction is the reader's own, and a link that held it would give the answer away.
      if (!widget.matches(".ggism-Predict")) putInAddress(widget.id, record, state);
      widget.dispatchEvent(new CustomEvent("ggism-used", { bubbles: true }));
    } else if (next) alert.textContent = next;
    else widget.querySelector(":scope > .note")?.animate({ background: ["#f0c800aa", "#f0c80000"] }, 1500);
  }

  controls.forEach((control) => (control.oninput = () => send(["set", control.name, control.value])));
  // On paper, a widget that has not been touched shows its telling state, and not an empty start.
  addEventListener("beforeprint", () => {
    if (state !== 0) return;
    go(telling);
    addEventListener("afterprint", () => go(0), { once: true });
  });
  go(visited.pop());
  if (!linked) Object.assign(alert, { hidden: false, textContent: STALE_LINK });
  widget.dataset.ready = "";
}

for (const script of document.querySelectorAll("script[data-of]")) {
  replay(document.getElementById(script.dataset.of), script.textContent);
}
for (const root of document.querySelectorAll("figure:not(.ggism-widget) > .ggism")) {
  const figure = root.innerHTML;
  mountForAnyScreen(root, () => {})(figure, root.nextElementSibling.innerHTML || figure);
}
