// Plays a recorded explorer with view.js, the code that draws it in a notebook. Until then it is a still.

(() => {
  const { createView, readFilm, make } = window.heatlibView;
  const INTERVAL = 60; // milliseconds for a frame, as in a notebook
  const MOST_KEPT = 24;
  const waiting = new Map(); // for each film that is on its way, what to do with it

  const load = (src, onerror) =>
    document.head.append(make("script", { src, onerror, onload: (event) => event.target.remove() }));

  window.heatlibFilm = async (name, key, packed) => {
    const bytes = Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0));
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
    waiting.get(`${name} ${key}`)(readFilm(await new Response(stream).arrayBuffer()));
  };

  // A function from the positions of the controls to a promise of their film.
  function shelf(figure) {
    const films = new Map();
    return (positions) => {
      const key = ["film", ...positions].join("-");
      const fetched = (resolve, reject) => {
        waiting.set(`${figure.id} ${key}`, resolve);
        load(`${figure.dataset.folder}${key}.js`, () => reject(films.delete(key)));
      };
      if (!films.has(key)) films.set(key, new Promise(fetched));
      const film = films.get(key);
      if (films.size > MOST_KEPT) films.delete(films.keys().next().value);
      return film;
    };
  }

  function controlFor({ label, texts, first, values }) {
    const options = texts.map((text, i) => make("option", { value: i, textContent: text }));
    const input = values ? make("input", { type: "range", max: texts.length - 1 }) : make("select", {}, ...options);
    const readout = make("output", { hidden: !values });
    const describe = () => (input.ariaValueText = readout.textContent = texts[input.value]);
    Object.assign(input, { value: first, ariaLabel: label });
    input.addEventListener("input", describe);
    describe();
    return { input, row: make("label", {}, make("span", {}, label), input, readout) };
  }

  function frameControls({ label, max, value }, redraw) {
    const input = make("input", { type: "range", max, value, ariaLabel: label });
    const button = make("button", { type: "button", textContent: "Play" });
    const track = make("div", { className: "heatlib-track" });
    let timer = null;

    function pause() {
      clearInterval(timer);
      [timer, button.textContent] = [null, "Play"];
    }
    function advance() {
      if (input.valueAsNumber === max) return pause();
      input.stepUp();
      redraw();
    }
    function set(frame) {
      pause();
      input.value = frame;
      redraw();
    }
    function play() {
      set(input.valueAsNumber === max ? 0 : input.valueAsNumber);
      [timer, button.textContent] = [setInterval(advance, INTERVAL), "Pause"];
    }
    button.addEventListener("click", () => (timer === null ? play() : pause()));
    input.addEventListener("input", () => set(input.valueAsNumber));
    const slider = make("label", {}, make("span", {}, label), make("div", {}, input, track));
    return { input, track, set, play, row: make("div", { className: "heatlib-frames" }, button, slider) };
  }

  window.heatlibAbout = async (name, about) => {
    const figure = document.getElementById(name);
    const [filmAt, controls] = [shelf(figure), about.controls.map(controlFor)];
    const positions = () => controls.map(({ input }) => Number(input.value));
    const frames = frameControls(about.slider, () => {
      view.draw();
      frames.input.ariaValueText = view.film.captions[frames.input.value];
    });
    const sandbox = figure.closest(".heatlib-sandbox") && window.heatlibSandbox(about.times);
    const [el, fault] = [make("div"), make("p", { role: "alert" })];
    const view = createView(el, {
      description: about.description,
      frame: () => frames.input.valueAsNumber,
      setFrame: frames.set,
      track: () => frames.track,
      slide(control, move) {
        const i = about.controls.findIndex((other) => other.name === control);
        const gaps = about.controls[i].values.map((value) => Math.abs(value - move(i)));
        controls[i].input.value = gaps.indexOf(Math.min(...gaps));
        controls[i].input.dispatchEvent(new Event("input"));
      },
      drew:
        sandbox &&
        ((_, stroke) => {
          view.show(sandbox.drawOn(view.film, stroke));
          frames.play();
        }),
    });

    async function change(i) {
      const wanted = positions();
      const film = await filmAt(wanted).catch(() => null);
      if (String(wanted) !== String(positions())) return;
      fault.textContent = film ? "" : "That setting could not be fetched. The picture is still of the last one.";
      if (!film) return;
      const isNewStart = view.film && film.rewinds && film.start !== view.film.start;
      view.show(sandbox ? sandbox.carryTo(film, isNewStart) : film);
      if (isNewStart) frames.set(0);
      if (i !== undefined) fetchNeighbours(i);
    }
    function fetchNeighbours(i) {
      for (const step of [1, -1]) {
        const next = positions().map((position, j) => position + step * (i === j));
        if (next[i] in about.controls[i].texts) filmAt(next).catch(() => null);
      }
    }
    controls.forEach(({ input }, i) => {
      input.addEventListener("input", () => change(i));
      for (const type of ["focus", "pointerenter"]) input.addEventListener(type, () => fetchNeighbours(i));
    });

    await change();
    if (!view.film) return;
    const panel = make("div", { className: "heatlib-controls" }, ...controls.map(({ row }) => row));
    figure.replaceChildren(panel, about.slider.max ? frames.row : "", fault, el);
  };

  const watcher = new IntersectionObserver(
    (entries) => {
      for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
        watcher.unobserve(target);
        load(`${target.dataset.folder}about.js`);
      }
    },
    { rootMargin: "400px" },
  );
  document.addEventListener("DOMContentLoaded", () =>
    document.querySelectorAll(".heatlib-recording").forEach((figure) => watcher.observe(figure)),
  );
})();
