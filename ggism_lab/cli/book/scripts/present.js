// Present: the lesson, one screen at a time. It hides and resizes the page's own cells, so widgets stay live.

const KEYS_THAT_MOVE = { ArrowRight: 1, ArrowDown: 1, PageDown: 1, " ": 1, ArrowLeft: -1, ArrowUp: -1, PageUp: -1 };
const USES_ARROWS = "input, select, textarea, [data-at]"; // data-at marks a knob
const USES_SPACE = "button, select, textarea, [role=button]";
const HEADINGS = "h1, h2, h3";
const STILLS = "div.output, figure:not(.ggism-widget)";
const LIVE_PICTURES = ".ggism-widget:not(.ggism-Predict)";
const LEAST_FIT_BESIDE_A_REMINDER = 0.3; // which keeps the type above 25 pixels
const HALVINGS_TO_FIT = 6; // which finds the size of the type to a quarter of a pixel

// A screen is a list of cells. It starts at a `slide` or a `subslide`.
function screensOf(cells) {
  const screens = [];
  for (const cell of cells) {
    if (!screens.length || cell.dataset.slide.endsWith("slide")) screens.push([]);
    screens.at(-1).push(cell);
  }
  return screens;
}

// What a screen holds back at first, in groups that each appear at one press.
function stepsOf(cells) {
  const steps = [];
  for (const cell of cells) {
    const isFragment = cell.dataset.slide === "fragment";
    for (const block of cell.querySelector(":scope > .prose")?.children ?? [cell]) {
      const isInSteps = block.matches("ol") || (isFragment && block.matches("ul"));
      const isFormula = block !== block.parentElement.firstElementChild && block.matches("p:has(> .formula:only-child)");
      if (isInSteps) steps.push(...[...block.children].map((item) => [item]));
      else if (isFragment && !isFormula) steps.push([block]);
      else steps.at(-1)?.push(block);
    }
  }
  // No screen starts blank.
  const first = cells[0].querySelector(":scope > .prose > ol:first-child > li");
  return first ? steps.slice(1) : steps;
}

const isVote = (cells) => Boolean(cells[0].querySelector(".ggism-Predict"));
const isOnlyProse = (cells) => !cells.some((cell) => cell.querySelector(`${HEADINGS}, figure, table, pre`));

// A vote, or mere prose, is shown under the last table or plain picture of its section, which it may be about.
function reminderFor(cells, earlierCells) {
  if (!isVote(cells) && !isOnlyProse(cells)) return null;
  const endsTheSearch = isVote(cells) ? `${HEADINGS}, ${STILLS}` : `${HEADINGS}, ${STILLS}, ${LIVE_PICTURES}`;
  const last = earlierCells.findLast((cell) => cell.querySelector(endsTheSearch));
  return last?.querySelector(STILLS) ? last : null;
}

