// A driver's card for the day: one on the screen, and all of them in print.

const PADDLE_COLUMNS = [
  ["Start", "start"], ["From", ""], ["Route and headsign", "activity"], ["To", ""], ["End", "end"],
  ["Layover", "layover-length"],
];
const PAGE_HEIGHT = 940; // Pixels within the margins of Letter, which is shorter than A4.
const PRINTED_SIZES = [13, 12, 11, 10, 9]; // Smaller type cannot be read at the wheel.

const wideRow = (style, ...text) =>
  html("tr", { class: style }, html("td", { colspan: PADDLE_COLUMNS.length }, text));

const minutesOf = ({ start, end }) => (end - start < 60 ? `${end - start} min` : `${duration(end - start)} h`);

/** A trip with no headsign, as in a table of trips, goes by its name. */
function activityCell(activity) {
  const { kind, route, headsign, trip, bus } = activity;
  if (kind === "trip") return [route && routeBadge(route), " ", isolated(headsign || trip)];
  return bus === undefined || kind === "layover" ? `${activityTitle(activity)}, ${minutesOf(activity)}` : activityTitle(activity);
}

/** The activity's line, and under it a line of its timed stops. */
function activityRows(activity, layover) {
  const { kind, start, end, from, to, via, bus } = activity;
  const stays = ["break", "prepare", "layover", "sign-on", "sign-off"].includes(kind);
  const line = html("tr", { class: `${bus === undefined ? "off-bus" : ""} is-${kind} ${via.length ? "has-stops" : ""}` },
    html("td", { class: "time" }, clock(start)),
    html("td", {}, from),
    html("td", {}, activityCell(activity)),
    html("td", {}, !stays && to),
    html("td", { class: "time" }, clock(end)),
    html("td", {}, layover));
  const stops = via.map(([place, time]) => [html("span", {}, html("b", {}, clock(time)), ` ${isolated(place)}`), " "]);
  return via.length
    ? [line, html("tr", { class: "stops" }, html("td"), html("td", { colspan: PADDLE_COLUMNS.length - 1 }, stops))]
    : [line];
}

const pauseRows = ({ pause }) => (pause ? [wideRow("counted", pauseNote(pause))] : []);

/**
 * A layover shares the line of the drive before it, and a deadhead of no time has none, which
 * halves the length of a paddle.
 */
function pieceRows(piece, index) {
  const rows = piece.rows.filter(({ kind, start, end }) => kind !== "deadhead" || end > start);
  const waits = (position) => position > 0 && rows[position]?.kind === "layover" && rows[position - 1].kind !== "layover";
  const layoverAfter = (position) => (waits(position + 1) ? minutesOf(rows[position + 1])
    : rows[position + 1]?.kind === "trip" && ["trip", "deadhead"].includes(rows[position].kind) && "none");
  const other = (position) => `duty ${isolated(report.duties[position].name)}`;
  const vehicle = busNamed.get(piece.bus)?.vehicle;
  const [from, to] = [isolated(piece.rows[0].from), isolated(piece.rows.at(-1).to)];
  return [
    ...piece.before.flatMap((activity) => [...activityRows(activity), ...pauseRows(activity)]),
    wideRow("piece", html("strong", {}, `Piece ${index + 1}: bus ${isolated(piece.bus)}`),
      vehicle && ` (${isolated(vehicle)})`, `, block ${isolated(piece.block)}. `,
      piece.relieves === null ? `Take the bus at ${from}` : html("strong", {}, `Relieve ${other(piece.relieves)} at ${from}`),
      ` at ${clock(piece.start)}.`),
    ...rows.flatMap((row, position) => [...waits(position) ? [] : activityRows(row, layoverAfter(position)), ...pauseRows(row)]),
    piece.relievedBy === null
      ? wideRow("", `Leave the bus at ${to} at ${clock(piece.end)}.`)
      : wideRow("relief", `Relieved by ${other(piece.relievedBy)} at ${to} at ${clock(piece.end)}.`),
    ...piece.after.flatMap((activity) => activityRows(activity)),
  ];
}

function paddleNode(duty) {
  const rows = duty.pieces.flatMap(pieceRows);
  const facts = {
    "Sign on": clock(duty.start),
    "Sign off": clock(duty.end),
    Spread: duration(duty.end - duty.start),
    Work: duration(duty.work),
    Driving: duration(duty.driving),
    Paid: duration(duty.paid),
  };
  const extras = Object.entries(duty.extras).filter(([, minutes]) => minutes > 0)
    .map(([name, minutes]) => ` + ${name} ${duration(minutes)}`).join("");
  return html("article", { class: "paddle" },
    html("header", {},
      html("h3", {}, [duty.title, isolated(duty.type), severalGarages && isolated(duty.garage)].filter(Boolean).join(" · ")),
      html("p", {}, [isolated(reportTitle), reportDate].filter(Boolean).join(" · "))),
    html("dl", {}, Object.entries(facts).map(([name, value]) => html("div", {}, html("dt", {}, name), html("dd", {}, value)))),
    duty.faults.map((fault) => html("p", { class: "fault" }, `⚠ ${fault}`)),
    html("table", {},
      html("colgroup", {}, PADDLE_COLUMNS.map(([, style]) => html("col", { class: style }))),
      html("thead", {}, wideRow("running-head", duty.title),
        html("tr", {}, PADDLE_COLUMNS.map(([name]) => html("th", { scope: "col" }, name)))),
      html("tbody", {}, rows)),
    html("footer", { class: "note" }, duty.pieces.length > 0 && `Sign on and off at ${isolated(duty.pieces[0].comesFrom)}.`,
      extras && ` Pay: work ${duration(duty.work)}${extras}.`));
}

class Paddles {
  constructor() {
    this.choice = byId("paddle-choice");
    this.choice.addEventListener("change", () => this.show(shown.duties[this.choice.selectedIndex]));
  }

  /** Offers the duties that are shown. */
  list() {
    refill(this.choice, shown.duties.map((duty) => html("option", {}, `${duty.title}, ${duty.type}, ${period(duty)}`)));
    byId("paddle").replaceChildren();
    if (shown.duties.length) this.show(shown.duties[0]);
  }

  show(duty) {
    this.shown = duty;
    this.choice.selectedIndex = shown.duties.indexOf(duty);
    byId("paddle").replaceChildren(paddleNode(duty));
  }

  focus() {
    byId("paddles").scrollIntoView();
    this.choice.focus({ preventScroll: true });
  }

  /**
   * Each paddle gets the largest type that fits its page, or else runs on to a second page with
   * its duty's name at the top. All are measured in one layout a size.
   */
  layOutForPrint(list) {
    let tooTall = list.map(paddleNode);
    byId("printed-paddles").replaceChildren(...tooTall);
    for (const size of PRINTED_SIZES) {
      for (const node of tooTall) node.style.fontSize = `${size}px`;
      tooTall = tooTall.filter((node) => node.offsetHeight > PAGE_HEIGHT);
    }
    for (const node of tooTall) {
      node.style.fontSize = `${PRINTED_SIZES.at(-3)}px`;
      node.classList.add("runs-on");
    }
  }
}

