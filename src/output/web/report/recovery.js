// Recovery by terminal and hour: a grid of median waits, shaded by how they meet the rules.

const isTight = ({ minutes, wished }) => minutes < wished || minutes <= 1;
const isUnderLeast = ({ minutes, required }) => minutes < required;

function medianWait(waits) {
  const sorted = waits.map(({ minutes }) => minutes).sort((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** "3" or "3–8" */
function rangeOf(waits, key) {
  const values = waits.map((wait) => wait[key]);
  return [...new Set([least(values), most(values)])].join("–");
}

function recoveryCell(waits, place, hour) {
  if (!waits) return html("td");
  const tight = waits.filter(isTight).length;
  const under = waits.filter(isUnderLeast).length;
  const shade = under ? "under-least" : 2 * tight >= waits.length ? "most-tight" : tight ? "some-tight" : "ample";
  const title = [
    `${isolated(place)}, ${period({ start: 60 * hour, end: 60 * hour + 59 })}`,
    `${counted(waits.length, "wait", "waits")} of ${rangeOf(waits, "minutes")} min`,
    `${tight} tight; ${rangeOf(waits, "wished")} min wished for`,
    `${under} under the least, ${rangeOf(waits, "required")} min`,
  ].join("\n");
  return html("td", { class: shade, title }, Math.floor(medianWait(waits)));
}

class RecoveryChart {
  orders = {
    busiest: (a, b) => b.waits.length - a.waits.length,
    tightest: (a, b) => b.tight - a.tight,
    name: (a, b) => a.place.localeCompare(b.place, "en", { numeric: true }),
  };

  constructor() {
    byId("recovery").addEventListener("input", () => this.draw());
  }

  draw() {
    const { waits: ours, agencyWaits } = shown.totals;
    byId("recovery-blocks").hidden = !agencyWaits;
    const all = (agencyWaits && byId("recovery-blocks").value === "agencyWaits" ? agencyWaits : ours).map(([place, arrival, minutes, required, wished]) =>
      ({ place: names[place], hour: Math.floor(arrival / 60), minutes, required, wished }));
    const query = folded(byId("recovery-search").value).trim();
    const terminals = [...grouped(all, ({ place }) => place)]
      .filter(([place]) => folded(place).includes(query))
      .map(([place, waits]) => ({ place, waits, tight: waits.filter(isTight).length }))
      .sort(this.orders[byId("recovery-order").value]);
    if (!terminals.length) {
      byId("recovery-grid").replaceChildren(all.length ? "No terminal has that name." : "No bus waits between two trips.");
      return;
    }
    const used = all.map(({ hour }) => hour);
    const hours = multiples(1, least(used), most(used));
    const titles = ["Terminal", "Waits", "Tight", "Least", "Wished", "Median", ...hours.map((hour) => clock(60 * hour).slice(0, -3))];
    byId("recovery-grid").replaceChildren(table(titles, terminals.map((terminal) => this.row(terminal, hours))));
  }

  row({ place, waits, tight }, hours) {
    const byHour = grouped(waits, ({ hour }) => hour);
    const totals = [waits.length, tight, rangeOf(waits, "required"), rangeOf(waits, "wished"), medianWait(waits)];
    return html("tr", {},
      html("th", { scope: "row", title: place }, place),
      totals.map((total) => html("td", { class: "total" }, total)),
      hours.map((hour) => recoveryCell(byHour.get(hour), place, hour)));
  }
}