function presentation(stage, bar) {
  const page = document.documentElement;
  const screens = screensOf(stage.querySelectorAll("[data-slide]"));
  const [section, counter] = bar.querySelectorAll("span");
  let number, stepsShown, start;
  let steps = [];

  const isPresenting = () => page.classList.contains("presenting");
  const fitted = () => Number(stage.style.getPropertyValue("--fit"));
  const onScreen = (selector) => stage.querySelector(`.on-screen ${selector}`);
  const stepButton = (key) => onScreen(`[data-press="${key}"]:not([aria-disabled], .held *)`);

  // present.css sizes the type and the pictures by --fit, from 0 to 1. Take the largest that leaves no overflow.
  function fit(most = 1) {
    function fits(size) {
      stage.style.setProperty("--fit", size);
      const boxes = [stage, ...stage.querySelectorAll(".on-screen :is(.formula, pre, div.output, table)")];
      return stage.scrollHeight <= stage.clientHeight && boxes.every((box) => box.scrollWidth <= box.clientWidth + 1);
    }
    if (fits(most)) return;
    let least = 0;
    for (let i = 0; i < HALVINGS_TO_FIT; i++) {
      const middle = (least + most) / 2;
      if (fits(middle)) least = middle;
      else most = middle;
    }
    fits(least);
  }

  function reveal(count) {
    stepsShown = count;
    steps.forEach((step, i) => step.forEach((part) => part.classList.toggle("held", i >= count)));
  }

  function layOut(cells, reminder) {
    for (const cell of screens.flat()) {
      cell.classList.toggle("on-screen", cells.includes(cell) || cell === reminder);
      cell.classList.toggle("reminder", cell === reminder);
    }
    fit();
  }

  function show(wanted, isWhole = false) {
    const cells = screens[wanted];
    if (!cells) return;
    number = wanted;
    reveal(Infinity); // the screen that is left, since one of its cells may be the reminder
    layOut(cells, reminderFor(cells, screens.slice(0, number).flat()));
    if (!isVote(cells) && fitted() < LEAST_FIT_BESIDE_A_REMINDER) layOut(cells, null);
    steps = stepsOf(cells);
    reveal(isWhole ? steps.length : 0);
    const isAbove = (heading) => heading.compareDocumentPosition(cells[0]) & Node.DOCUMENT_POSITION_FOLLOWING;
    const heading = [...stage.querySelectorAll(HEADINGS)].findLast(isAbove);
    section.textContent = onScreen(`:is(${HEADINGS})`) ? "" : (heading?.textContent ?? "");
    counter.textContent = `${number + 1} / ${screens.length}`;
    stage.focus({ preventScroll: true });
    stage.scrollTop = 0;
  }

  // A clicker cannot pick an answer. Any pick shows all the reasons, and present.css then hides whose pick it was.
  function closeVote(answer) {
    answer.click();
    answer.closest(".ggism-Predict").classList.add("no-pick");
  }

  function forward() {
    if (stepButton("answer.0")) closeVote(stepButton("answer.0"));
    else if (stepButton("next")) stepButton("next").click();
    else if (stepsShown < steps.length) reveal(stepsShown + 1);
    else show(number + 1);
  }

  function back() {
    if (stepsShown) reveal(stepsShown - 1);
    else if (stepButton("back")) stepButton("back").click();
    else show(number - 1, true);
  }

  function enter() {
    const top = document.querySelector("header").offsetHeight;
    const inView = screens.findIndex((cells) => cells.at(-1).getBoundingClientRect().bottom > top + 1);
    start = { number: inView < 0 ? screens.length - 1 : inView, scrollY };
    page.classList.add("presenting");
    show(start.number);
  }

  function leave() {
    page.classList.remove("presenting");
    document.querySelector("#present").focus({ preventScroll: true });
    const top = screens[number][0].getBoundingClientRect().top + scrollY - document.querySelector("header").offsetHeight;
    scrollTo(0, number === start.number ? start.scrollY : top);
  }

  function keyPressed(event) {
    const { key, target } = event;
    const isTaken = key === " " ? target.matches(USES_SPACE) : target.matches(USES_ARROWS) && !key.startsWith("Page");
    const direction = KEYS_THAT_MOVE[key];
    if (!isPresenting() || event.ctrlKey || event.altKey || event.metaKey) return;
    if (key === "Escape") return leave();
    if (!direction || isTaken || event.defaultPrevented) return;
    event.preventDefault();
    if (event.shiftKey) show(number + direction, direction < 0);
    else if (direction > 0) forward();
    else back();
  }

  addEventListener("keydown", keyPressed);
  addEventListener("resize", () => isPresenting() && fit());
  stage.addEventListener("ggism-used", ({ target }) => {
    target.classList.remove("no-pick");
    // A picture only shrinks, so that it does not swell and sink under the pointer.
    if (isPresenting()) fit(target.matches(".ggism-Predict") ? 1 : fitted());
  });
  stage.tabIndex = -1;
  [back, forward, leave].forEach((action, i) => (bar.querySelectorAll("button")[i].onclick = action));
  document.querySelector("#present").onclick = enter;
}

if (document.querySelector("#present")) presentation(document.querySelector("main"), document.querySelector("#presenter"));
