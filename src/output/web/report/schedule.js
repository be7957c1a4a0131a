// The embedded data, unpacked into duties, pieces and activities that point at each other.

const report = pageData("schedule");
const timing = pageData("timing");

const activityNames = {
  "sign-on": "Sign on",
  "sign-off": "Sign off",
  walk: "Travel",
  prepare: "Prepare bus",
  "pull-out": "Pull-out",
  trip: "Trip",
  layover: "Layover",
  deadhead: "Deadhead",
  "pull-in": "Pull-in",
  break: "Break",
};

const { names, routes, busesOnly } = report;
for (const route of routes) route.style = `background:${route.fill};color:${route.ink}`;

/** Only a trip has the last four parts, and only one that the timetable knows has the last three. */
function unpackRow([kind, start, end, from, to, bus, trip, route, headsign, via = []]) {
  return {
    kind: names[kind], start, end, from: names[from], to: names[to], bus: names[bus],
    trip, route: routes[route], headsign: names[headsign], via: via.map(([name, time]) => [names[name], time]),
  };
}

function unpackRows(piece, duty) {
  piece.rows = piece.rows.map((row) => Object.assign(unpackRow(row), { duty, block: piece.block }));
  piece.rows.forEach((row, index) => { row.stows = row.kind === "prepare" && piece.rows[index - 1]?.kind === "pull-in"; });
  Object.assign(piece, { duty, bus: piece.rows[0].bus, start: piece.rows[0].start, end: piece.rows.at(-1).end });
}

function unpackPiece(piece, duty) {
  unpackRows(piece, duty);
  const [first, last] = [piece.rows[0], piece.rows.at(-1)];
  const offBus = (kind, start, end, from, to) =>
    end > start ? [{ kind, start, end, from, to, via: [], duty }] : [];
  const index = duty.pieces.indexOf(piece);
  const rested = duty.pieces[index - 1]?.returns ?? piece.setsOut;
  const garage = duty.pieces[0].comesFrom;
  const next = duty.pieces[index + 1];
  piece.before = [
    ...index === 0 ? offBus("sign-on", duty.start, piece.setsOut, garage, garage) : [],
    ...offBus("break", rested, piece.setsOut, piece.comesFrom, piece.comesFrom),
    ...offBus("walk", piece.setsOut, piece.start, piece.comesFrom, first.from),
  ];
  piece.after = [
    ...offBus("walk", piece.end, piece.returns, last.to, next?.comesFrom ?? garage),
    ...next ? [] : offBus("sign-off", piece.returns, duty.end, garage, garage),
  ];
}

/** The law's layover comes after any deadhead. An edited schedule may have its row before. */
function markPauses(duty) {
  for (const pause of duty.pauses) {
    const rows = duty.activities.filter(({ kind, start }) => kind === pause.kind && start < pause.end);
    if (rows.length) rows.at(-1).pause = pause;
  }
}

const severalGarages = report.garages.length > 1;
const namesFleets = severalGarages || report.buses.some(({ vehicle }) => vehicle);
const dutyNamed = new Map(report.duties.map((duty) => [duty.name, duty]));
const busNamed = new Map(report.buses.map((bus) => [bus.name, Object.assign(bus, { pieces: [], activities: [] })]));

function postOnBus(piece) {
  busNamed.get(piece.bus)?.pieces.push(piece);
  for (const row of piece.rows) busNamed.get(row.bus)?.activities.push(row);
}

for (const duty of report.duties) {
  duty.faults = [];
  duty.title = `${duty.legal ? "" : "⚠ "}Duty ${duty.name}`;
  for (const piece of duty.pieces) {
    unpackPiece(piece, duty);
    postOnBus(piece);
  }
  duty.activities = duty.pieces.flatMap((piece) => [...piece.before, ...piece.rows, ...piece.after]);
  markPauses(duty);
}
// With no duties, a block is drawn as one piece that nobody drives.
for (const block of report.bareBlocks) {
  unpackRows(block);
  postOnBus(block);
}
for (const bus of report.buses) bus.activities.sort((a, b) => a.start - b.start);
for (const { duty, message } of report.violations) dutyNamed.get(duty)?.faults.push(message);

/** What the page shows: one garage's part or, with no `garage`, the whole schedule. */
const shown = {};
const isShown = ({ garage }) => !shown.garage || garage === shown.garage.name;

function narrowTo(garage) {
  shown.garage = garage;
  shown.totals = garage ?? report;
  shown.duties = report.duties.filter(isShown);
  shown.buses = report.buses.filter(isShown);
  shown.activities = (busesOnly ? shown.buses : shown.duties).flatMap(({ activities }) => activities);
}

narrowTo();

const allTimes = shown.activities.length ? shown.activities.flatMap(({ start, end }) => [start, end]) : [0];
const day = { start: 60 * Math.floor(least(allTimes) / 60), end: 60 * Math.floor(most(allTimes) / 60) + 60 };

/** A bus's type and garage, as far as buses differ in them. */
function fleetOf(busName) {
  const { vehicle, garage } = busNamed.get(busName) ?? {};
  return [vehicle, severalGarages && garage].filter(Boolean);
}

function activityTitle({ kind, start, end, route, stows }) {
  if (stows) return "Stow bus";
  if (kind === "break") return end - start <= report.paidBreak ? "Paid break" : "Unpaid break";
  return route ? `Route ${route.name}` : activityNames[kind];
}

const pauseNote = (pause) => `The law counts on a pause of at least ${pause.least} min in ${period(pause)}.`;

const routeBadge = ({ name, style }) => html("span", { class: "route", style }, isolated(name));

function dutyFacts(duty) {
  return `${duty.type}, ${severalGarages ? `${isolated(duty.garage)}, ` : ""}${period(duty)}, ${counted(duty.pieces.length, "piece", "pieces")}, ` +
    `work ${duration(duty.work)}, paid ${duration(duty.paid)}`;
}

