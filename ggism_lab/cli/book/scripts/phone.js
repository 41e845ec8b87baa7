// On a phone, a picture is as large as its labels and its things to press need, and scrolls if it must.
// A wide one may come with a narrow layout, from narrow.py.

const PHONE = matchMedia("screen and (max-width: 560px), screen and (pointer: coarse) and (max-width: 1100px)");
// In pixels, with a little to spare for rounding.
const LEAST_LABEL = 10.02;
const LEAST_TARGET = 24.2;
const LARGEST_SCALE = 3; // things that lie on top of each other are not parted by any scale
const WIDEST_UPRIGHT = 560; // a phone that is turned sideways has room for the wide layouts
const KNOB_FROM_EDGE = 32;
const SCROLL_BUTTONS = `<div class="more">
  <button data-scroll="-1" aria-label="Scroll the picture left">←</button> The picture is wider than the screen
  <button data-scroll="1" aria-label="Scroll the picture right">→</button></div>`;

// Pictures are measured here, because those on the page may be gliding.
const bench = Object.assign(document.createElement("div"), { className: "bench" });

function middleOf(box) {
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}

// The fewest pixels to a point at which each label can be read, and each target has a disc to itself.
function leastScale(picture, middles) {
  const labels = [...picture.querySelectorAll("text")].map((text) => parseFloat(text.style.fontSize));
  const gaps = middles.flatMap((a, i) => middles.slice(i + 1).map((b) => Math.hypot(a.x - b.x, a.y - b.y)));
  return Math.max(LEAST_LABEL / Math.min(...labels), Math.min(LEAST_TARGET / Math.min(...gaps), LARGEST_SCALE), 0.5);
}

// A picture's HTML in a frame, with an invisible disc on each target. `scales` has what its earlier views needed.
function framed(html, place, scales, room) {
  bench.innerHTML = html;
  const picture = bench.firstChild;
  const { width, height } = picture.viewBox.baseVal;
  const targets = [...picture.querySelectorAll("[tabindex]")];
  const middles = targets.map((target) => middleOf(target.getBBox()));
  const key = String([place, width, height]);
  const scale = Math.max(leastScale(picture, middles), scales.get(key) ?? 0); // or the page would jump
  scales.set(key, scale);
  targets.forEach((target, i) => {
    const { x, y } = middles[i];
    target.insertAdjacentHTML("beforeend", `<circle class="pad" cx="${x}" cy="${y}" r="${LEAST_TARGET / 2 / scale}"/>`);
  });
  const least = Math.ceil(width * scale);
  const sizes = `--least: ${least}px; ${picture.getAttribute("style")}`;
  return `<div class="frame" style="${sizes}"><div class="scroller">${bench.innerHTML}</div>${least > room ? SCROLL_BUTTONS : ""}</div>`;
}

// Scroll just far enough to show a knob that has moved, so that a slider or a drag can lead past the edge.
function follow(knob) {
  const scroller = knob.closest(".scroller");
  const pad = knob.querySelector(".pad");
  const x = new DOMPoint(pad.cx.baseVal.value).matrixTransform(pad.getScreenCTM()).x;
  const { left, right } = scroller.getBoundingClientRect();
  scroller.scrollLeft += Math.min(x - left - KNOB_FROM_EDGE, 0) + Math.max(x - right + KNOB_FROM_EDGE, 0);
}

// As `mount`, but the function that it returns takes a view in both layouts, and fits it to a phone.
function mountForAnyScreen(root, send) {
  const show = mount(root, send);
  const scales = new Map();
  let shown, room;

  function showFitted(wide, narrow) {
    [shown, room] = [[wide, narrow], PHONE.matches && root.clientWidth];
    if (!room) return show(wide);
    const html = room <= WIDEST_UPRIGHT ? narrow : wide;
    const knobs = () => [...root.querySelectorAll("[data-at]")];
    const before = knobs().map((knob) => knob.dataset.at);
    document.body.append(bench);
    let place = 0;
    const fitted = html.replace(/<svg .*?<\/svg>/gs, (picture) => framed(picture, place++, scales, room));
    bench.remove();
    show(fitted);
    const moved = knobs().filter((knob, i) => knob.dataset.at !== before[i]);
    if (moved.length === 1) follow(moved[0]);
  }

  root.addEventListener("click", ({ target }) => {
    if (!target.dataset.scroll) return;
    const scroller = target.closest(".frame").firstChild;
    scroller.scrollBy(0.7 * scroller.clientWidth * target.dataset.scroll, 0);
  });

  function refit() {
    if (room === (PHONE.matches && root.clientWidth)) return;
    root.style.removeProperty("--words-height"); // what the words needed at another width
    showFitted(...shown);
  }

  addEventListener("resize", refit);
  PHONE.addEventListener("change", refit);
  return showFitted;
}
