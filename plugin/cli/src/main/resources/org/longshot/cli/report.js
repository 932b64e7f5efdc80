// Draws each figure from its data-plot attribute. On a logarithmic axis the values are decimal
// logarithms already, so that probabilities beyond the range of a double can be drawn too.
"use strict";
(() => {
  const colour = (name) => getComputedStyle(document.documentElement).getPropertyValue("--" + name);
  const digits = (v) => String(Number(v.toPrecision(4)));

  function power(log) {
    if (log > -3 && log < 4) return digits(10 ** log);
    const exponent = Math.floor(log + 1e-5);
    return digits(10 ** (log - exponent)) + "e" + exponent;
  }

  // Whole decades where there is room for them, and round values within a narrower range.
  function logTicks(min, max, most) {
    const ticks = [];
    if (max - min >= 3) {
      const step = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1e3].find((s) => (max - min) / s <= most) || 1e4;
      for (let t = Math.ceil(min / step) * step; t <= max; t += step) ticks.push(t);
    } else if (max - min >= 0.7) {
      for (let e = Math.floor(min); e <= max; e++) ticks.push(...[1, 2, 5].map((m) => e + Math.log10(m)));
    } else {
      const base = Math.floor(min);
      const [low, high] = [10 ** (min - base), 10 ** (max - base)];
      const unit = 10 ** Math.floor(Math.log10((high - low) / most));
      const step = unit * [1, 2, 5, 10].find((m) => (high - low) / (m * unit) <= most);
      for (let i = Math.ceil(low / step); i * step <= high; i++) ticks.push(base + Math.log10(i * step));
    }
    return ticks.filter((t) => t >= min && t <= max);
  }

  function reader(axis) {
    if (axis.names) return (v) => axis.names[v] ?? "";
    return axis.log ? power : digits;
  }

  function axisOptions(axis, horizontal) {
    const options = {
      label: axis.label,
      labelSize: 22,
      size: horizontal ? 32 : 68,
      stroke: colour("muted"),
      grid: { stroke: colour("rule"), width: 1 },
      ticks: { show: false },
      values: (plot, ticks) => ticks.map(reader(axis)),
    };
    if (axis.names) options.splits = () => axis.names.map((name, i) => i);
    if (axis.log) {
      options.splits = (plot, i, min, max) => logTicks(min, max, horizontal ? plot.width / 100 : 7);
    }
    return options;
  }

  function padded(min, max, share, least) {
    const margin = Math.max((max - min) * share, least);
    return [min - margin, max + margin];
  }

  function seriesOptions(series, count, read) {
    const value = (plot, v) => (v == null ? "" : read(v));
    if (series.style === "bound") {
      const points = { show: count === 1, size: 4, fill: colour("estimate") };
      return { label: series.label, class: "bound", stroke: "transparent", spanGaps: true, points };
    }
    const stroke = colour(series.style);
    const known = series.values.filter((v) => v != null).length;
    const exact = series.style === "exact";
    const points = { show: known === 1 || (!exact && known <= 40), size: 6, fill: stroke };
    return { label: series.label, stroke, width: 2, dash: exact ? [7, 5] : [], spanGaps: true, points, value };
  }

  function draw(figure) {
    const spec = JSON.parse(figure.dataset.plot);
    const bounds = spec.series.flatMap((s, i) => (s.style === "bound" ? [i + 1] : []));
    const count = bounds.length ? spec.series[bounds[0] - 1].values.filter((v) => v != null).length : 0;
    const size = () => ({ width: figure.clientWidth, height: figure.clientWidth < 500 ? 260 : 330 });
    const options = {
      ...size(),
      padding: [10, 18, 0, 0],
      cursor: { drag: { x: false } },
      scales: {
        x: { time: false, range: (plot, min, max) => padded(min, max, 0.02, min === max ? 0.5 : 0) },
        y: { range: (plot, min, max) => padded(min, max, 0.06, (spec.y.span - max + min) / 2) },
      },
      axes: [axisOptions(spec.x, true), axisOptions(spec.y, false)],
      series: [
        { label: spec.x.label, value: (plot, v) => (v == null ? "" : reader(spec.x)(v)) },
        ...spec.series.map((series) => seriesOptions(series, count, reader(spec.y))),
      ],
      bands: bounds.length === 2 ? [{ series: bounds, fill: colour("band") }] : [],
    };
    const plot = new uPlot(options, [spec.at, ...spec.series.map((series) => series.values)], figure);
    addEventListener("resize", () => plot.setSize(size()));
  }

  document.querySelectorAll("figure[data-plot]").forEach(draw);
  document.body.dataset.drawn = document.querySelectorAll("figure canvas").length;
})();
