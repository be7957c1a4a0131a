// What the tests that run inside a page share.

const one = (selector) => document.querySelector(selector);
const all = (selector) => [...document.querySelectorAll(selector)];
const textOf = (node) => node.textContent.replace(/[\u2068\u2069]/g, "");
const texts = (selector) => all(selector).map(textOf).join("|");
const failures = [];

function expectEqual(actual, expected) {
  if (actual !== expected) failures.push(`expected ${expected}, found ${actual}`);
}

function expectText(selector, part) {
  if (!texts(selector).includes(part)) failures.push(`${selector} lacks ${part}: ${texts(selector)}`);
}

function run(test) {
  try {
    test();
  } catch (error) {
    failures.push(error.stack);
  }
  const output = Object.assign(document.createElement("output"), { textContent: failures.join("\n") || "passed" });
  document.head.append(output);
}
