// Shows a view's HTML, and reports what the pointer and the keys do. It knows nothing of the lessons.

const PLAY_MILLISECONDS = 1100;
const PIXELS_OF_A_TAP = 6; // a hand that moves less than this means to press, and not to drag
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowDown: [0, -1], ArrowUp: [0, 1] };

// Change the old nodes into the new ones in place, so that CSS can make the change glide.
function morph(parent, fresh) {
  const olds = [...parent.childNodes];
  const news = [...fresh.childNodes];
  olds.slice(news.length).forEach((old) => old.remove());
  news.forEach((node, i) => {
    const old = olds[i];
    if (!old) return parent.append(node);
    if (old.isEqualNode(node)) return;
    const isSameThing = old.dataset?.key?.split(".")[0] === node.dataset?.key?.split(".")[0];
    if (old.nodeName !== node.nodeName || !old.attributes || !isSameThing) return old.replaceWith(node);
    for (const { name } of [...old.attributes]) if (!node.hasAttribute(name)) old.removeAttribute(name);
    for (const { namespaceURI, name, value } of node.attributes) {
      if (old.getAttribute(name) !== value) old.setAttributeNS(namespaceURI, name, value);
    }
    morph(old, node);
  });
}

function nearest(pairs, column, target) {
  const distances = pairs.map((pair) => Math.abs(pair[column] - target));
  return distances.indexOf(Math.min(...distances));
}

