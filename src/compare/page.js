// Draws a comparison: a tally of the verdicts, a table of every run, and charts of each series.

/**
 * @typedef {object} Run As page.cpp writes it.
 * @property {string} name
 * @property {string} link To its report, if it has one.
 * @property {string} settings
 * @property {string} verdict
 * @property {string} caveats
 * @property {string} kind The class that colours it.
 * @property {boolean} alike Whether it has the base's prices and timetable.
 * @property {boolean} illegal
 * @property {?number} objective
 * @property {?number} bound
 * @property {?number} duties
 * @property {?number} buses
 * @property {string[]} counts Its duties and buses, each beside the base's.
 * @property {[?number, ?number, ?number]} difference As found, at least and at most.
 *
 * @typedef {{key: string, held: string, values: {text: string, number: ?number, runs: number[]}[]}} Series
 */

/** @type {{title: string, shared: string, missing: string, cautions: string[], busesOnly: boolean, runs: Run[], series: Series[]}} */
const study = pageData("study");
const { runs } = study;
const [base] = runs;

/** A table of up to so many runs is taken in at a glance, and stays above the charts. */
const SHORT_TABLE = 30;

/** No small cost reads as 0. @param {number} value */
const cost = (value, decimals = 0) => (value || 0).toLocaleString("en", Math.abs(value) < 1
  ? { maximumSignificantDigits: 3 } : { minimumFractionDigits: decimals, maximumFractionDigits: 2 });
/** @param {number} change */
const signedCost = (change) => `${change > 0 ? "+" : ""}${cost(change)}`;
/** @param {number} change */
const shareOfBase = (change, decimals = 0) => (change / base.objective).toLocaleString("en",
  { style: "percent", signDisplay: "exceptZero", minimumFractionDigits: decimals, maximumFractionDigits: 2 });
/** "-12 to +3", or one of them if they read the same. @param {string[]} ends */
const fromTo = (ends) => [...new Set(ends)].join(" to ");

function baseSentence() {
  const { name, objective, bound, duties, buses } = base;
  const figures = objective === null ? "" :
    `: a cost of ${cost(objective)} with ${bound === null ? "no bound" : `a bound of ${cost(bound)}`}, ` +
    `${duties === null ? "" : `${counted(duties, "duty", "duties")} and `}${counted(buses ?? 0, "bus", "buses")}`;
  return `The base is “${isolated(name)}”${figures}. Cost is the objective of the rules for one day, in their own unit. ${study.shared}`;
}

/** It is the legend too. */
function tally() {
  const likeForLike = runs.every(({ alike }) => alike) ? "" : ", like for like";
  return Object.entries({
    lower: `proven lower${likeForLike}`,
    higher: `proven higher${likeForLike}`,
    equal: "proven equal",
    unproven: "not proven to differ",
    unlike: "proven to differ, but at other prices or timetable",
    illegal: "with no legal schedule",
    absent: "not compared",
  }).map(([kind, label]) => {
    const count = runs.filter((run) => run.kind === kind).length;
    return (count > 0 || ["lower", "higher", "unproven"].includes(kind)) && html("li", { class: `card ${kind}` },
      kind !== "absent" && svg("svg", { viewBox: "0 0 14 14", "aria-hidden": true }, mark(kind, 7, 7)),
      html("b", {}, count), ` ${label}`);
  });
}

/** The difference at either end of the bars. Runs at other prices would dwarf the rest, so they count only alone. */
function barReach() {
  const reachOf = (list) => most([0, ...list.flatMap(({ difference }) => difference.map(Math.abs))]);
  const reach = reachOf(runs.filter(({ alike }) => alike)) || reachOf(runs);
  return reach ? Math.max(reach, base.objective / 200) : 1;
}

/** @type {(run: Run, reach: number) => Content} */
function differenceBar({ kind, difference }, reach) {
  const [found, low, high] = difference;
  const x = (change) => 100 + 84 * clamp(change / reach, -1.1, 1.1);
  return difference.some(Number.isFinite) && svg("svg", { viewBox: "0 0 200 22", "aria-hidden": true },
    svg("path", { class: "first", d: "M100 0v22" }),
    rangeLine([low, high], `M${x(low ?? -Infinity)} 11H${x(high ?? Infinity)}`),
    Math.abs(found) > reach ? svg("text", { x: x(found), y: 15, "text-anchor": "middle" }, found > 0 ? "»" : "«")
      : found !== null && mark(kind, x(found), 11));
}

