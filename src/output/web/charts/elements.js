// Building elements and writing times. Names only ever become text nodes, never markup.

/** @typedef {Node | string | number | false | null | undefined | Content[]} Content What is falsy is left out, but for 0. */

const byId = (id) => document.getElementById(id);

/** @param {string} name As the page's writer gave it. */
const pageData = (name) => JSON.parse(byId(`${name}-data`).textContent);

function fillElement(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  for (const child of children.flat(Infinity)) {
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

/** @type {(titles: string[], rows: Element[], classOf?: (column: number) => string) => Element} */
const table = (titles, rows, classOf = () => "") => html("table", {},
  html("thead", {}, html("tr", {}, titles.map((title, column) => html("th", { scope: "col", class: classOf(column) }, title)))),
  html("tbody", {}, rows));

/** @type {(name: string, letters: number) => string} */
const shortened = (name, letters) => ([...name].length > letters ? `${[...name].slice(0, letters - 1).join("")}…` : name);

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

function grouped(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(item);
  }
  return groups;
}

