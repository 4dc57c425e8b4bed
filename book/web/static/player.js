// Plays a recorded explorer with canvas.js, the code that draws it in a notebook. Until then it is a still.

(() => {
  const INTERVAL = 60; // milliseconds for a frame, as in a notebook
  const NARROW = 560; // pixels below which the panels go one above the other

  function unpack(value) {
    if (value?.base64 !== undefined)
      return new DataView(Uint8Array.from(atob(value.base64), (letter) => letter.charCodeAt(0)).buffer);
    if (Array.isArray(value)) return value.map(unpack);
    if (value && typeof value === "object")
      return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, unpack(part)]));
    return value;
  }

  const make = (tag, properties = {}) => Object.assign(document.createElement(tag), properties);

  function controls(state, redraw) {
    const last = state.film.captions.length - 1;
    const slider = make("input", { type: "range", min: 0, max: last, value: state.frame });
    const button = make("button", { type: "button", textContent: "Play" });
    let timer = null;

    function show(frame) {
      slider.value = state.frame = frame;
      slider.setAttribute("aria-valuetext", state.film.captions[frame]);
      redraw();
    }
    function pause() {
      clearInterval(timer);
      [timer, button.textContent] = [null, "Play"];
    }
    function play() {
      if (state.frame === last) show(0);
      timer = setInterval(() => (state.frame < last ? show(state.frame + 1) : pause()), INTERVAL);
      button.textContent = "Pause";
    }
    button.addEventListener("click", () => (timer === null ? play() : pause()));
    slider.addEventListener("input", () => {
      pause();
      show(Number(slider.value));
    });
    const label = make("label", { textContent: state.label });
    label.append(slider);
    const row = make("div", { className: "heatlib-controls" });
    row.append(button, label);
    return last ? [row] : [];
  }

  window.heatlibPlay = (name, packed) => {
    const figure = document.querySelector(`.heatlib-recording[data-name="${name}"]`);
    const [state, listeners, el] = [unpack(packed), {}, make("div")];
    figure.querySelector("img").replaceWith(...controls(state, () => listeners["change:frame"]()), el);
    const model = { get: (key) => state[key], on: (event, listener) => (listeners[event] = listener) };
    window.heatlibCanvas.render({ model, el });
  };

  // The frames are large, so each explorer's are loaded only as it comes into view.
  const watcher = new IntersectionObserver(
    (entries) => {
      for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
        watcher.unobserve(target);
        const shape = target.clientWidth < NARROW ? "narrow" : "wide";
        document.head.append(make("script", { src: `${target.dataset.folder}${target.dataset.name}-${shape}.js` }));
      }
    },
    { rootMargin: "400px" },
  );
  document.addEventListener("DOMContentLoaded", () =>
    document.querySelectorAll(".heatlib-recording").forEach((figure) => watcher.observe(figure)),
  );
})();
