// Pan and zoom. The drawing is resized inside a box that scrolls, so scroll bars, keys and touch work as ever.

const STEP = 1.25;
const [SMALLEST, LARGEST, LARGEST_FIT] = [0.05, 4, 1.3];
const LEAST_IF_WHOLE = 0.52; // To see all of a drawing is worth somewhat smaller type.

export function mountViewport(viewport) {
  const canvas = viewport.querySelector(".canvas");
  const svg = canvas.querySelector("svg");
  const { width, height } = svg.viewBox.baseVal;
  let scale = 1;
  let untouched = true;

  function zoom(wanted, x = canvas.clientWidth / 2, y = canvas.clientHeight / 2) {
    const factor = Math.min(Math.max(wanted, SMALLEST), LARGEST) / scale;
    const [left, top] = [(canvas.scrollLeft + x) * factor - x, (canvas.scrollTop + y) * factor - y];
    scale *= factor;
    svg.setAttribute("width", Math.floor(width * scale));
    svg.setAttribute("height", Math.floor(height * scale));
    canvas.scrollTo(left, top);
  }

  function fit(least) {
    const { maxHeight } = getComputedStyle(canvas);
    const room = maxHeight.endsWith("px") ? Number.parseFloat(maxHeight) : canvas.offsetHeight;
    // Drawings grow with the type, as when presenting.
    const type = Number.parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;
    const whole = Math.min(canvas.offsetWidth / width, room / height, LARGEST_FIT * type);
    zoom(whole > Math.min(least, LEAST_IF_WHOLE) * type ? whole : least * type, 0, 0);
  }

  function command(name) {
    untouched = false;
    if (name === "fit") fit(0);
    else zoom(name === "in" ? scale * STEP : scale / STEP);
  }

  viewport.addEventListener("click", (event) => {
    const button = event.target.closest("[data-zoom]");
    if (button) command(button.dataset.zoom);
  });

  canvas.addEventListener("keydown", (event) => {
    const name = { "+": "in", "=": "in", "-": "out", 0: "fit" }[event.key];
    if (name && !event.ctrlKey && !event.metaKey) command(name);
  });

  // A pinch on a touchpad arrives as Ctrl and the wheel. The wheel alone scrolls.
  canvas.addEventListener(
    "wheel",
    (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      untouched = false;
      const box = canvas.getBoundingClientRect();
      const turn = Math.min(Math.max(-event.deltaY / 40, -1), 1);
      zoom(scale * STEP ** turn, event.clientX - box.left, event.clientY - box.top);
    },
    { passive: false },
  );

  letDrag(canvas);
  // At first it is never so small that it cannot be read.
  const fitReadably = () => untouched && fit(Number(viewport.dataset.least));
  fitReadably();
  new ResizeObserver(() => requestAnimationFrame(fitReadably)).observe(viewport);
}

function letDrag(canvas) {
  let grip;
  canvas.addEventListener("dragstart", (event) => event.preventDefault());
  canvas.addEventListener("pointerdown", (event) => {
    const onScrollBar =
      event.target === canvas && (event.offsetX > canvas.clientWidth || event.offsetY > canvas.clientHeight);
    if (event.pointerType !== "mouse" || event.button || onScrollBar) return;
    grip = { x: event.clientX, y: event.clientY, left: canvas.scrollLeft, top: canvas.scrollTop };
  });
  canvas.addEventListener("pointermove", (event) => {
    if (!grip || !event.buttons) return;
    const [across, down] = [event.clientX - grip.x, event.clientY - grip.y];
    if (Math.hypot(across, down) < 4 && !canvas.matches(".dragged")) return;
    // Once the canvas holds the pointer, letting go is no click on the box beneath it.
    canvas.setPointerCapture(event.pointerId);
    canvas.classList.add("dragged");
    canvas.scrollTo(grip.left - across, grip.top - down);
  });
  canvas.addEventListener("pointerup", () => {
    grip = undefined;
    canvas.classList.remove("dragged");
  });
}
