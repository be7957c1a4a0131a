// The headline figures, the remarks and the list of violations.

const reportTitle = report.title || "Blocks and duties";
const reportDate = report.date && new Date(report.date).toLocaleDateString("en-GB",
  { weekday: "long", day: "numeric", month: "long", year: "numeric", timeZone: "UTC" });

function figureTile({ label, value, decimals, note }) {
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  return html("div", {},
    html("dt", {}, label),
    html("dd", { class: "value" }, value?.toLocaleString("en", digits) ?? "–"),
    html("dd", { class: "note" }, note));
}

function drawHeadline() {
  document.title = byId("title").textContent = reportTitle;
  byId("subtitle").textContent = `Bus blocks and driver duties${reportDate && ` for ${reportDate}`}`;
  byId("figures").append(...report.figures.map(figureTile));
  const illegal = report.status === "illegal";
  byId("verdict").className = report.status;
  fillElement(byId("verdict"), {}, [
    html("strong", {}, illegal ? "⚠ Not legal" : "✓ Legal"),
    `${report.verdict} `,
    illegal && html("a", { href: "#rules" }, "See the violations"),
  ]);
  const columns = report.agencyWaits ? 3 : 2;
  byId("blocking").append(
    html("tr", {}, ["Recovery and routes", "This schedule", "The agency"].slice(0, columns).map((name) => html("th", { scope: "col" }, name))),
    ...report.blocking.map((cells) => html("tr", {}, cells.slice(0, columns).map((cell) => html("td", {}, cell)))));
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
  const { violations, tolerated } = report;
  fillElement(byId("violations"), {}, [
    violations.length ? violationTable(violations, showDuty) : html("p", {}, "None: every rule is met."),
    tolerated.length > 0 && [
      html("h3", {}, `Past a limit but within its tolerance, so legal (${tolerated.length})`),
      violationTable(tolerated, showDuty),
    ],
  ]);
}

