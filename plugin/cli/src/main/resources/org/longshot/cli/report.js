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

  // Where a figure has several curves, each has a hue for its estimate, band and exact values.
  function tint(series, curves, name, opacity) {
    if (!series.curve || curves.length < 2) return colour(name);
    return `hsl(${215 + (curves.indexOf(series.curve) * 360) / curves.length} 65% 48% / ${opacity})`;
  }

  function seriesOptions(series, curves, read) {
    const value = (plot, v) => (v == null ? "" : read(v));
    const known = series.values.filter((v) => v != null).length;
    if (series.style === "bound") {
      const points = { show: known === 1, size: 4, fill: tint(series, curves, "estimate", 1) };
      return { label: series.label, class: "bound", stroke: "transparent", spanGaps: true, points };
    }
    const stroke = tint(series, curves, series.style, 1);
    const dash = { exact: [7, 5], limit: [2, 4] }[series.style] ?? [];
    const points = { show: known === 1 || (!dash.length && known <= 40), size: 6, fill: stroke };
    const label = series.curve ? series.curve + (dash.length ? ", " + series.label : "") : series.label;
    return { label, stroke, width: 2, dash, spanGaps: true, points, value };
  }

  function draw(figure) {
    const spec = JSON.parse(figure.dataset.plot);
    const curves = [...new Set(spec.series.map((series) => series.curve).filter(Boolean))];
    const band = (series, i) => ({ series: [i + 1, i + 2], fill: tint(series, curves, "band", 0.2) });
    const size = () => ({ width: figure.clientWidth, height: figure.clientWidth < 500 ? 260 : 330 });
    const options = {
      ...size(),
      padding: [10, 18, 0, 0],
      cursor: { drag: { x: false } },
      scales: {
        x: { time: false, range: (plot, min, max) => padded(min, max, 0.02, min === max || spec.x.names ? 0.5 : 0) },
        y: { range: (plot, min, max) => padded(min, max, 0.06, (spec.y.span - max + min) / 2) },
      },
      axes: [axisOptions(spec.x, true), axisOptions(spec.y, false)],
      series: [
        { label: spec.x.label, class: "across", value: (plot, v) => (v == null ? "" : reader(spec.x)(v)) },
        ...spec.series.map((series) => seriesOptions(series, curves, reader(spec.y))),
      ],
      bands: spec.series.flatMap((s, i) => (s.style === "bound" && s.label === "upper" ? [band(s, i)] : [])),
    };
    const plot = new uPlot(options, [spec.at, ...spec.series.map((series) => series.values)], figure);
    addEventListener("resize", () => plot.setSize(size()));
  }

  // A browser would break a line inside 1.1e-9, or before the per cent sign of 10 %.
  function keepNumbersWhole(element) {
    const number = /((?<![\w.])\d[\d.,]{0,24}(?:e[-+]?\d+)?(?: %| [mbtr]+illion)?)/;
    const parts = element.textContent.split(number);
    const span = (text) => Object.assign(document.createElement("span"), { className: "number", textContent: text });
    element.replaceChildren(...parts.map((text, i) => (i % 2 ? span(text) : text)));
  }

  document.querySelectorAll("h1, h3, p, dt, dd, .wordy td").forEach(keepNumbersWhole);
  document.querySelectorAll("figure[data-plot]").forEach(draw);
  document.body.dataset.drawn = document.querySelectorAll("figure canvas").length;
})();
