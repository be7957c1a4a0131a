// The moved trips: a time-distance chart of each route, and a list with old and new times.

/** A minute is wide enough for a shift of one to show. */
const TIME_DISTANCE = { minute: 5, margin: 24, top: 22, height: 200, row: 18, labels: 190, letters: 28 };

const timetable = report.timetable.map(([id, route, from, to, start, end, shift]) =>
  ({ id, route: routes[route], from: names[from], to: names[to], start, end, shift }));

const signed = (minutes) => `${minutes < 0 ? "−" : "+"}${Math.abs(minutes)}`;

/** A loop ends on a row of its own, or its line would be flat. */
const lastRow = ({ from, to }) => (from === to ? `↺ ${to}` : to);

/** Minutes along the route by terminal. The most frequent trips set the scale, and others run inward. */
function terminalDistances(trips) {
  const legs = [...grouped(trips, (trip) => JSON.stringify([trip.from, trip.to])).values()]
    .sort((a, b) => b.length - a.length)
    .map((same) => ({ ends: [same[0].from, lastRow(same[0])], minutes: least(same.map(({ start, end }) => end - start)) }));
  const at = new Map();
  while (legs.length) {
    const joining = legs.findIndex(({ ends }) => ends.some((name) => at.has(name)));
    const [{ ends, minutes }] = legs.splice(Math.max(0, joining), 1);
    if (joining < 0) at.set(ends[0], at.size ? most([...at.values()]) + minutes / 4 : 0);
    const [known, other] = at.has(ends[0]) ? ends : [ends[1], ends[0]];
    const inFirstHalf = 2 * at.get(known) <= least([...at.values()]) + most([...at.values()]);
    if (!at.has(other)) at.set(other, at.get(known) + (inFirstHalf || joining < 0 ? minutes : -minutes));
  }
  return at;
}

/** The height of each terminal's row, with room for its name. */
function terminalRows(trips) {
  const { top, height, row } = TIME_DISTANCE;
  const distances = [...terminalDistances(trips)].sort((a, b) => a[1] - b[1]);
  const y = scale(distances[0][1], distances.at(-1)[1], top, top + height);
  let above = -Infinity;
  return new Map(distances.map(([name, distance]) => [name, above = Math.max(y(distance), above + row)]));
}

function tripLine(trip, x, rows, picked) {
  const { id, start, end, shift } = trip;
  const [leaves, arrives] = [rows.get(trip.from), rows.get(lastRow(trip))];
  const line = (style, by) => svg("path", { class: style, d: `M${x(start + by)},${leaves}L${x(end + by)},${arrives}` });
  const times = `${period(trip)}${shift ? `, run ${period({ start: start + shift, end: end + shift })}` : ""}`;
  return svg("g", { class: trip === picked ? "picked" : "" },
    svg("title", {}, `${isolated(id)}: ${times}`),
    shift === 0 ? line("on-time", 0) : [
      line("old-time", 0),
      line("new-time", shift),
      svg("text", { class: "shift", x: x(start + shift), y: leaves + (leaves < arrives ? -6 : 14) }, signed(shift)),
    ]);
}

/** Scrolls to the picked trip, or else to the first that moves. */
function drawTimeDistance(route, picked) {
  const { minute, margin, labels, letters } = TIME_DISTANCE;
  const trips = timetable.filter((trip) => trip.route === route);
  const rows = terminalRows(trips);
  const first = 30 * Math.floor(least(trips.map(({ start, shift }) => start + Math.min(0, shift))) / 30);
  const last = 30 * Math.ceil(most(trips.map(({ end, shift }) => end + Math.max(0, shift))) / 30);
  const x = (time) => margin + minute * (time - first);
  const bottom = most([...rows.values()]) + 16;
  const height = bottom + 24;
  const chart = html("div", { tabindex: 0 },
    svg("svg", { style: `width:${x(last) + margin}px`, height, role: "img", "aria-label": `Time-distance chart of route ${route.name}` },
      bottomAxis(x, multiples(30, first, last), clock, bottom),
      [...rows.values()].map((y) => svg("line", { class: "grid", x1: 0, x2: x(last), y1: y, y2: y })),
      trips.map((trip) => tripLine(trip, x, rows, picked))));
  byId("time-distance").replaceChildren(
    svg("svg", { style: `width:${labels}px`, height }, [...rows].map(([name, y]) =>
      svg("text", { x: labels - 6, y: y + 4, "text-anchor": "end" }, svg("title", {}, name), isolated(shortened(name, letters))))),
    chart);
  const inView = picked ?? trips.find(({ shift }) => shift) ?? trips[0];
  chart.scrollLeft = x(inView.start) - chart.clientWidth / 3;
}

function movedTripsTable(moved, pick) {
  const titles = ["Trip", "Route", "From", "To", "Shift, min", "Old times", "New times"];
  return table(titles, moved.map((trip) => html("tr", {}, [
    linkButton(isolated(trip.id), () => pick(trip)), routeBadge(trip.route), isolated(trip.from), isolated(trip.to),
    signed(trip.shift), period(trip), period({ start: trip.start + trip.shift, end: trip.end + trip.shift }),
  ].map((cell) => html("td", {}, cell)))));
}

function drawShifts() {
  byId("shifts").hidden = byId("shifts-link").hidden = !timetable.length;
  if (!timetable.length) return;
  const moved = timetable.filter(({ shift }) => shift);
  const movedOn = grouped(moved, ({ route }) => route);
  const offered = [...routes].sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
  const choice = fillElement(byId("shift-route"), {}, offered.map((route) =>
    html("option", {}, `Route ${isolated(route.name)}: ${movedOn.get(route)?.length ?? "none"} moved`)));
  const show = (route, trip) => {
    choice.selectedIndex = offered.indexOf(route);
    drawTimeDistance(route, trip);
  };
  choice.addEventListener("change", () => show(offered[choice.selectedIndex]));
  refill(byId("moved-trips"), [moved.length ? movedTripsTable(moved, (trip) => show(trip.route, trip)) : "No trip is moved."]);
  show(offered.find((route) => movedOn.has(route)) ?? offered[0]);
}
