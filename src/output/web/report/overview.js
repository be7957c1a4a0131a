// The headline figures, the remarks and the list of violations.

const reportTitle = report.title || (busesOnly ? "Blocks" : "Blocks and duties");
const reportDate = report.date && new Date(report.date).toLocaleDateString("en-GB",
  { weekday: "long", day: "numeric", month: "long", year: "numeric", timeZone: "UTC" });

function figureTile({ label, value, decimals, note }) {
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  return html("div", { class: "card" },
    html("dt", {}, label),
    html("dd", { class: "value" }, value?.toLocaleString("en", digits) ?? "–"),
    html("dd", { class: "note" }, note));
}

function drawHeadline() {
  const { garage, totals } = shown;
  document.title = byId("title").textContent = garage ? `${reportTitle} · ${garage.name}` : reportTitle;
  byId("subtitle").textContent = `Bus blocks${busesOnly ? "" : " and driver duties"}${reportDate && ` for ${reportDate}`}`;
  byId("settings").textContent = report.settings;
  byId("figures").replaceChildren(...totals.figures.map(figureTile));
  const illegal = report.status === "illegal";
  byId("verdict").className = report.status;
  refill(byId("verdict"), [
    html("strong", {}, illegal ? "⚠ Not legal" : "✓ Legal"),
    `${garage ? "For all garages together: " : ""}${report.verdict} `,
    illegal && html("a", { href: "#rules" }, "See the violations"),
  ]);
  const columns = totals.agencyWaits ? 3 : 2;
  byId("blocking").replaceChildren(
    html("tr", {}, ["Recovery and routes", "This schedule", "The agency"].slice(0, columns).map((name) => html("th", { scope: "col" }, name))),
    ...totals.blocking.map((cells) => html("tr", {}, cells.slice(0, columns).map((cell) => html("td", {}, cell)))));
}

function drawRemarks() {
  for (const { heading, sentences } of report.remarks) {
    byId("remarks").append(html("div", {},
      html("h3", {}, heading),
      html("ul", {}, sentences.map((sentence) => html("li", {}, sentence)))));
  }
}

function violationTable(violations, showDuty) {
  return html("table", {}, violations.map(({ duty, rule, message }) => html("tr", {},
    html("td", {}, dutyNamed.has(duty) && linkButton(`Duty ${duty}`, () => showDuty(dutyNamed.get(duty)))),
    html("td", { class: "note" }, rule),
    html("td", {}, message))));
}

function drawViolations(showDuty) {
  // One that is of no duty or bus, such as a trip that is not run, concerns every garage.
  const [violations, tolerated] = [report.violations, report.tolerated]
    .map((list) => list.filter((each) => !each.garage || isShown(each)));
  const none = report.violations.length ? "None at this garage." : "None: every rule is met.";
  refill(byId("violations"), [
    violations.length ? violationTable(violations, showDuty) : html("p", {}, none),
    tolerated.length > 0 && [
      html("h3", {}, `Past a limit but within its tolerance, so legal (${tolerated.length})`),
      violationTable(tolerated, showDuty),
    ],
  ]);
}

