// Runs inside a comparison's page; scenarios_test.cpp makes the runs and picks a function.

/** @param {string} name */
const cellsOf = (name) => [...all("#runs tbody tr").find((row) => textOf(row.cells[0]) === name).cells].map(textOf).join("|");
/** @param {Element} node */
const middleOf = (node) => node.getBBox().y + node.getBBox().height / 2;

function verdictsAndRanges() {
  expectEqual(document.title, "7 runs compared");
  expectText("#base", "“base”: a cost of 1,000 with a bound of 990, 4 duties and 2 buses.");
  expectEqual(texts("#tally li"), "1 proven lower, like for like|1 proven higher, like for like|3 not proven to differ|" +
    "1 proven to differ, but at other prices or timetable");
  expectText("#cautions", "The bound is on the cost only");
  expectText("#cautions", "Other prices:");
  expectEqual(cellsOf("lower"), "lower|k=1|proven lower |989.00|900.00|-11 -1.10%|-100 to -1||4|2");
  expectEqual(cellsOf("unbounded"), "unbounded|k=11|not proven no bound|2,000.00|-|+1,000 +100.00%|+1,010 or less||4|2");
  expectEqual(texts("figcaption"), "Cost found: -1.1% to +100% against the base; 3 of 5 not proven|" +
    "Duties in the schedule found|Buses in the schedule found");
  expectEqual(texts("#uncharted"), ", with 1 that no chart shows");
  expectEqual(texts("figure .higher title"), "higher (k=10): 1,020, bound 1,001, cost proven higher");
  expectEqual(all("figure .open").length, 1);
  const label = all("figure text").find((text) => textOf(text) === "1,200");
  expectEqual(Math.abs(middleOf(all("figure .unproven .mark")[1]) - middleOf(label)) < 2, true);
  const [first, second, , tenth] = all("figure .tick").map((tick) => tick.getBBox().x);
  expectEqual(Math.round((tenth - first) / (second - first)), 9);
}

function ownWarning() {
  expectText("#cautions", "k has no effect.");
  expectEqual(one("#charts").hidden, true);
  expectEqual(one("#missing").offsetHeight, 0);
}

function everyFolder() {
  expectEqual(all("#runs tbody tr").length, 9);
  expectEqual(texts("#missing"), "This comparison is not complete. There is no finished run in " +
    all("#runs tbody th").slice(-2).map(textOf).join(" and ") + ".");
  expectText("#runs td", "+100 or more");
  expectEqual(all("figure .illegal .mark").length, 3 * 2);
  expectEqual(all("figure .strip").length, 3);
  expectEqual(one("#runs").offsetTop < one("#charts").offsetTop, true);
}

function grid() {
  expectText("#base", "Every run has all=1.");
  expectEqual(texts("#charts h2"), "start with relief=any|start with relief=none");
  expectEqual(all(".tick").length, 2 * 3 * 50);
  expectEqual(all("figure g .mark").length, 3 * 200);
  expectEqual(one("#runs").offsetTop > one("#charts").offsetTop, true);
}

function hostileNames() {
  expectEqual(all("i, u, img").length, 0);
  expectText("h1", "script><img");
  expectEqual(texts("#charts h2"), "=<u>");
  expectEqual(all("#runs a").find((link) => textOf(link) === "<i>0").getAttribute("href"), "./%3Ci%3E0/report.html");
}
