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
  const cells = (tag, texts, attributes = {}) => texts.map((text, index) =>
    html(tag, { ...attributes, class: index < labels ? "" : "amount" }, text));
  return html("div", { class: "card" },
    html("h2", {}, title),
    html("table", {},
      html("thead", {}, html("tr", {}, cells("th", columns, { scope: "col" }))),
      html("tbody", {}, rows.map(({ texts, over, total }) =>
        html("tr", { class: `${over ? "over" : ""} ${total ? "sum" : ""}` }, cells("td", texts))))));
}

function drawGarageTables() {
  byId("garages").replaceChildren(...report.tables
    .map((table) => ({ ...table, rows: table.rows.filter(isShown) }))
    .filter(({ rows }) => rows.length)
    .map(garageTable));
}

