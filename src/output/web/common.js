// Building elements and writing times. Names only ever become text nodes, never markup.

const byId = (id) => document.getElementById(id);

function fillElement(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  for (const child of children.flat(2)) {
    if (child || child === 0) node.append(child);
  }
  return node;
}

function refill(node, children) {
  node.replaceChildren();
  fillElement(node, {}, children);
}

const html = (tag, attributes = {}, ...children) =>
  fillElement(document.createElement(tag), attributes, children);

const svg = (tag, attributes = {}, ...children) =>
  fillElement(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

/** Keeps a right-to-left name from reordering the times around it. */
const isolated = (name) => `\u2068${name}\u2069`;

function linkButton(text, action) {
  const button = html("button", { type: "button", class: "link" }, text);
  button.addEventListener("click", action);
  return button;
}

function hoursAndMinutes(minutes, hourDigits) {
  const size = Math.round(Math.abs(minutes));
  const hours = String(Math.floor(size / 60)).padStart(hourDigits, "0");
  return `${minutes < 0 ? "-" : ""}${hours}:${String(size % 60).padStart(2, "0")}`;
}

const clock = (minutes) => hoursAndMinutes(minutes, 2);
const duration = (minutes) => hoursAndMinutes(minutes, 1);
const period = ({ start, end }) => `${clock(start)}–${clock(end)}`;
const counted = (count, one, many) => `${count.toLocaleString("en")} ${count === 1 ? one : many}`;
const clamp = (value, low, high) => Math.max(low, Math.min(high, value));
const least = (values) => values.reduce((a, b) => Math.min(a, b), Infinity);
const most = (values) => values.reduce((a, b) => Math.max(a, b), -Infinity);

/** The smallest round number of minutes that is at least `minutes`. */
const timeStep = (minutes) =>
  [5, 10, 15, 30, 60, 120, 180, 360].find((step) => step >= minutes) ?? 720 * Math.ceil(minutes / 720);

function multiples(step, low, high) {
  const values = [];
  for (let n = Math.ceil(low / step); n * step <= high; n++) values.push(n * step);
  return values;
}

