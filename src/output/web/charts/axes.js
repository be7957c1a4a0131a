// The scales and axes of every chart.

/**
 * @typedef {(value: number) => number} Scale From a value to its place in the picture.
 * @typedef {{low: number, high: number, step: number}} Axis
 */

const PLOT = { width: 640, height: 230, right: 624, top: 10, bottom: 206 };
const LETTER_WIDTH = 6.4;

/** @type {(low: number, high: number, from: number, to: number) => Scale} */
const scale = (low, high, from, to) => (value) => from + (to - from) * (value - low) / (high - low || 1);

/** The smallest round number that parts `span` into six steps or fewer. @param {number} span */
function roundStep(span) {
  const power = 10 ** Math.floor(Math.log10(span / 5));
  return power * [1, 2, 5, 10].find((factor) => span / (power * factor) <= 6);
}

/** The smallest round number of minutes that is at least `minutes`. @param {number} minutes */
const timeStep = (minutes) =>
  [5, 10, 15, 30, 60, 120, 180, 360].find((step) => step >= minutes) ?? 720 * Math.ceil(minutes / 720);

/** @type {(step: number, low: number, high: number) => number[]} */
function multiples(step, low, high) {
  const values = [];
  for (let n = Math.ceil(low / step); n * step <= high; n++) values.push(n * step);
  return values;
}

/** @type {(x: Scale, ticks: number[], label: (tick: number) => string, bottom: number) => Content} */
function bottomAxis(x, ticks, label, bottom) {
  return ticks.map((tick) => [
    svg("line", { class: "grid", x1: x(tick), x2: x(tick), y1: PLOT.top, y2: bottom + 4 }),
    svg("text", { x: x(tick), y: bottom + 17, "text-anchor": "middle" }, label(tick)),
  ]);
}

/**
 * The plot starts at `left`, clear of the longest label.
 * @type {(up: Axis, top: number, right: number) => {y: Scale, left: number, lines: Content}}
 */
function sideAxis({ low, high, step }, top, right) {
  const ticks = multiples(step, low, high);
  const labels = ticks.map((tick) => (tick || 0).toLocaleString("en", { maximumSignificantDigits: 10 }));
  const left = most([32, ...labels.map(({ length }) => 12 + 7 * length)]);
  const y = scale(low, high, PLOT.bottom, top);
  const lines = ticks.map((tick, index) => [
    svg("line", { class: "grid", x1: left, x2: right, y1: y(tick), y2: y(tick) }),
    svg("text", { x: left - 6, y: y(tick) + 4, "text-anchor": "end" }, labels[index]),
  ]);
  return { y, left, lines };
}

/** @type {(width: number, description: string, ...shapes: Content[]) => Element} */
const plotFrame = (width, description, ...shapes) =>
  svg("svg", { viewBox: `0 0 ${width} ${PLOT.height}`, role: "img", "aria-label": description }, ...shapes);

