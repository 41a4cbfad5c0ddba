// An answer's layouts: the only one, or each pattern of a plan with its count.

import { all, byId, find, make, setText } from "../dom.js";
import { fitted, paint } from "../picture/paint.js";
import { sceneOf } from "../picture/scene.js";
import { Viewer } from "../picture/viewer.js";
import { counted } from "../words.js";
import { suitDownloads } from "./downloads.js";

/**
 * @typedef {import("../picture/scene.js").Layout} Layout
 * @typedef {{stock?: string, group?: Record<string, string>, count: number, layout: Layout}} Sheet
 */

const THUMBNAIL = { width: 132, height: 66 };
const STEPS = new Map([
  ["ArrowLeft", -1],
  ["ArrowRight", 1],
]);

const [list, turn] = [byId("patterns"), find("#turn", HTMLInputElement)];
const viewer = new Viewer();
/** @type {Sheet[]} */
let sheets = [];
let chosen = 0;

const sceneAt = (/** @type {number} */ index) => sceneOf(sheets[index].layout, turn.valueAsNumber);

/** Paints thumbnails as they come into view, since a plan may have thousands. */
const thumbnails = new IntersectionObserver((entries) => {
  for (const { target, isIntersecting } of entries) {
    const index = [...list.children].indexOf(target);
    const context = target.querySelector("canvas")?.getContext("2d");
    if (!isIntersecting || !context || !sheets[index]) continue;
    thumbnails.unobserve(target);
    const scene = sceneAt(index);
    paint(context, scene, fitted(scene, { ...THUMBNAIL, density: devicePixelRatio }));
  }
});

/**
 * @param {Layout | {sheets: Sheet[]}} answer
 * @param {"new" | "better"} kind A better answer keeps the pattern and the zoom that are chosen.
 */
export function showAnswer(answer, kind) {
  sheets = "sheets" in answer ? answer.sheets : [{ count: 1, layout: answer }];
  list.hidden = !("sheets" in answer);
  const listed = list.hidden ? [] : sheets;
  thumbnails.disconnect();
  while (list.children.length > listed.length) list.lastElementChild?.remove();
  listed.forEach(showSheet);
  if (kind === "new" || chosen >= sheets.length) choose(0);
  else showChosen();
}

/**
 * @param {Sheet} sheet
 * @param {number} index
 */
function showSheet({ stock, group, count, layout }, index) {
  // Buttons are used again, so that one keeps the focus while the plan improves.
  const button = list.children[index] ?? list.appendChild(makeButton(index));
  const words = [stock, ...Object.values(group ?? {}), counted(layout.items.length, "part")];
  setText(find("b", HTMLElement, button), `Pattern ${index + 1}: cut ${count}×`);
  setText(find("span", HTMLElement, button), words.filter(Boolean).join(", "));
  thumbnails.observe(button);
}

/** @param {number} index */
function makeButton(index) {
  const button = make("button", { type: "button" }, make("canvas"), make("b"), make("span"));
  button.addEventListener("click", () => choose(index));
  return button;
}

/** @param {number} index */
function choose(index) {
  chosen = index;
  viewer.showAll();
  showChosen();
}

function showChosen() {
  all("button", list).forEach((button, index) => {
    button.ariaPressed = String(index === chosen);
    button.tabIndex = index === chosen ? 0 : -1;
  });
  const scene = sheets[chosen] ? sceneAt(chosen) : null;
  byId("turning").hidden = !scene?.isSolid;
  if (scene) suitDownloads(scene);
  viewer.show(scene, sheets[chosen]?.layout);
}

turn.addEventListener("input", showChosen);
list.addEventListener("keydown", (event) => {
  const next = chosen + (STEPS.get(event.key) ?? Number.NaN);
  if (!sheets[next]) return;
  event.preventDefault();
  choose(next);
  all("button", list)[next].focus();
});