/** @type {(run: Run, reach: number) => Element} */
function runRow(run, reach) {
  const [found, low, high] = run.difference;
  const range = fromTo([low, high].filter(Number.isFinite).map(signedCost));
  const amount = (...content) => html("td", { class: "amount" }, content);
  return html("tr", { class: run.kind },
    html("th", { scope: "row" }, run.link ? html("a", { href: run.link }, run.name) : run.name),
    html("td", { class: "settings" }, run.settings),
    html("td", {}, html("b", {}, run.verdict), " ", html("small", {}, run.caveats)),
    [run.objective, run.bound].map((value) => amount(value === null ? "-" : cost(value, 2))),
    html("td", { class: "amount found" }, found !== null && signedCost(found),
      Boolean(found && base.objective) && [" ", html("small", {}, shareOfBase(found, 2))]),
    amount(range, range && (low === null ? " or less" : high === null && " or more")),
    html("td", { class: "bar" }, differenceBar(run, reach)),
    run.counts.map((count) => amount(count)));
}

function runTable() {
  const reach = barReach();
  const titles = ["Run", "Settings", "Cost against the base", "Cost found", "Bound", "Difference found", "True difference",
    "lower · higher", "Duties", "Buses"];
  return table(titles, runs.map((run) => runRow(run, reach)), (column) => (column < 3 ? "" : column === 7 ? "bar" : "amount"));
}

/** In figures, since each chart has a scale of its own. @param {Run[]} members */
function extentOf(members) {
  const changes = members.map(({ difference: [found] }) => found).filter(Number.isFinite);
  const unproven = members.filter(({ kind }) => kind === "unproven").length;
  return !changes.length || !base.objective ? "" :
    `: ${fromTo([shareOfBase(least(changes)), shareOfBase(most(changes))])} against the base` +
    (unproven ? `; ${unproven} of ${members.length} not proven` : "");
}

/** @type {(series: Series, figure: "objective" | "duties" | "buses", caption: string) => Element} */
function seriesChart({ key, values }, figure, caption) {
  const isCost = figure === "objective";
  const rangeOf = (run) => ({ value: run[figure], floor: isCost ? run.bound : undefined });
  const pointOf = (run) => {
    const { value, floor } = rangeOf(run);
    const facts = [value !== null && cost(value), floor && `bound ${cost(floor)}`, `cost ${run.verdict}${run.caveats && ` (${run.caveats})`}`];
    const title = `${isolated(run.name)} (${isolated(run.settings)}): ${facts.filter(Boolean).join(", ")}`;
    return { value, floor, title, kind: run.illegal ? "illegal" : isCost ? run.kind : "equal" };
  };
  const columns = values.map((value) => ({ ...value, points: value.runs.map((index) => pointOf(runs[index])) }));
  return html("figure", {}, html("figcaption", {}, caption), rangePlot(columns, rangeOf(base), `By ${key}; the table has the figures`));
}

/** @param {Series} series */
const membersOf = ({ values }) => values.flatMap((value) => value.runs).map((index) => runs[index]);

/** @param {Series} series */
function seriesCard(series) {
  const members = membersOf(series);
  return html("section", { class: "card" },
    html("h2", {}, series.key, series.held && html("span", {}, ` with ${series.held}`),
      members.some(({ alike }) => !alike) && html("em", {}, " other prices or timetable")),
    html("div", {},
      seriesChart(series, "objective", `Cost found${extentOf(members)}`),
      !study.busesOnly && seriesChart(series, "duties", "Duties in the schedule found"),
      seriesChart(series, "buses", "Buses in the schedule found")));
}

const uncharted = runs.length - new Set([base, ...study.series.flatMap(membersOf)]).size;
document.title = byId("title").textContent = study.title;
byId("base").textContent = baseSentence();
byId("missing").textContent = study.missing;
byId("uncharted").textContent = uncharted ? `, with ${uncharted} that no chart shows` : "";
byId("charts").hidden = !study.series.length;
refill(byId("tally"), tally());
refill(byId("cautions"), study.cautions.map((caution) => html("li", {}, caution)));
byId("runs").append(runTable());
fillElement(byId("charts"), {}, study.series.map(seriesCard));
if (runs.length > SHORT_TABLE) byId("charts").after(byId("runs"));
