// The rod of the front page, on which the reader can draw. With no kernel, its Fourier series is summed here.
// The rod is one unit long, and both its ends are held at zero or both insulated. `times` are κt/L².

window.heatlibSandbox = (times) => {
  const { row, toShare, fromShare } = window.heatlibView;
  const MODES = 200; // the last has died away by the first time after zero
  let drawn = null; // the start: the positions x, and the temperatures f

  const graphOf = (film) => film.areas.find((area) => area.role === "graph");

  // The points must be in order of x.
  function interpolate(xs, values, places) {
    let i = 0;
    return places.map((x) => {
      while (i < xs.length - 2 && xs[i + 1] <= x) i++;
      return values[i] + (values[i + 1] - values[i]) * Math.max(0, Math.min(1, (x - xs[i]) / (xs[i + 1] - xs[i]) || 0));
    });
  }

  // Of cos(kx − phase), exactly, for f joined by straight lines.
  function coefficient({ x, f }, k, phase) {
    let integral = 0;
    for (let i = 0; i + 1 < x.length; i++) {
      const [width, from, to] = [x[i + 1] - x[i], k * x[i] - phase, k * x[i + 1] - phase];
      if (!k) integral += (Math.cos(phase) * width * (f[i] + f[i + 1])) / 2;
      else if (width) {
        const slope = (f[i + 1] - f[i]) / width;
        integral += (f[i + 1] * Math.sin(to) - f[i] * Math.sin(from)) / k + (slope * (Math.cos(to) - Math.cos(from))) / k ** 2;
      }
    }
    return k ? 2 * integral : integral;
  }

  // A copy of the film, for the drawn start. Its curves are the start, the steady state and the temperature now.
  function solved(original) {
    const areas = original.areas.map((area) => ({ ...area, marks: area.marks.map(({ image, ...mark }) => mark) }));
    const film = structuredClone({ ...original, areas });
    const graph = graphOf(film);
    const [start, steady, now] = graph.probes;
    const [x, isHeld] = [now.x.values, film.settings[1] === 0];
    const phase = isHeld ? Math.PI / 2 : 0;
    const modes = Array.from({ length: MODES }, (_, n) => n * Math.PI).map((k) => {
      const size = coefficient(drawn, k, phase);
      return { k, values: x.map((at) => size * Math.cos(k * at - phase)) };
    });
    const shares = (values) => values.map((value) => toShare(graph.axes[1], value));
    start.y.values.set(shares(interpolate(drawn.x, drawn.f, x)));
    steady.y.values.set(shares(modes[0].values));
    times.forEach((t, frame) => {
      const sum = new Float32Array(x.length);
      for (const { k, values } of modes) {
        const decay = Math.exp(-k * k * t);
        if (decay > 1e-9) for (let i = 0; i < x.length; i++) sum[i] += decay * values[i];
      }
      row(now.y, frame).set(t ? shares(sum) : start.y.values);
    });

    const glow = (role) => film.areas.find((area) => area.role === role).marks[0];
    const columns = glow("body").shades.shape[2];
    const cells = Float32Array.from({ length: columns }, (_, i) => (i + 0.5) / columns);
    times.forEach((_, frame) => {
      const shades = interpolate(x, row(now.y, frame), cells);
      for (const role of ["body", "map"]) glow(role).shades.values.set(shades, frame * columns);
    });
    graph.marks = graph.marks.filter((mark) => !mark.is_wide_only); // these names were placed for other curves
    for (const area of film.areas) area.hidden = null;
    return film;
  }

  return {
    drawOn(film, stroke) {
      const { probes, axes } = graphOf(film);
      const [x, shares] = [probes[0].x.values, probes[0].y.values.slice()];
      stroke.slice(1).forEach(([x1, y1], i) => {
        const [x0, y0] = stroke[i];
        x.forEach((at, j) => {
          if (x0 !== x1 && (at - x0) * (at - x1) <= 0) shares[j] = y0 + ((y1 - y0) * (at - x0)) / (x1 - x0);
        });
      });
      drawn = { x, f: shares.map((share) => fromShare(axes[1], share)) };
      return solved(film);
    },
    carryTo(film, isNewStart) {
      if (isNewStart) drawn = null;
      return drawn ? solved(film) : film;
    },
  };
};
