// Draws curves and fields over a picture of the axes. Every frame is already here, so changing frame needs no kernel.

const copy = (view) => view.buffer.slice(view.byteOffset, view.byteOffset + view.byteLength);

function unpack(mark) {
  if (mark.kind !== "image")
    return { ...mark, x: new Float32Array(copy(mark.x)), y: new Float32Array(copy(mark.y)) };
  return { ...mark, cells: new Uint8Array(copy(mark.cells)), palette: new Uint32Array(copy(mark.palette)) };
}

// A curve has one row of points for each frame, or one row for all.
function row(values, points, frame) {
  const start = Math.min(frame * points, values.length - points);
  return values.subarray(start, start + points);
}

function paint(pen, image, frame) {
  const [rows, columns] = image.shape;
  const colours = Uint32Array.from(row(image.cells, rows * columns, frame), (cell) => image.palette[cell]);
  const small = new OffscreenCanvas(columns, rows);
  small.getContext("2d").putImageData(new ImageData(new Uint8ClampedArray(colours.buffer), columns), 0, 0);
  pen.drawImage(small, ...image.box);
}

function stroke(pen, curve, frame) {
  const x = row(curve.x, curve.points, frame);
  const y = row(curve.y, curve.points, frame);
  pen.beginPath();
  let down = false;
  for (let i = 0; i < curve.points; i++) {
    if (Number.isNaN(x[i] + y[i])) {
      down = false;
    } else if (curve.kind === "dots") {
      pen.moveTo(x[i], y[i]);
      pen.arc(x[i], y[i], curve.size / 2, 0, 2 * Math.PI);
    } else {
      if (down) pen.lineTo(x[i], y[i]);
      else pen.moveTo(x[i], y[i]);
      down = true;
    }
  }
  pen.globalAlpha = curve.opacity;
  pen.fillStyle = pen.strokeStyle = curve.colour;
  pen.lineWidth = curve.size;
  pen.lineJoin = "round";
  pen.setLineDash(curve.dashes.map((dash) => dash * curve.size));
  if (curve.kind === "line") pen.stroke();
  else pen.fill();
}

// ipywidgets leaves its sliders and buttons unnamed, and JupyterLab takes the arrow keys away from a menu.
function suitKeyboard(explorer) {
  for (const slider of explorer.querySelectorAll(".widget-slider"))
    slider.querySelector("[role=slider]")?.setAttribute("aria-label", slider.querySelector("label").textContent);
  const names = ["Play or pause", "Stop", "Repeat"];
  explorer.querySelectorAll(".widget-play button").forEach((button, i) => button.setAttribute("aria-label", names[i]));
  for (const menu of explorer.querySelectorAll("select")) menu.dataset.lmSuppressShortcuts = "true";
  explorer.addEventListener("keydown", turnSlide, true);
}

// A lecturer's clicker sends Page Up and Page Down. They must turn the slide, and not move the last control used.
function turnSlide(event) {
  if (!event.key?.startsWith("Page") || !event.target.closest(".jp-Deck")) return;
  event.stopPropagation();
  event.preventDefault();
  event.target.blur();
  document.body.dispatchEvent(new KeyboardEvent("keydown", event));
}

function render({ model, el }) {
  const [width, height] = model.get("size");
  const caption = document.createElement("div");
  caption.className = "heatlib-caption";
  caption.style.cssText =
    "font-size: var(--heatlib-caption-size, 16px); line-height: 1.5; min-height: 1.5em; white-space: pre-wrap;" +
    "font-variant-numeric: tabular-nums; color: var(--jp-ui-font-color0, black)";
  caption.setAttribute("aria-live", "polite");
  const canvas = document.createElement("canvas");
  canvas.className = "heatlib-canvas";
  canvas.setAttribute("role", "img");
  canvas.setAttribute("aria-label", model.get("description"));
  canvas.style.cssText = `display: block; width: 100%; aspect-ratio: ${width} / ${height}`;
  el.append(caption, canvas);

  let shown = null; // the axes and the curves change together, once the picture of the axes is decoded
  let latest = 0;

  function draw() {
    if (!shown || !canvas.clientWidth) return;
    const frame = Math.min(model.get("frame"), shown.captions.length - 1);
    const scale = (canvas.clientWidth / width) * Math.max(2, window.devicePixelRatio);
    const pixels = Math.round(width * scale);
    if (canvas.width !== pixels) [canvas.width, canvas.height] = [pixels, Math.round(height * scale)];
    const pen = canvas.getContext("2d");
    pen.setTransform(scale, 0, 0, scale, 0, 0);
    pen.drawImage(shown.axes, 0, 0, width, height);
    for (const mark of shown.marks) {
      pen.save();
      pen.beginPath();
      pen.rect(...mark.clip);
      pen.clip();
      (mark.kind === "image" ? paint : stroke)(pen, mark, frame);
      pen.restore();
    }
    caption.textContent = shown.captions[frame];
  }

  let backdrop, axes;
  async function load() {
    const turn = ++latest;
    if (backdrop !== model.get("backdrop")) {
      backdrop = model.get("backdrop");
      axes = createImageBitmap(new Blob([backdrop], { type: "image/png" }));
    }
    const { strokes, captions } = model.get("film");
    const marks = strokes.map(unpack);
    const decoded = await axes;
    if (turn !== latest) return;
    shown = { axes: decoded, marks, captions };
    draw();
  }

  model.on("change:film", load);
  model.on("change:backdrop", load);
  model.on("change:frame", draw);
  const watcher = new ResizeObserver(() => {
    if (el.closest(".heatlib-explorer")) suitKeyboard(el.closest(".heatlib-explorer"));
    draw();
  });
  watcher.observe(canvas);
  load();
  return () => watcher.disconnect();
}

export default { render };