// Returns the function that shows a view. `send` is called with each event.
export function mount(root, send) {
  root.classList.add("ggism");
  root.dataset.lmSuppressShortcuts = true; // or JupyterLab takes Enter and the arrow keys for itself
  root.innerHTML = '<div></div><div class="tip" hidden><b></b><span></span></div>';
  const [page, tip] = root.children;
  const unique = `ggism-${Math.random().toString(36).slice(2)}-`;
  let pointed, justPressed, dragging, lastDrag, nudged, playing;

  function light() {
    for (const element of page.querySelectorAll("[data-lit]")) delete element.dataset.lit;
    const key = pointed?.isConnected && pointed.dataset.key;
    const parts = key ? [...page.querySelectorAll(`[data-key="${key}"]`)] : [];
    const told = pointed?.dataset.name ? pointed : parts.find((part) => part.dataset.name);
    const keys = new Set([key, ...(told?.dataset.links?.split(" ") ?? [])]);
    for (const element of page.querySelectorAll("[data-key]")) {
      if (keys.has(element.dataset.key)) element.dataset.lit = "";
    }
    tip.hidden = !(key && told) || Boolean(dragging) || key === justPressed; // or it would hide the change
    tip.firstChild.textContent = told?.dataset.name ?? "";
    tip.lastChild.textContent = told?.dataset.about ?? "";
  }

  function point(element, x, y) {
    pointed = element?.closest("[data-key]");
    if (pointed?.dataset.key !== justPressed) justPressed = null;
    light();
    const box = root.getBoundingClientRect();
    const picture = (pointed?.closest("svg") ?? root).getBoundingClientRect();
    // The tip goes towards the nearer edge of the picture, so that it hides little of it.
    const [above, below] = [y - box.top - 18 - tip.offsetHeight, y - box.top + 24];
    const goesBelow = y > (picture.top + picture.bottom) / 2 ? below + tip.offsetHeight < box.height : above < -8;
    tip.style.left = `${Math.max(0, Math.min(x - box.left + 12, box.width - tip.offsetWidth))}px`;
    tip.style.top = `${goesBelow ? below : Math.max(above, 0)}px`;
  }

  function play(button) {
    clearInterval(playing);
    playing = button && setInterval(() => repeat(button), PLAY_MILLISECONDS);
    root.classList.toggle("playing", Boolean(playing));
    if (button) repeat(button);
  }

  function repeat(button) {
    if (button.isConnected && !button.hasAttribute("aria-disabled")) send(["press", button.dataset.press]);
    else play(null);
  }

  function press(element) {
    if (element.closest("[data-full-screen]")) return toggleFullScreen();
    const target = element.closest("[data-press]:not([aria-disabled])");
    if (!target) return;
    justPressed = target.dataset.key;
    const repeats = "repeats" in target.dataset;
    play(repeats && !playing ? target : null);
    if (!repeats) send(["press", target.dataset.press]);
  }

  function toggleFullScreen() {
    if (document.fullscreenElement) return document.exitFullscreen();
    const widget = root.closest(".ggism-widget");
    const scale = Math.min(screen.width / (page.offsetWidth + 40), screen.height / (widget.offsetHeight + 60));
    widget.style.setProperty("--full-width", `${page.offsetWidth * Math.max(scale, 1)}px`);
    widget.style.setProperty("--full-scale", Math.max(scale, 1));
    widget.requestFullscreen?.();
  }

  function dragTo({ clientX, clientY }) {
    const { picture, key, tap } = dragging;
    if (tap && Math.hypot(clientX - tap.clientX, clientY - tap.clientY) < PIXELS_OF_A_TAP) return;
    dragging.tap = null;
    const [xs, ys] = JSON.parse(picture.dataset.grid);
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(picture.getScreenCTM().inverse());
    const event = ["drag", key, xs[nearest(xs, 1, x)][0], ys[nearest(ys, 1, y)][0]];
    if (String(event) !== lastDrag) send(event);
    lastDrag = String(event);
  }

  function nudge(element, arrow) {
    // The next key may come before the view that answers this one.
    const isAhead = nudged?.element === element && Date.now() - nudged.time < 1500;
    const at = isAhead ? nudged.to : element.dataset.at.split(" ").map(Number);
    const to = JSON.parse(element.closest("svg").dataset.grid).map((pairs, axis) => {
      return pairs[Math.max(0, Math.min(nearest(pairs, 0, at[axis]) + arrow[axis], pairs.length - 1))][0];
    });
    nudged = { element, to, time: Date.now() };
    justPressed = element.dataset.key;
    send(["drag", element.dataset.drag, ...to]);
  }

  const listeners = {
    click: (event) => press(event.target),
    pointerdown(event) {
      nudged = null;
      const handle = event.button === 0 && event.target.closest("[data-drag]");
      if (handle) {
        [dragging, lastDrag] = [{ picture: handle.closest("svg"), key: handle.dataset.drag }, null];
        if (handle.dataset.press) dragging.tap = { handle, clientX: event.clientX, clientY: event.clientY };
        page.setPointerCapture(event.pointerId);
        dragTo(event);
      }
      point(event.target, event.clientX, event.clientY);
    },
    pointermove: (event) => (dragging ? dragTo(event) : point(event.target, event.clientX, event.clientY)),
    pointerup: () => dragging?.tap && press(dragging.tap.handle),
    lostpointercapture() {
      dragging = null;
      point(null);
    },
    pointerleave: (event) => event.pointerType === "touch" || point(null),
    touchstart: (event) => event.target.closest("[data-drag]") && event.preventDefault(), // or the page scrolls
    focusin({ target }) {
      const box = target.getBoundingClientRect();
      if (target.matches(":focus-visible")) point(target, box.left + box.width / 2, box.bottom - 14);
    },
    focusout: () => point(null),
    keydown(event) {
      if (event.key === "Escape") return point(null);
      if (event.shiftKey || event.ctrlKey) return;
      if (["Enter", " "].includes(event.key) && event.target.matches("[role=button]")) press(event.target);
      else if (ARROWS[event.key] && event.target.dataset.at) nudge(event.target, ARROWS[event.key]);
      else return;
      event.preventDefault();
    },
  };
  for (const [type, listener] of Object.entries(listeners)) page.addEventListener(type, listener);

  return function show(html) {
    const focused = page.contains(document.activeElement) && document.activeElement.dataset.key;
    const fresh = document.createElement("template");
    fresh.innerHTML = html.split("</svg>").map((part, i) => part.replaceAll("ggism-id-", `${unique}${i}-`)).join("</svg>");
    // The words keep the most room that they have needed, so that the page does not jump.
    root.style.setProperty("--words-height", `${page.querySelector(".words")?.offsetHeight ?? 0}px`);
    morph(page, fresh.content);
    if (focused && document.activeElement.dataset.key !== focused) {
      page.querySelector(`[data-key="${focused}"][tabindex]`)?.focus({ preventScroll: true });
    }
    light();
  };
}
