// The best answer against time.

import { byId, find, setChildren, setText } from "../dom.js";
import { figure, span } from "../words.js";

/** @typedef {{seconds: number, best: number, density: number}} Point */

/** The plot's frame within its `viewBox`, and the room for a label. */
const FRAME = { left: 62, right: 314, top: 10, bottom: 108, label: 5, line: 16 };
/** What is found in this first share of the time is so much worse that it would flatten the rest. */
const OPENING = 0.02;
const FEWEST_DIGITS = 4;
const MOST_DIGITS = 8;

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 */
function shape(tag, attributes, text = "") {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.textContent = text;
  return element;
}

/**
 * @param {Point[]} history
 * @param {import("./report.js").Run} run
 */
export function showHistory(history, { elapsed, improvedAt, ended }) {
  const since = ended ? "" : `, ${span(Math.max(elapsed - improvedAt, 0))} ago`;
  setText(byId("plot-caption"), `Last improved at ${span(improvedAt)}${since}.`);
  setChildren(find("#plot", SVGElement), history.length ? curve(history, elapsed) : []);
}

/**
 * @param {Point[]} history
 * @param {number} elapsed
 */
function curve(history, elapsed) {
  const { left, right, top, bottom, label, line } = FRAME;
  const start = history[0].seconds;
  const duration = Math.max(elapsed - start, Number.MIN_VALUE);
  const opening = history.findLastIndex(({ seconds }) => seconds <= start + OPENING * duration);
  const points = history.slice(opening < history.length - 1 ? opening : 0);
  const values = points.map(({ best }) => best);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const x = (/** @type {number} */ seconds) =>
    Math.round(left + (right - left) * Math.min((seconds - start) / duration, 1));
  const y = (/** @type {number} */ value) =>
    Math.round(bottom - label - (bottom - label - top) * ((value - low) / (high - low) || 0));

  let digits = FEWEST_DIGITS;
  while (digits < MOST_DIGITS && figure(low, digits) === figure(high, digits)) digits += 1;
  const steps = points.map(({ seconds, best }) => `H${x(seconds)}V${y(best)}`);
  const levels = [...new Set([low, high])].map((value) =>
    shape("text", { x: left - label, y: y(value), class: "level" }, figure(value, digits + 1)),
  );
  return [
    shape("path", { class: "axes", d: `M${left} ${top}V${bottom}H${right}` }),
    shape("path", { class: "curve", d: `M${left} ${y(values[0])}${steps.join("")}H${right}` }),
    ...levels,
    shape("text", { x: left, y: bottom + line }, span(start)),
    shape("text", { x: right, y: bottom + line, "text-anchor": "end" }, span(elapsed)),
  ];
}
