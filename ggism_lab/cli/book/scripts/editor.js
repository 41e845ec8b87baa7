// A text area for Python. Its own letters are clear, and lie over a highlighted copy of them.

const INDENT = "    ";
const KEYWORDS = `False None True and as assert break class continue def del elif else except finally for from global
  if import in is lambda nonlocal not or pass raise return try while with yield`.split(/\s+/);
// Each group is named for the class that Pygments gives the lessons' own code.
const TOKEN = new RegExp(
  [
    /(?<c1>#.*)/.source,
    /(?<s2>"""[^]*?(?:"""|$)|'''[^]*?(?:'''|$)|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?)/.source,
    /(?<nf>(?<=\bdef )\w+)/.source,
    /(?<mi>\b\d[\w.]*)/.source,
    `(?<k>\\b(?:${KEYWORDS.join("|")})\\b)`,
  ].join("|"),
  "g",
);

function highlight(pre, code) {
  const pieces = [];
  let done = 0;
  for (const match of code.matchAll(TOKEN)) {
    const className = Object.keys(match.groups).find((name) => match.groups[name]);
    pieces.push(code.slice(done, match.index), Object.assign(document.createElement("span"), { className, textContent: match[0] }));
    done = match.index + match[0].length;
  }
  pre.replaceChildren(...pieces, code.slice(done), " "); // or an empty last line would have no height
  pre.parentElement.dataset.lines = code.split("\n").map((_, i) => i + 1).join("\n");
}

// As if it were typed, so that Ctrl+Z undoes it.
function typeOver(area, start, end, text) {
  area.setSelectionRange(start, end);
  if (document.activeElement === area && document.execCommand(text ? "insertText" : "delete", false, text)) return;
  area.setRangeText(text, start, end, "end");
  area.dispatchEvent(new Event("input"));
}

function lineBeforeCaret(area) {
  return area.value.slice(0, area.selectionStart).split("\n").pop();
}

function indent(area, isOutwards) {
  const { selectionStart: start, selectionEnd: end, value } = area;
  if (start === end && !isOutwards) return typeOver(area, start, end, INDENT.slice(lineBeforeCaret(area).length % 4));
  const from = start - lineBeforeCaret(area).length;
  const to = `${value}\n`.indexOf("\n", Math.max(start, end - 1));
  const lines = isOutwards ? value.slice(from, to).replace(/^ {1,4}/gm, "") : value.slice(from, to).replace(/^/gm, INDENT);
  if (lines.length === to - from) return;
  typeOver(area, from, to, lines);
  const caret = Math.max(from, start + lines.length - (to - from));
  area.setSelectionRange(...(start === end ? [caret, caret] : [from, from + lines.length]));
}

function newLine(area) {
  const line = lineBeforeCaret(area);
  const opensBlock = /^[^#]*[:([{]\s*(#.*)?$/.test(line);
  typeOver(area, area.selectionStart, area.selectionEnd, `\n${line.match(/^ */)[0]}${opensBlock ? INDENT : ""}`);
}

function startEditor(area, submit) {
  const redraw = () => highlight(area.previousElementSibling, area.value);
  let isLeaving = true; // until the student works in it, so that Tab passes through on its way down the page

  area.addEventListener("input", redraw);
  area.addEventListener("pointerdown", () => (isLeaving = false));
  area.addEventListener("input", () => (isLeaving = false));
  area.addEventListener("blur", () => (isLeaving = true));
  area.addEventListener("keydown", (event) => {
    const { key, shiftKey, ctrlKey, metaKey } = event;
    if (event.isComposing || key === "Shift" || (key === "Tab" && isLeaving)) return;
    isLeaving = key === "Escape";
    const caret = area.selectionStart;
    const isInIndent = caret === area.selectionEnd && /^( {4})+$/.test(lineBeforeCaret(area));
    if (key === "Enter" && (shiftKey || ctrlKey || metaKey)) submit();
    else if (key === "Enter") newLine(area);
    else if (key === "Tab" && !ctrlKey) indent(area, shiftKey);
    else if (key === "Backspace" && isInIndent) typeOver(area, caret - INDENT.length, caret, "");
    else return;
    event.preventDefault();
  });
  redraw();
}
