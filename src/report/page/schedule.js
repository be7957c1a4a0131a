// The embedded data, unpacked into duties, pieces and activities that point at each other.

const report = JSON.parse(byId("schedule-data").textContent);
const timing = JSON.parse(byId("timing-data").textContent);

const activityNames = {
  walk: "Walk",
  prepare: "Prepare bus",
  "pull-out": "Pull-out",
  trip: "Trip",
  layover: "Layover",
  deadhead: "Deadhead",
  "pull-in": "Pull-in",
  break: "Break",
};

function unpackPiece(piece, duty) {
  piece.rows = piece.rows.map(([kind, start, end, from, to, bus, trip, route, via]) =>
    ({ kind, start, end, from, to, bus, trip, route, via, duty, block: piece.block }));
  const [first, last] = [piece.rows[0], piece.rows.at(-1)];
  Object.assign(piece, { duty, bus: first.bus, start: first.start, end: last.end });
  const offBus = (kind, start, end, from, to) =>
    end > start ? [{ kind, start, end, from, to, duty }] : [];
  const rested = duty.pieces[duty.pieces.indexOf(piece) - 1]?.returns ?? piece.setsOut;
  piece.before = [
    ...offBus("break", rested, piece.setsOut, report.garage, report.garage),
    ...offBus("walk", piece.setsOut, piece.start, report.garage, first.from),
  ];
  piece.after = offBus("walk", piece.end, piece.returns, last.to, report.garage);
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

function activityTitle({ kind, start, end, route }) {
  if (kind === "break") return end - start <= report.paidBreak ? "Paid break" : "Unpaid break";
  return route ? `Route ${route}` : activityNames[kind];
}

function dutyFacts(duty) {
  return `${duty.type}, ${period(duty)}, ${counted(duty.pieces.length, "piece", "pieces")}, ` +
    `work ${duration(duty.work)}, paid ${duration(duty.paid)}`;
}

