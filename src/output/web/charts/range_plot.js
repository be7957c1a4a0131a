// Marks over the values of a setting, each with a line down to the least that it could be.

/**
 * @typedef {{value: ?number, floor?: ?number}} Range Null is an end that is not known. With no
 *   `floor` there is only a mark.
 * @typedef {Range & {kind: string, title: string}} Point Its kind is a class of charts.css.
 * @typedef {{text: string, number: ?number, points: Point[]}} Column
 */

/** Marks of the kind "illegal" stand in a strip above `top`, so as not to pass for a high figure. */
const RANGE_PLOT = { top: 36, strip: 20 };
const MARK_OUTLINES = { unlike: "m-5 0l5-5 5 5-5 5z", base: "m-4-4h8v8h-8z", illegal: "m-4-4l8 8m0-8l-8 8" };

/** @type {(kind: string, x: number, y: number) => Element} */
const mark = (kind, x, y) => svg("path",
  { class: "mark", d: `M${x} ${y}${MARK_OUTLINES[kind] ?? "m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0"}` });

/** Dotted if an end is not known. @type {(ends: ?number[], d: string) => Element} */
const rangeLine = (ends, d) => svg("path", { class: ends.includes(null) ? "range open" : "range", d });

/**
 * It spans at least 2% of an amount, or four of a count, so that a trifle does not fill the chart.
 * @type {(ranges: Range[], isCount: boolean) => Axis}
 */
function axisHolding(ranges, isCount) {
  const values = ranges.flatMap(({ value, floor }) => [value, floor]).filter(Number.isFinite);
  if (!values.length) return { low: 0, high: 1, step: 1 };
  const [low, high] = [least(values), most(values)];
  const narrowest = isCount || high <= 0 ? Math.max(4, high / 1e6) : high / 50;
  const margin = Math.max((narrowest - (high - low)) / 2, (high - low) / 25);
  const step = Math.max(roundStep(high - low + 2 * margin), isCount ? 1 : 0);
  return { low: step * Math.floor(Math.max(low - margin, 0) / step), high: step * Math.ceil((high + margin) / step), step };
}

/** To scale if all are numbers, else evenly. @type {(columns: Column[], left: number, right: number) => number[]} */
function columnPlaces(columns, left, right) {
  if (columns.some(({ number }) => number === null)) {
    return columns.map((_, index) => scale(-0.5, columns.length - 0.5, left, right)(index));
  }
  return columns.map(({ number }) => scale(columns[0].number, columns.at(-1).number, left + 24, right - 24)(number));
}

/** @type {(point: Point, x: number, y: Scale) => Content} */
function pointShapes({ kind, value, floor }, x, y) {
  if (kind === "illegal") return mark(kind, x, RANGE_PLOT.strip);
  const from = value === null ? RANGE_PLOT.top : y(value);
  return [
    floor !== undefined && (value ?? floor) !== null &&
      rangeLine([value, floor], `M${x} ${from}V${floor === null ? PLOT.bottom : `${y(floor)}m-4 0h8`}`),
    value !== null && mark(kind, x, from),
  ];
}

/**
 * Ranges are drawn wider than counts, which have no floor.
 * @param {Column[]} columns In order.
 * @param {Range} base Drawn across the plot, as a line over a band.
 * @param {string} description
 */
function rangePlot(columns, base, description) {
  const isCount = base.floor === undefined;
  const width = isCount ? 336 : 560;
  const right = width - 34;
  const points = columns.flatMap((column) => column.points);
  const legal = points.filter(({ kind }) => kind !== "illegal");
  const { y, left, lines } = sideAxis(axisHolding([base, ...legal], isCount), RANGE_PLOT.top, right);
  const band = (style, from, to) => svg("path", { class: style, d: `M${left} ${from}H${right}V${to}H${left}z` });
  const places = columnPlaces(columns, left, right);
  const room = least(places.slice(1).map((x, index) => x - places[index]));
  let labelledTo = 0;
  return plotFrame(width, description,
    lines,
    legal.length < points.length && [
      band("strip", 0, RANGE_PLOT.strip + 8),
      svg("text", { class: "of-strip", x: left + 4, y: 11 }, "no legal schedule"),
    ],
    base.value !== null && [
      !isCount && band("allowed", y(base.value), base.floor === null ? PLOT.bottom : y(base.floor)),
      svg("path", { class: "first", d: `M${left} ${y(base.value)}H${right}` }),
      svg("text", { class: "of-base", x: right + 4, y: y(base.value) + 4 }, "base"),
    ],
    columns.map(({ text, number, points: repeats }, index) => {
      // A label that would touch the one before it is left out.
      const x = places[index];
      const label = number === null ? shortened(text, Math.floor(clamp(room / LETTER_WIDTH, 8, 24))) : text;
      const half = LETTER_WIDTH * [...label].length / 2;
      const fits = x - half >= labelledTo;
      if (fits) labelledTo = x + half + 10;
      // Repeats stand side by side, within half of the way to the next value.
      const apart = Math.min(8, Math.min(room, 60) / 2 / Math.max(repeats.length - 1, 1));
      return [
        svg("path", { class: "tick", d: `M${x} ${PLOT.bottom}v4` }),
        fits && svg("text", { x, y: PLOT.bottom + 17, "text-anchor": "middle" }, label),
        repeats.map((point, place) => svg("g", { class: point.kind },
          svg("title", {}, point.title), pointShapes(point, x + apart * (place - (repeats.length - 1) / 2), y))),
      ];
    }));
}

