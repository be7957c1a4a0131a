// The two charts together: what is chosen, what is searched for, and the zoom.

const MAX_ZOOM = 32;
const LONG_NAME = 6; // Of a duty, whose lane then has no room for the word "Duty".
const NAMED_ROUTES = 8; // The legend has room for the long names of so many.

const bareTitle = (duty) => duty.title.replace("Duty ", "");
const folded = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** Short names must match whole, or route 1 would find routes 10 to 19. */
function searchActivities(text, scope) {
  const [, prefix, query] = folded(text).trim().match(/^(?:(route|trip|duty|bus|place)\s+)?(.*)$/s);
  if (!query) return null;
  const answers = new Map();
  const whole = (name) => {
    if (!answers.has(name)) answers.set(name, folded(name ?? ""));
    return answers.get(name) === query;
  };
  const part = (name) => whole(name) || answers.get(name).includes(query);
  const fields = {
    route: (activity, is) => is(activity.route?.name),
    trip: (activity, is) => is(activity.trip),
    duty: ({ duty }, is) => is(duty?.name) || is(duty?.type),
    bus: (activity, is) => is(activity.bus) || is(activity.block) || is(busNamed.get(activity.bus)?.vehicle),
    place: ({ kind, bus, from, to, via }, is) =>
      (bus || kind === "break") && (is(from) || is(to) || via.some(([place]) => is(place))),
  };
  const tests = prefix || scope ? [fields[prefix || scope]] : Object.values(fields);
  const matching = (is) => shown.activities.filter((activity) => tests.some((test) => test(activity, is)));
  const exact = matching(whole);
  return new Set(exact.length ? exact : matching(part));
}

class Timeline {
  zoom = 1;
  chosen = null;
  found = null;
  printing = false;

  constructor(paddles) {
    this.paddles = paddles;
    const busTitles = ({ duty, block }) => (duty ? [duty.title, bareTitle(duty)] : [`Block ${block}`, block]);
    this.charts = [
      new Gantt(byId("buses"), busTitles, this),
      new Gantt(byId("drivers"), ({ bus }) => [`Bus ${bus}`, bus], this),
    ];
    for (const { box } of this.charts) {
      box.addEventListener("scroll", () => this.scrollTo(box.scrollLeft));
    }
    byId("search").addEventListener("input", () => this.search());
    byId("scope").addEventListener("change", () => this.search());
    byId("zoom-in").addEventListener("click", () => this.zoomBy(2));
    byId("zoom-out").addEventListener("click", () => this.zoomBy(0.5));
    byId("zoom-fit").addEventListener("click", () => this.zoomBy(0));
    addEventListener("resize", () => this.printing || this.draw());
    addEventListener("keydown", (event) => this.onKey(event));
    if (busesOnly) {
      byId("search").placeholder = "Route, trip, bus or place";
      byId("scope").querySelector("[value=duty]").remove();
    }
  }

  /** Gives the charts the lanes of what is shown. */
  list() {
    const kept = new Set(report.keptBlocks);
    const keptOn = (bus) => [...new Set(bus.pieces.map(({ block }) => block))].filter((block) => kept.has(block));
    const note = (parts, { garage }) => [...parts, severalGarages && !shown.garage && garage].filter(Boolean).join(", ");
    this.charts[0].allLanes = shown.buses.map((bus) =>
      ({ ...bus, title: `Bus ${bus.name}`, note: note([...keptOn(bus), bus.vehicle], bus) }));
    this.charts[1].allLanes = shown.duties.map((duty) =>
      ({ ...duty, duty, title: duty.name.length > LONG_NAME ? bareTitle(duty) : duty.title, note: note([duty.type], duty) }));
    this.drawRouteLegend();
    this.search();
    this.choose(null);
  }

  /** A route's badge searches for it, and lets it go again. */
  drawRouteLegend() {
    const inOrder = new Intl.Collator("en", { numeric: true });
    const run = new Set(shown.activities.map(({ route }) => route));
    const listed = routes.filter((route) => !shown.garage || run.has(route));
    byId("routes").replaceChildren(html("li", {}, "Routes"));
    for (const route of listed.sort((a, b) => inOrder.compare(a.name, b.name))) {
      const query = `route ${route.name}`;
      const title = route.longName || route.name;
      const button = html("button", { type: "button", title }, routeBadge(route),
        listed.length <= NAMED_ROUTES && title !== route.name && isolated(title));
      button.addEventListener("click", () => {
        byId("search").value = byId("search").value === query ? "" : query;
        this.search();
      });
      byId("routes").append(html("li", {}, button));
    }
  }

  draw() {
    for (const chart of this.charts) chart.draw();
  }

  scrollTo(left) {
    for (const { box } of this.charts) {
      if (Math.abs(box.scrollLeft - left) >= 1) box.scrollLeft = left;
    }
  }

  zoomBy(factor) {
    const [chart] = this.charts;
    const half = (chart.box.clientWidth - LABEL_WIDTH) / 2;
    const centre = (chart.box.scrollLeft + half) / chart.trackWidth;
    this.zoom = clamp(this.zoom * factor, 1, MAX_ZOOM);
    this.draw();
    this.scrollTo(centre * chart.trackWidth - half);
  }

  toggle(duty) {
    this.choose(duty === this.chosen ? null : duty);
  }

  choose(duty) {
    this.chosen = duty;
    const line = byId("chosen");
    line.className = duty ? "set" : "";
    line.replaceChildren("Choose a duty in either chart to light its pieces in both.");
    if (duty) {
      const busNames = [...new Set(duty.pieces.map((piece) => piece.bus))];
      line.replaceChildren(html("strong", {}, duty.title),
        ` ${dutyFacts(duty)}, on ${busNames.length > 1 ? "buses" : "bus"} ${busNames.join(", ")}`,
        linkButton("Go to its paddle", () => this.paddles.focus()));
      this.paddles.show(duty);
      for (const chart of this.charts) chart.reveal(duty);
    }
    this.draw();
  }

  /** Brings a duty into view from elsewhere on the page. */
  show(duty) {
    byId("search").value = "";
    this.search();
    this.zoomBy(0);
    this.choose(duty);
    byId("timeline").scrollIntoView();
    byId("drivers").focus({ preventScroll: true });
  }

  search() {
    this.found = searchActivities(byId("search").value, byId("scope").value);
    for (const chart of this.charts) chart.filter();
    const [busCount, dutyCount] = this.charts.map((chart) => chart.lanes.length);
    const summary = `Found on ${counted(busCount, "bus", "buses")}` +
      (busesOnly ? "" : ` and in ${counted(dutyCount, "duty", "duties")}`);
    byId("matches").textContent = !this.found ? "" : this.found.size ? summary : "Nothing found";
    this.draw();
  }

  onKey(event) {
    if (event.key === "Escape") {
      hideTip();
      this.choose(null);
    } else if (event.key === "/" && event.target !== byId("search")) {
      event.preventDefault();
      byId("search").focus();
    }
  }
}

