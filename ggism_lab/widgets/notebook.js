// Follows canvas.js in one module, and joins it to the kernel and to the notebook around it.
// JupyterLab lets a widget see its notebook. Where another program does not, the pictures still work.

const WIDGET_VIEW = "application/vnd.jupyter.widget-view+json";
const KERNEL_ENDS = ["restarting", "autorestarting", "terminating", "dead"];
const RESEND_MILLISECONDS = 2000;
const PATIENCE_MILLISECONDS = 8000;
const STOPPED = "This picture has stopped, because its kernel was restarted or shut down. " +
  "To bring it to life, choose Run ▸ Run All Cells.";
const UNANSWERED = "Python has not answered yet. If the kernel is busy, wait. If it is not, run this cell again.";

// A widget lives in its kernel, so a saved view of it would reopen as "model not found". Save only its still.
function saveStills(notebook) {
  if (notebook.savesStills) return;
  notebook.savesStills = true;
  const toJSON = notebook.toJSON.bind(notebook);
  notebook.toJSON = () => {
    const saved = toJSON();
    for (const cell of saved.cells) cell.outputs &&= cell.outputs.map(withoutView);
    return saved;
  };
}

function withoutView(output) {
  if (!output.metadata?.ggism_lab?.has_still) return output;
  const data = { ...output.data };
  delete data[WIDGET_VIEW];
  return { ...output, data };
}

// Write an answer into the cell that sets its name. Returns whether the notebook has such a cell.
function keepAnswer(code, notebook) {
  const statement = new RegExp(`^${code.dataset.answer} *=.*(\\n[ \\t)\\]}].*)*`, "m"); // with its further lines
  for (const { type, sharedModel: cell } of notebook?.cells ?? []) {
    const old = type === "code" && statement.exec(cell.getSource());
    if (!old) continue;
    if (old[0] !== code.textContent) cell.updateSource(old.index, old.index + old[0].length, code.textContent);
    return true;
  }
  return false;
}

function kernelEnded(session) {
  return new Promise((resolve) => {
    session?.statusChanged.connect((_, status) => KERNEL_ENDS.includes(status) && resolve());
    session?.kernelChanged.connect(() => resolve());
  });
}

// Grey out the whole widget, under a line that says why. With no words, take that back.
function warn(el, words) {
  const widget = el.closest(".jp-OutputArea-output > .ggism-widget") ?? el.closest(".ggism-widget") ?? el;
  widget.querySelector(":scope > .ggism-stopped")?.remove();
  if (!words) return;
  const line = Object.assign(document.createElement("div"), { className: "ggism-stopped", textContent: words });
  line.setAttribute("role", "status");
  widget.prepend(line);
}

// Returns the function that sends an event. While the kernel works, later events wait, and then go together.
function sender(model, el, ended) {
  const waiting = [];
  let [sentAt, hasEnded, patience] = [0, false, null];
  function flush() {
    sentAt = waiting.length ? Date.now() : 0;
    if (!waiting.length) return;
    patience ??= setTimeout(() => warn(el, UNANSWERED), PATIENCE_MILLISECONDS);
    model.send(waiting.splice(0));
  }
  model.on("msg:custom", () => {
    clearTimeout(patience);
    patience = null;
    warn(el, "");
    flush();
  });
  ended.then(() => {
    hasEnded = true;
    clearTimeout(patience);
    warn(el, STOPPED);
  });
  return (event) => {
    if (hasEnded) return;
    waiting.push(event);
    if (Date.now() - sentAt > RESEND_MILLISECONDS) flush();
  };
}

export default () => {
  let context, ended;
  return {
    // JupyterLab renders only the cells in sight, but it initializes every widget.
    initialize({ model }) {
      context = model.widget_manager?.context;
      ended = kernelEnded(context?.sessionContext);
      if (context) saveStills(context.model);
    },
    render({ model, el }) {
      const show = mount(el, sender(model, el, ended));
      model.on("change:html", () => {
        show(model.get("html"));
        const code = el.querySelector("[data-answer]");
        if (code) el.classList.toggle("is-kept", keepAnswer(code, context?.model));
      });
      show(model.get("html"));
    },
  };
};
