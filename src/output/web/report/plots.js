// The three small charts: who is at work, the progress of the search, and the lengths of work.

const shortNumber = (value) => value.toLocaleString("en", { maximumFractionDigits: 3 });

function countThroughDay(name, periods) {
  const changes = new Map([[day.start, 0]]);
  for (const { start, end } of periods.filter((each) => each.end > each.start)) {
    changes.set(start, (changes.get(start) ?? 0) + 1);
    changes.set(end, (changes.get(end) ?? 0) - 1);
  }
  let count = 0;
  const points = [...changes].sort(([a], [b]) => a - b).map(([time, change]) => [time, count += change]);
  const [time, peak] = points.reduce((best, point) => (point[1] > best[1] ? point : best));
  return { name: `${name} (${peak} at ${clock(time)})`, points, peak };
}

function drawAtWork() {
  const series = [
    countThroughDay("Buses at work", (busesOnly ? shown.buses : shown.duties).flatMap(({ pieces }) => pieces)),
    ...busesOnly ? [] : [countThroughDay("Drivers on duty, breaks included", shown.duties)],
  ];
  const high = 1.05 * Math.max(1, ...series.map(({ peak }) => peak));
  refill(byId("at-work"), stepPlot(series,
    { low: day.start, high: day.end, step: timeStep((day.end - day.start) / 11), label: clock },
    { low: 0, high, step: Math.max(1, roundStep(high)) }));
}

function drawProgress() {
  const pointsOf = (key) => timing.steps.filter((step) => step[key] !== null).map((step) => [step.seconds, step[key]]);
  const [best, bound] = [pointsOf("best"), pointsOf("bound")];
  byId("search-history").hidden = Boolean(shown.garage) || (!best.length && !bound.length);
  if (byId("search-history").hidden) return;
  // The first values can be far off; a scale that held them all would hide the closing of the gap.
  const values = [...best, ...bound].map(([, value]) => value);
  const last = [best.at(-1), bound.at(-1)].filter(Boolean).map(([, value]) => value);
  const reach = Math.max(0.25 * most(last), 1);
  const low = Math.max(least(values), least(last) - reach) - 0.1 * reach;
  const high = Math.min(most(values), most(last) + reach) + 0.1 * reach;
  const seconds = Math.max(timing.seconds, timing.steps.at(-1).seconds, 0.01);
  const named = (name, points) => ({
    name: `${name} (${points.length ? shortNumber(points.at(-1)[1]) : "none"})`,
    points: points.map(([time, value]) => [time, clamp(value, low, high)]),
  });
  refill(byId("progress"), stepPlot([named("Best legal objective", best), named("Proven bound", bound)],
    { low: 0, high: seconds, step: roundStep(seconds), label: (tick) => `${shortNumber(tick)} s` },
    { low, high, step: roundStep(high - low) }));
}

/** A histogram of one type's work, over the range that its limits and their tolerance allow. */
function workStrip(type, x, range, top) {
  const base = top + 58;
  const band = (style, from, to) =>
    to > from && svg("rect", { class: style, x: x(from), width: x(to) - x(from), y: top + 20, height: 38 });
  const [min, max] = [type.min ?? range.low, type.max ?? range.high];
  const bins = new Map();
  for (const duty of type.duties) {
    const bin = Math.round(duty.work / range.bin) * range.bin;
    bins.set(bin, [...bins.get(bin) ?? [], duty]);
  }
  const tallest = most([3, ...[...bins.values()].map((list) => list.length)]);
  const limits = [["at least", type.min], ["at most", type.max], ["target", type.target]]
    .filter(([, value]) => value !== null);
  const meanOf = (value) => type.duties.reduce((sum, duty) => sum + value(duty), 0) / type.duties.length;
  const mean = meanOf(({ work }) => work);
  const facts = [counted(type.duties.length, "duty", "duties"),
    `mean ${duration(mean)} ± ${duration(Math.sqrt(meanOf(({ work }) => (work - mean) ** 2)))}`,
    ...limits.map(([name, value]) => `${name} ${duration(value)}`)];
  return svg("g", {},
    band("allowed", min, max),
    type.min !== null && band("slack", min - type.below, min),
    type.max !== null && band("slack", max, max + type.above),
    limits.map(([name, value]) => svg("line",
      { class: name === "target" ? "series second" : "limit", x1: x(value), x2: x(value), y1: top + 18, y2: base })),
    [...bins].map(([work, list]) => {
      const height = Math.max(2, 34 * list.length / tallest);
      const style = list.every((duty) => duty.legal) ? "count" : "count illegal";
      return svg("rect", { class: style, x: x(work) - 2, width: 4, y: base - height, height },
        svg("title", {}, `About ${duration(work)}: ${list.map((duty) => duty.title).join(", ")}`));
    }),
    svg("text", { x: 16, y: top + 13 }, svg("tspan", { class: "strong" }, isolated(type.name)), svg("tspan", { dx: 8 }, facts.join(", "))));
}

function drawWorkLengths() {
  const types = report.types
    .map((type) => ({ ...type, duties: shown.duties.filter((duty) => duty.type === type.name) }))
    .filter((type) => type.duties.length);
  byId("work-lengths").replaceChildren();
  if (!types.length) return;
  const values = types.flatMap(({ min, max, below, above, target, duties: list }) =>
    [min && min - below, max && max + above, target, ...list.map((duty) => duty.work)]).filter((value) => value !== null);
  const range = { low: Math.max(0, least(values) - 10), high: most(values) + 10 };
  range.bin = Math.ceil((range.high - range.low) / 120);
  const x = scale(range.low, range.high, 16, PLOT.right);
  const bottom = PLOT.top + 64 * types.length - 4;
  const ticks = multiples(timeStep((range.high - range.low) / 10), range.low, range.high);
  byId("work-lengths").append(
    svg("svg", { viewBox: `0 0 ${PLOT.width} ${bottom + 22}`, role: "group", "aria-label": "Work by duty type" },
      bottomAxis(x, ticks, duration, bottom),
      types.map((type, index) => workStrip(type, x, range, PLOT.top + 64 * index - 4))),
    html("p", { class: "hint" }, "Bars count duties by hours of work. The shaded range is within the limits" +
      (types.some(({ below, above }) => below || above) ? ", and the dotted one within their tolerance." : ".")));
}

