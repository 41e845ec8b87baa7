// Follows canvas.js in one module. Where a notebook asks the kernel for the next view, the book looks it up.

async function unpack(script) {
  const text = atob(script.textContent);
  const bytes = new Uint8Array(text.length).map((_, i) => text.charCodeAt(i));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).json();
}

async function replay(widget, script) {
  const { states, events, moves, pieces, tags, telling } = await unpack(script);
  const columns = new Map(events.map((event, column) => [String(event), column]));
  const [controls, alert, root] = [widget.querySelectorAll("[name]"), widget.children[1], widget.children[2]];
  const show = mount(root, send);
  const visited = [];
  let state;

  function go(next) {
    const [view, values] = states[(state = next)];
    show(view.flatMap((piece) => pieces[piece].map((tag) => tags[tag])).join(""));
    controls.forEach((control, i) => {
      if (values[i] === null) return; // the control is not in use
      control.value = values[i];
      const readout = control.nextElementSibling;
      if (readout) readout.textContent = values[i].toFixed(readout.dataset.decimals);
    });
  }

  function send(event) {
    // A history has no end, so the page keeps its own for a button that undoes.
    if (event[1] === "undo") return go(visited.pop());
    const next = moves[states[state][2]][columns.get(String(event))];
    if (typeof next === "number" && next !== state) visited.push(state);
    alert.hidden = typeof next !== "string";
    if (typeof next === "number") go(next);
    else if (next) alert.textContent = next;
    else widget.querySelector(".note")?.animate({ background: ["#f0c800aa", "#f0c80000"] }, 1500);
  }

  controls.forEach((control) => (control.oninput = () => send(["set", control.name, control.value])));
  // On paper, a widget that has not been touched shows its telling state, and not an empty start.
  addEventListener("beforeprint", () => {
    if (state !== 0) return;
    go(telling);
    addEventListener("afterprint", () => go(0), { once: true });
  });
  go(0);
  widget.dataset.ready = "";
}

const records = document.querySelectorAll('script[type="application/gzip"]');
document.querySelectorAll(".ggism-widget").forEach((widget, i) => replay(widget, records[i]));
for (const root of document.querySelectorAll("figure:not(.ggism-widget) > .ggism")) {
  const figure = root.innerHTML;
  mount(root, () => {})(figure);
}

// From a folder, a browser would show a notebook as text. A page may not read it there, but may load a script.
window.saveNotebook = (download, text) => {
  const href = URL.createObjectURL(new Blob([text], { type: "application/x-ipynb+json" }));
  Object.assign(document.createElement("a"), { href, download }).click();
};
for (const link of document.querySelectorAll('a[download][href^="notebooks/"]')) {
  link.onclick = (event) => {
    if (location.protocol !== "file:") return;
    event.preventDefault();
    document.head.append(Object.assign(document.createElement("script"), { src: link.href.replace(/ipynb$/, "js") }));
  };
}

const theme = document.documentElement.dataset;
document.querySelector("#theme").onclick = () => {
  theme.jpThemeLight = theme.jpThemeLight === "false";
  try { localStorage.ggismIsLight = theme.jpThemeLight; } catch {}
};
addEventListener("beforeprint", () => (theme.jpThemeLight = true));
addEventListener("afterprint", applyTheme);

const menu = document.querySelector("#menu");
addEventListener("click", ({ target }) => {
  menu?.setAttribute("aria-expanded", target === menu && menu.getAttribute("aria-expanded") === "false");
});
