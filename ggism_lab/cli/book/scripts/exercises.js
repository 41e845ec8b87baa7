// Ties an exercise's editor, buttons and verdict to the book's Python, and to what the browser has stored.

const NOT_STORED = "This browser does not let the page keep your answer. Download your notebook before you leave.";

// The code cells above an exercise, with the student's earlier answers in them.
async function cellsAbove(exercise) {
  const { cells } = await myNotebook();
  const above = cells.slice(0, cells.findIndex(({ id }) => id === exercise.dataset.cell));
  return above.filter((cell) => cell.cell_type === "code").map((cell) => [cell.source].flat().join(""));
}

function startExercise(exercise) {
  const { number, checked } = exercise.dataset;
  const [area, check, stop, reset, progress, keys, printed, verdict] =
    ["textarea", ".check", ".stop", ".reset", "progress", ".keys", ".printed", ".verdict"].map((part) => exercise.querySelector(part));
  let isChecking = false;

  function showWork() {
    const work = storedWork(number);
    verdict.textContent = work.verdict ?? "";
    verdict.dataset.mark = work.verdict?.[0] ?? "";
    [printed.textContent, printed.hidden] = [work.printed ?? "", !work.printed];
    showIfStale();
  }

  function showIfStale() {
    verdict.classList.toggle("stale", !isChecking && storedWork(number).checkedCode !== area.value);
  }

  function report(words, fraction) {
    if (!isChecking) return;
    [verdict.textContent, verdict.dataset.mark, printed.hidden] = [words, "", true];
    if (fraction === null) progress.removeAttribute("value");
    else progress.value = fraction;
  }

  function setChecking(value) {
    if (document.activeElement === stop) check.focus();
    [isChecking, stop.hidden, progress.hidden, check.ariaDisabled] = [value, !value, !value, value];
    showIfStale();
  }

  async function submit() {
    if (isChecking) return;
    const code = area.value;
    const stopped = new Promise((_, reject) => (stop.onclick = () => reject(new Error("You stopped the check."))));
    setChecking(true);
    report("Checking…", null);
    let result;
    try {
      result = await markInPython({ number, code, checked, cells: await cellsAbove(exercise) }, report, stopped);
    } catch (error) {
      result = { verdict: `${error.message === OVERDUE ? "✗" : "⚠"} ${error.message}`, printed: "" };
    }
    storeWork(number, { ...result, checkedCode: code });
    setChecking(false);
    showWork();
  }

  area.value = storedWork(number).code ?? area.defaultValue;
  area.addEventListener("input", () => {
    // An untouched stub is not stored, so that a later book can change it.
    const isStored = storeWork(number, { code: area.value === area.defaultValue ? undefined : area.value });
    if (!isStored) Object.assign(keys, { textContent: NOT_STORED, className: "note" });
    showIfStale();
  });
  startEditor(area, submit);
  check.onclick = submit;
  reset.onclick = () => {
    area.focus(); // so that Ctrl+Z brings the answer back
    typeOver(area, 0, area.value.length, area.defaultValue);
  };
  showWork();
}

// A picture that takes an answer shows it as a line of Python. That line goes into the exercise's box.
function copyAnswer({ target: widget }) {
  const line = widget.querySelector("[data-answer]");
  const area = line && document.querySelector(`.exercise[data-checked="${line.dataset.answer}"] textarea`);
  if (!area) return;
  const old = area.value.match(new RegExp(`^${line.dataset.answer} *=.*(\\n[ \\])}].*)*`, "m"));
  if (old) typeOver(area, old.index, old.index + old[0].length, line.textContent);
  else typeOver(area, area.value.length, area.value.length, `\n${line.textContent}`);
}

document.querySelectorAll(".exercise").forEach(startExercise);
addEventListener("ggism-used", copyAnswer);
