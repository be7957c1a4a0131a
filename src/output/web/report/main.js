// Draws the page, and lays out for print what the screen draws only on demand.

const paddles = new Paddles();
const timeline = new Timeline(paddles);
const recovery = new RecoveryChart();

function drawShown() {
  drawHeadline();
  drawGarageTables();
  paddles.list();
  timeline.list();
  drawViolations((duty) => timeline.show(duty));
  recovery.draw();
  drawAtWork();
  drawWorkLengths();
  drawProgress();
}

document.body.classList.toggle("buses-only", busesOnly);
document.body.classList.toggle("fleets", namesFleets);
byId("counted-legend").hidden = !report.duties.some(({ pauses }) => pauses.length);
byId("signing-legend").hidden = !shown.activities.some(({ kind }) => kind.startsWith("sign-"));
drawRemarks();
drawShifts();
offerGarages(drawShown);
drawShown();

for (const button of document.querySelectorAll("[data-print]")) {
  button.addEventListener("click", () => {
    document.body.dataset.printing = button.dataset.print;
    print();
  });
}

// The browser's own print command gives everything; the buttons each give a part.
addEventListener("beforeprint", () => {
  const part = document.body.dataset.printing;
  const open = shown.duties.filter((duty) => duty === paddles.shown);
  paddles.layOutForPrint(part === "overview" ? [] : part === "paddle" ? open : shown.duties);
  timeline.printing = !part || part === "overview";
  timeline.draw();
});

addEventListener("afterprint", () => {
  delete document.body.dataset.printing;
  paddles.layOutForPrint([]);
  timeline.printing = false;
  timeline.draw();
});
