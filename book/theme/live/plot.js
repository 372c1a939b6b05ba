// The playground's plot of an integrand and its antiderivative.
"use strict";
/* global element */
/* exported drawPlot */

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {(Node | string)[]} children
 */
function shape(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/**
 * A few round numbers within a range.
 * @param {Pair} range
 */
function ticks([low, high]) {
  const power = 10 ** Math.floor(Math.log10((high - low) / 8));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= (high - low) / 8) ?? 10);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step);
}

/** @param {number} value */
function shortNumber(value) {
  const rounded = Number(value.toPrecision(4));
  const isLong = rounded !== 0 && (Math.abs(rounded) >= 1e5 || Math.abs(rounded) < 1e-3);
  return (isLong ? rounded.toExponential() : String(rounded)).replaceAll("-", "−");
}

/**
 * @param {Plot} plot
 * @param {number} width
 */
function drawPlot({ x, y, integrand, antiderivative, poles, bounds }, width) {
  const [left, top, wide, high] = [50, 8, width - 60, Math.min(300, width * 0.7)];
  const column = (/** @type {number} */ at) => (wide * (at - x[0])) / (x[1] - x[0]);
  // Browsers drop a path whose coordinates are enormous.
  const row = (/** @type {number} */ at) =>
    Math.max(-1e4, Math.min(1e4, (high * (y[1] - at)) / (y[1] - y[0])));
  const upright = (/** @type {number} */ at, /** @type {string} */ kind) =>
    shape("path", { class: kind, d: `M${column(at)} 0v${high}` });
  const level = (/** @type {number} */ at) =>
    shape("path", { class: at === 0 ? "axis" : "grid", d: `M0 ${row(at)}h${wide}` });
  const graph = (/** @type {Pair[][]} */ pieces, /** @type {string} */ kind) =>
    shape("path", {
      class: kind,
      d: pieces.map((piece) => `M${piece.map(([a, b]) => `${column(a)} ${row(b)}`).join("L")}`).join(""),
    });

  const frame = shape(
    "svg",
    { x: left, y: top, width: wide, height: high },
    ...(bounds
      ? [shape("path", { class: "interval", d: `M${column(bounds[0])} 0v${high}H${column(bounds[1])}V0z` })]
      : []),
    ...ticks(x).map((at) => upright(at, at === 0 ? "axis" : "grid")),
    ...ticks(y).map(level),
    ...poles.map((at) => upright(at, "pole")),
    graph(integrand, "integrand"),
    graph(antiderivative, "antiderivative"),
  );
  const labels = [
    ...ticks(x).map((at) =>
      shape("text", { x: left + column(at), y: top + high + 18, "text-anchor": "middle" }, shortNumber(at)),
    ),
    ...ticks(y).map((at) =>
      shape("text", { x: left - 6, y: top + row(at) + 4, "text-anchor": "end" }, shortNumber(at)),
    ),
  ];

  const places = poles.slice(0, 6).map(shortNumber).join(", ") + (poles.length > 6 ? ", …" : "");
  const keys = [["integrand", "the integrand f"]];
  if (antiderivative.length > 0) keys.push(["antiderivative", "an antiderivative F"]);
  if (poles.length > 0) keys.push(["pole", `${poles.length > 1 ? "poles" : "a pole"} at ${places}`]);
  const subjects = keys.map(([, words]) => words).join("; ");
  const alt = `A plot from ${shortNumber(x[0])} to ${shortNumber(x[1])}: ${subjects}.`;
  const picture = shape(
    "svg",
    { role: "img", "aria-label": alt, width, viewBox: `0 0 ${width} ${top + high + 26}` },
    frame,
    ...labels,
  );
  const legend = element(
    "div",
    "legend",
    ...keys.map(([kind, words]) => element("span", "", element("i", kind), words)),
  );
  return element("figure", "plot", picture, legend);
}
