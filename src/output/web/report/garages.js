// The tables by garage and vehicle type, and the choice of one garage for the whole page.

/** `redraw` is called once the page's data is that of the new choice. */
function offerGarages(redraw) {
  const choice = byId("garage-choice");
  choice.hidden = !severalGarages;
  fillElement(choice, {}, ["All garages", ...report.garages.map(({ name }) => name)].map((name) => html("option", {}, name)));
  choice.addEventListener("change", () => {
    narrowTo(report.garages[choice.selectedIndex - 1]);
    redraw();
  });
}

function garageTable({ title, columns, labels, rows }) {
  const classOf = (column) => (column < labels ? "" : "amount");
  const row = ({ texts, over, total }) => html("tr", { class: `${over ? "over" : ""} ${total ? "sum" : ""}` },
    texts.map((text, column) => html("td", { class: classOf(column) }, text)));
  return html("div", { class: "card" }, html("h2", {}, title), table(columns, rows.map(row), classOf));
}

function drawGarageTables() {
  byId("garages").replaceChildren(...report.tables
    .map((each) => ({ ...each, rows: each.rows.filter(isShown) }))
    .filter(({ rows }) => rows.length)
    .map(garageTable));
}

