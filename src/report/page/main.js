// Draws the page, and lays out for print what the screen draws only on demand.

const paddles = new Paddles();
drawHeadline();
const timeline = new Timeline(paddles);
drawViolations((duty) => timeline.show(duty));
new RecoveryChart().draw();
drawAtWork();
drawWorkLengths();
drawProgress();

for (const button of document.querySelectorAll("[data-print]")) {
  button.addEventListener("click", () => {
    document.body.dataset.printing = button.dataset.print;
    print();
  });
}

// The browser's own print command gives everything; the buttons each give a part.
addEventListener("beforeprint", () => {
  const part = document.body.dataset.printing;
  const shown = duties.filter((duty) => duty === paddles.shown);
  paddles.layOutForPrint(part === "overview" ? [] : part === "paddle" ? shown : duties);
  timeline.printing = !part || part === "overview";
  timeline.draw();
});

addEventListener("afterprint", () => {
  delete document.body.dataset.printing;
  paddles.layOutForPrint([]);
  timeline.printing = false;
  timeline.draw();
});
