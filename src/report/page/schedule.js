// The embedded data, unpacked into duties, pieces and activities that point at each other.

const report = JSON.parse(byId("schedule-data").textContent);
const timing = JSON.parse(byId("timing-data").textContent);

const activityNames = {
  walk: "Travel",
  prepare: "Prepare bus",
  "pull-out": "Pull-out",
  trip: "Trip",
  layover: "Layover",
  deadhead: "Deadhead",
  "pull-in": "Pull-in",
  break: "Break",
};

const { names, routes } = report;
for (const route of routes) route.style = `background:${route.fill};color:${route.ink}`;

/** Only a trip has the last four parts, and only one that the timetable knows has the last three. */
function unpackRow([kind, start, end, from, to, bus, trip, route, headsign, via = []]) {
  return {
    kind: names[kind], start, end, from: names[from], to: names[to], bus: names[bus],
    trip, route: routes[route], headsign: names[headsign], via: via.map(([name, time]) => [names[name], time]),
  };
}

function unpackPiece(piece, duty) {
  piece.rows = piece.rows.map((row) => Object.assign(unpackRow(row), { duty, block: piece.block }));
  piece.rows.forEach((row, index) => { row.stows = row.kind === "prepare" && piece.rows[index - 1]?.kind === "pull-in"; });
  const [first, last] = [piece.rows[0], piece.rows.at(-1)];
  Object.assign(piece, { duty, bus: first.bus, start: first.start, end: last.end });
  const offBus = (kind, start, end, from, to) =>
    end > start ? [{ kind, start, end, from, to, via: [], duty }] : [];
  const index = duty.pieces.indexOf(piece);
  const rested = duty.pieces[index - 1]?.returns ?? piece.setsOut;
  piece.before = [
    ...offBus("break", rested, piece.setsOut, piece.comesFrom, piece.comesFrom),
    ...offBus("walk", piece.setsOut, piece.start, piece.comesFrom, first.from),
  ];
  // After the last piece a driver goes back to where the first was reached from: the garage.
  piece.after = offBus("walk", piece.end, piece.returns, last.to, (duty.pieces[index + 1] ?? duty.pieces[0]).comesFrom);
}

const duties = report.duties;
const dutyNamed = new Map(duties.map((duty) => [duty.name, duty]));
const buses = new Map(report.buses.map((name) => [name, { name, pieces: [], activities: [] }]));

for (const duty of duties) {
  duty.faults = [];
  duty.title = `${duty.legal ? "" : "⚠ "}Duty ${duty.name}`;
  for (const piece of duty.pieces) {
    unpackPiece(piece, duty);
    buses.get(piece.bus)?.pieces.push(piece);
    for (const row of piece.rows) buses.get(row.bus)?.activities.push(row);
  }
  duty.activities = duty.pieces.flatMap((piece) => [...piece.before, ...piece.rows, ...piece.after]);
}
for (const bus of buses.values()) bus.activities.sort((a, b) => a.start - b.start);
for (const { duty, message } of report.violations) dutyNamed.get(duty)?.faults.push(message);

const allActivities = duties.flatMap((duty) => duty.activities);
const allTimes = allActivities.length ? allActivities.flatMap(({ start, end }) => [start, end]) : [0];
const day = { start: 60 * Math.floor(least(allTimes) / 60), end: 60 * Math.floor(most(allTimes) / 60) + 60 };

function activityTitle({ kind, start, end, route, stows }) {
  if (stows) return "Stow bus";
  if (kind === "break") return end - start <= report.paidBreak ? "Paid break" : "Unpaid break";
  return route ? `Route ${route.name}` : activityNames[kind];
}

const routeBadge = ({ name, style }) => html("span", { class: "route", style }, isolated(name));

function dutyFacts(duty) {
  return `${duty.type}, ${period(duty)}, ${counted(duty.pieces.length, "piece", "pieces")}, ` +
    `work ${duration(duty.work)}, paid ${duration(duty.paid)}`;
}

