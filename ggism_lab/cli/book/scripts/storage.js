// A student's work on an exercise, kept in the browser: `code` as it was last typed, and the last check's
// `checkedCode`, `printed` and `verdict`. Later books must go on reading this.

const unsaved = new Map(); // for a browser that forbids storage, or whose storage is full

function storedWork(number) {
  try {
    return unsaved.get(number) ?? JSON.parse(localStorage.getItem(`ggism-exercise-${number}`)) ?? {};
  } catch {
    return {};
  }
}

// Returns whether the work will still be there at the next visit.
function storeWork(number, changes) {
  const work = { ...storedWork(number), ...changes };
  try {
    localStorage.setItem(`ggism-exercise-${number}`, JSON.stringify(work));
    unsaved.delete(number);
  } catch {
    unsaved.set(number, work);
  }
  return !unsaved.has(number);
}
