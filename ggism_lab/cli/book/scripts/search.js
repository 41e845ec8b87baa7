// Looks for the typed words in the index that search.py wrote, which is loaded when the box is first used.

const MOST_RESULTS = 20;
const LETTERS_AROUND = 70;

// Without case, accents or the difference between dashes. Each letter stays one, so that positions agree.
function folded(text) {
  return text.replace(/[^ -~]/g, (letter) => letter.normalize("NFD")[0]).replace(/[-–—]/g, " ").replace(/’/g, "'").toLowerCase();
}

// 0 if a word is missing. A term or a heading that is the very phrase comes first.
function relevance(entry, words) {
  const [title, text, phrase] = [folded(entry.title), folded(entry.text), words.join(" ")];
  if (!words.every((word) => title.includes(word) || text.includes(word))) return 0;
  const isInTitle = words.every((word) => title.includes(word));
  if (entry.kind === "term" && !isInTitle) return 0; // its section has the same words
  const uses = text.split(phrase).length - 1;
  return 1 + 100 * (title === phrase) + 50 * isInTitle + 20 * (entry.kind !== "section" && isInTitle) + Math.min(uses, 10);
}

function resultFor(entry, words) {
  const text = folded(entry.text);
  const found = [words.join(" "), ...words].find((part) => text.includes(part)) ?? "";
  const start = text.indexOf(found);
  const end = start + found.length;
  const before = start > LETTERS_AROUND ? `… ${entry.text.slice(start - LETTERS_AROUND, start).replace(/^\S* /, "")}` : entry.text.slice(0, start);
  const after = entry.text.length > end + LETTERS_AROUND ? `${entry.text.slice(end, end + LETTERS_AROUND).replace(/ \S*$/, "")} …` : entry.text.slice(end);
  const element = (tag, ...children) => {
    const made = document.createElement(tag);
    made.append(...children);
    return made;
  };
  const where = element("small", entry.kind === "term" ? `defined in ${entry.lesson}` : entry.lesson);
  const excerpt = element("span", before, element("mark", entry.text.slice(start, end)), after);
  return Object.assign(element("a", element("b", entry.title), " ", where, excerpt), { href: entry.link });
}

function startSearch(form) {
  const [box, results] = form.children;
  const [summary, list] = results.children;
  let index;

  async function search() {
    let entries;
    try {
      entries = await (index ??= load("search.js"));
    } catch (error) {
      [index, results.hidden, summary.textContent] = [null, false, error.message];
      return;
    }
    const words = folded(box.value).split(/\s+/).filter(Boolean);
    results.hidden = !words.length;
    const scored = words.length ? entries.map((entry) => [relevance(entry, words), entry]) : [];
    const found = scored.filter(([score]) => score).sort((a, b) => b[0] - a[0]);
    list.replaceChildren(...found.slice(0, MOST_RESULTS).map(([, entry]) => resultFor(entry, words)));
    summary.textContent = found.length > MOST_RESULTS ? `The best ${MOST_RESULTS} of ${found.length} results`
      : ["Nothing in the book has all of those words.", "1 result"][found.length] ?? `${found.length} results`;
  }

  box.oninput = box.onfocus = search;
  form.onsubmit = (event) => {
    event.preventDefault();
    search().then(() => list.firstChild?.click());
  };
  form.onkeydown = (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const stops = [box, ...list.children];
    if (step) {
      stops[stops.indexOf(event.target) + step]?.focus();
      event.preventDefault();
    } else if (event.key === "Escape") {
      [box.value, results.hidden] = ["", true];
      box.focus();
    }
  };
  addEventListener("click", ({ target }) => (results.hidden ||= target !== box));
  addEventListener("focusin", ({ target }) => (results.hidden ||= !form.contains(target)));
}

startSearch(document.querySelector("#search"));
