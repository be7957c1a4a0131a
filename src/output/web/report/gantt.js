// One Gantt chart. Only the lanes in view exist as elements, so a city costs no more than a line.

const LABEL_WIDTH = namesFleets ? 156 : 132;
const LANE_HEIGHT = 32;
const AXIS_HEIGHT = 22;
const SPARE_LANES = 3;
const PRINTED_WIDTH = 560;

const dayShare = (minutes) => minutes / (day.end - day.start);
const placed = ({ start, end }) =>
  `left:${100 * dayShare(start - day.start)}%;width:${100 * dayShare(Math.max(0, end - start))}%`;

function showTip(activity, x, y) {
  const { from, to, duty } = activity;
  const lines = [
    `${isolated(activityTitle(activity))}, ${period(activity)} (${activity.end - activity.start} min)`,
    from === to ? from : `${isolated(from)} → ${isolated(to)}`,
    activity.pause && pauseNote(activity.pause),
    activity.headsign && `Headsign: ${isolated(activity.headsign)}`,
    activity.trip && `Trip ${activity.trip}`,
    activity.bus && [`Bus ${activity.bus}`, ...fleetOf(activity.bus).map(isolated), `block ${activity.block}`].join(", "),
    duty && `${duty.title}: ${dutyFacts(duty)}`,
    ...duty?.faults.slice(0, 3) ?? [],
  ];
  const tip = byId("tip");
  tip.replaceChildren(...lines.filter(Boolean).map((line) => html("p", {}, line)));
  tip.hidden = false;
  tip.style.left = `${clamp(x + 12, 0, innerWidth - tip.offsetWidth - 20)}px`;
  tip.style.top = `${y + 16 + tip.offsetHeight < innerHeight ? y + 16 : y - tip.offsetHeight - 20}px`;
}

const hideTip = () => { byId("tip").hidden = true; };

class Gantt {
  /**
   * A lane has a title, a note, pieces and activities. `pieceTitles` gives the labels to try for a
   * piece, longest first. `view` is what both charts share: the zoom, the chosen duty and the
   * activities found.
   */
  constructor(box, pieceTitles, view) {
    Object.assign(this, { box, allLanes: [], lanes: [], pieceTitles, view });
    this.drawn = new Map();
    this.cursor = { lane: 0, activity: 0 };
    this.axis = html("div", { class: "track" });
    this.head = html("div", { class: "axis" }, html("div", { class: "name" }), this.axis);
    this.sheet = html("div", { class: "sheet" });
    box.style.cssText = `--label:${LABEL_WIDTH}px;--lane:${LANE_HEIGHT}px;--axis:${AXIS_HEIGHT}px`;
    box.append(this.sheet);
    box.addEventListener("scroll", () => this.drawLanes());
    box.addEventListener("mousemove", ({ target, clientX, clientY }) =>
      target.activity ? showTip(target.activity, clientX, clientY) : hideTip());
    box.addEventListener("mouseleave", hideTip);
    box.addEventListener("blur", hideTip);
    box.addEventListener("click", ({ target }) => view.toggle(target.closest(".name, .track > *")?.duty));
    box.addEventListener("keydown", (event) => this.onKey(event));
  }

  get trackWidth() {
    return this.view.printing ? PRINTED_WIDTH : (this.box.clientWidth - LABEL_WIDTH) * this.view.zoom;
  }

  /** Keeps the lanes that have something found. */
  filter() {
    const { found } = this.view;
    this.lanes = this.allLanes.filter((lane) => !found || lane.activities.some((each) => found.has(each)));
    this.cursor = { lane: 0, activity: 0 };
    this.box.scrollTop = 0;
  }

  draw() {
    const step = timeStep(48 * (day.end - day.start) / Math.max(1, this.trackWidth));
    this.axis.replaceChildren(...multiples(step, 0, day.end - day.start - 1).map((offset) =>
      html("span", { style: `left:${100 * dayShare(offset)}%` }, clock(day.start + offset))));
    this.sheet.style.cssText = `height:${AXIS_HEIGHT + LANE_HEIGHT * this.lanes.length}px;` +
      `--zoom:${this.view.zoom};--ticks:${1 / dayShare(step)}`;
    this.sheet.replaceChildren(this.head);
    this.drawn.clear();
    this.drawLanes();
  }

  drawLanes() {
    const { scrollTop, clientHeight } = this.box;
    const [first, last] = this.view.printing ? [0, Infinity] :
      [scrollTop / LANE_HEIGHT - SPARE_LANES, (scrollTop + clientHeight) / LANE_HEIGHT + SPARE_LANES];
    const pixelsPerDay = this.trackWidth;
    for (const [index, node] of this.drawn) {
      if (index < first || index > last) {
        node.remove();
        this.drawn.delete(index);
      }
    }
    for (const index of multiples(1, Math.max(0, first), Math.min(last, this.lanes.length - 1))) {
      if (!this.drawn.has(index)) {
        this.drawn.set(index, this.sheet.appendChild(this.laneNode(index, pixelsPerDay)));
      }
    }
  }

