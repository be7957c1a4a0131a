// Up to two lines over time. They differ in their dashes as well as their colours.

/**
 * @param {{name: string, points: [number, number][]}[]} series Each holds its value until its next point.
 * @param {Axis & {label: (tick: number) => string}} across
 * @param {Axis} up
 * @returns {Element[]} The legend and the plot.
 */
function stepPlot(series, across, up) {
  const { y, left, lines } = sideAxis(up, PLOT.top, PLOT.right);
  const x = scale(across.low, across.high, left, PLOT.right);
  const line = (index, d) => svg("path", { class: `series ${index ? "second" : "first"}`, d });
  const path = (points) => points.map(([a, b], index) =>
    (index ? `H${x(a)}V${y(b)}` : `M${x(a)},${y(b)}`)).join("") + `H${PLOT.right}`;
  return [
    html("ul", { class: "legend" }, series.map(({ name }, index) =>
      html("li", {}, svg("svg", { viewBox: "0 0 24 6" }, line(index, "M0,3H24")), name))),
    plotFrame(PLOT.width, series.map(({ name }) => name).join("; "),
      bottomAxis(x, multiples(across.step, across.low, across.high), across.label, PLOT.bottom),
      lines,
      series.map(({ points }, index) => points.length > 0 && line(index, path(points)))),
  ];
}