  laneNode(index, pixelsPerDay) {
    const lane = this.lanes[index];
    const { chosen, found } = this.view;
    const mood = (duty) => (chosen ? (duty === chosen ? "lit" : "faint") : "");
    const fits = ({ start, end }, text) => pixelsPerDay * dayShare(end - start) > 6 * text.length + 3;
    const bands = lane.pieces.map((piece) => Object.assign(
      html("div", { class: `band ${mood(piece.duty)} ${piece.duty?.legal === false ? "illegal" : ""}`, style: placed(piece) },
        this.pieceTitles(piece).find((title) => fits(piece, title))),
      { duty: piece.duty }));
    const bars = lane.activities.map((activity, position) => {
      const { kind, route, duty, pause } = activity;
      const search = found && !(chosen && duty === chosen) ? (found.has(activity) ? "found" : "faint") : mood(duty);
      const cursor = index === this.cursor.lane && position === this.cursor.activity ? "cursor" : "";
      const label = pause ? `≥${pause.least}` : route?.name;
      const bar = html("div", { class: `bar ${kind} ${pause ? "counted" : ""} ${search} ${cursor}`, style: `${placed(activity)};${route?.style ?? ""}` },
        label && fits(activity, label) && label);
      return Object.assign(bar, { activity, duty });
    });
    const name = html("div", { class: "name", title: `${lane.title} ${lane.note}` }, lane.title, html("small", {}, lane.note));
    const state = `${this.holds(lane, chosen) ? "lit" : ""} ${lane.duty?.legal === false ? "illegal" : ""}`;
    return html("div", { class: `lane ${state}`, style: `top:${AXIS_HEIGHT + index * LANE_HEIGHT}px` },
      Object.assign(name, { duty: lane.duty }),
      html("div", { class: "track" }, bands, bars));
  }

  holds(lane, duty) {
    return Boolean(duty) && lane.pieces.some((piece) => piece.duty === duty);
  }

  /** Scrolls to a lane of the duty, unless one is in view. */
  reveal(duty) {
    const { box } = this;
    const tops = this.lanes.flatMap((lane, index) => (this.holds(lane, duty) ? [index * LANE_HEIGHT] : []));
    const room = box.clientHeight - AXIS_HEIGHT - LANE_HEIGHT;
    if (tops.length && !tops.some((top) => top >= box.scrollTop && top <= box.scrollTop + room)) {
      box.scrollTop = tops[0] - Math.max(0, room - (tops.at(-1) - tops[0])) / 2;
      this.cursor = { lane: tops[0] / LANE_HEIGHT, activity: 0 };
    }
  }

  get current() {
    return this.lanes[this.cursor.lane]?.activities[this.cursor.activity];
  }

  onKey(event) {
    const { lane, activity } = this.cursor;
    const action = {
      ArrowUp: () => this.moveCursor(lane - 1),
      ArrowDown: () => this.moveCursor(lane + 1),
      PageUp: () => this.moveCursor(lane - 10),
      PageDown: () => this.moveCursor(lane + 10),
      ArrowLeft: () => this.moveCursor(lane, activity - 1),
      ArrowRight: () => this.moveCursor(lane, activity + 1),
      Home: () => this.moveCursor(lane, 0),
      End: () => this.moveCursor(lane, Infinity),
      Enter: () => this.view.toggle(this.current?.duty),
      " ": () => this.view.toggle(this.current?.duty),
      "+": () => this.view.zoomBy(2),
      "=": () => this.view.zoomBy(2),
      "-": () => this.view.zoomBy(0.5),
    }[event.key];
    if (action && !event.ctrlKey && !event.metaKey && !event.altKey && this.lanes.length) {
      event.preventDefault();
      action();
    }
  }

  /** Without a position in the lane, the cursor keeps its time of day. */
  moveCursor(laneIndex, position) {
    const time = this.current?.start ?? day.start;
    const lane = clamp(laneIndex, 0, this.lanes.length - 1);
    const { activities } = this.lanes[lane];
    position ??= activities.findLastIndex(({ start }) => start <= time);
    this.cursor = { lane, activity: clamp(position, 0, activities.length - 1) };
    const { box, current } = this;
    const top = lane * LANE_HEIGHT;
    box.scrollTop = clamp(box.scrollTop, top + LANE_HEIGHT + AXIS_HEIGHT - box.clientHeight, top);
    if (current) {
      const left = this.trackWidth * dayShare(current.start - day.start);
      box.scrollLeft = clamp(box.scrollLeft, left + LABEL_WIDTH + 80 - box.clientWidth, left - 20);
    }
    this.drawLanes();
    box.querySelector(".cursor")?.classList.remove("cursor");
    const bar = this.drawn.get(lane)?.querySelectorAll(".bar")[this.cursor.activity];
    if (bar) {
      bar.classList.add("cursor");
      const { left, bottom } = bar.getBoundingClientRect();
      showTip(current, left, bottom - 8);
    }
  }
}

