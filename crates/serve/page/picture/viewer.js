// A layout that can be moved, zoomed and asked about its parts.

import { byId, find, setText } from "../dom.js";
import { figure } from "../words.js";
import { listen, ZOOM_STEP } from "./gestures.js";
import { fitted, screenX, screenY } from "./paint.js";
import { partAt } from "./scene.js";
import { Surface } from "./surface.js";

/**
 * @typedef {import("./scene.js").Scene} Scene
 * @typedef {import("./scene.js").Layout} Layout
 * @typedef {import("./gestures.js").Point} Point
 */

/** Zooming ends when the smallest part's radius is this many pixels. */
const LARGEST_RADIUS = 2000;
/** The pixels between a part and its tip. */
const TIP_GAP = 8;
const CENTRE_DIGITS = 6;

/** @type {(value: number, least: number, most: number) => number} */
const clamp = (value, least, most) => Math.max(Math.min(value, most), least);

export class Viewer {
  #canvas = find("#picture", HTMLCanvasElement);
  #surface = new Surface(this.#canvas);
  /** @type {{scene: Scene, layout: Layout} | undefined} */
  #shown;
  /** @type {{scale: number, x: number, y: number} | undefined} Unless all is shown. */
  #closeUp;
  /** @type {Point | null} */
  #pointer = null;
  /** The part that the keys have chosen, or -1. */
  #chosen = -1;
  #isDue = false;

  constructor() {
    listen(this.#canvas, this);
    byId("zoom-in").addEventListener("click", () => this.zoom(ZOOM_STEP));
    byId("zoom-out").addEventListener("click", () => this.zoom(1 / ZOOM_STEP));
    byId("zoom-fit").addEventListener("click", () => this.showAll());
    new ResizeObserver(() => this.#redraw()).observe(this.#canvas);
  }

  /**
   * @param {Scene | null} scene
   * @param {Layout} layout
   */
  show(scene, layout) {
    this.#shown = scene ? { scene, layout } : undefined;
    this.#redraw();
  }

  showAll() {
    this.#closeUp = undefined;
    this.#chosen = -1;
    this.#redraw();
  }

  /** @type {(across: number, down: number) => void} */
  move = (across, down) => {
    if (!this.#shown) return;
    const { scale, x, y } = this.#view(this.#shown.scene);
    this.#pointer = null;
    this.#lookAt(this.#shown.scene, { scale, x: x - across / scale, y: y + down / scale });
  };

  /** @type {(factor: number, about?: Point) => void} */
  zoom = (factor, about) => {
    if (!this.#shown) return;
    const { scene } = this.#shown;
    const view = this.#view(scene);
    const scale = Math.min(view.scale * factor, LARGEST_RADIUS / scene.radii.smallest);
    if (!(scale > fitted(scene, this.#frame()).scale)) return this.showAll();
    const shift = 1 / view.scale - 1 / scale;
    const x = view.x + (about ? about.x - view.width / 2 : 0) * shift;
    const y = view.y - (about ? about.y - view.height / 2 : 0) * shift;
    this.#lookAt(scene, { scale, x, y });
  };

  /** @param {Point | null} point */
  pointAt(point) {
    [this.#pointer, this.#chosen] = [point, -1];
    this.#describePart();
  }

  /** @param {number} step */
  stepThroughParts(step) {
    const scene = this.#shown?.scene;
    if (!scene?.x.length) return;
    const next = this.#chosen < 0 ? Math.min(step, 0) : this.#chosen + step;
    [this.#pointer, this.#chosen] = [null, (next + scene.x.length) % scene.x.length];
    if (this.#closeUp) {
      this.#lookAt(scene, { ...this.#closeUp, x: scene.x[this.#chosen], y: scene.y[this.#chosen] });
    }
    this.#describePart();
  }

  #frame() {
    const { clientWidth: width, clientHeight: height } = this.#canvas;
    return { width, height, density: devicePixelRatio };
  }

  /** @param {Scene} scene */
  #view(scene) {
    return { ...fitted(scene, this.#frame()), ...this.#closeUp };
  }

  /**
   * The middle of the view stays over the container, so that it cannot get lost.
   * @param {Scene} scene
   * @param {{scale: number, x: number, y: number}} wanted
   */
  #lookAt({ bounds: { left, right, bottom, top } }, { scale, x, y }) {
    this.#closeUp = { scale, x: clamp(x, left, right), y: clamp(y, bottom, top) };
    this.#redraw();
  }

  /** Once a frame at most. */
  #redraw() {
    if (this.#isDue) return;
    this.#isDue = true;
    requestAnimationFrame(() => {
      this.#isDue = false;
      const scene = this.#shown?.scene;
      this.#canvas.classList.toggle("close-up", this.#closeUp !== undefined);
      if (scene && this.#canvas.clientWidth) this.#surface.draw(scene, this.#view(scene));
      else this.#surface.erase(this.#frame());
      this.#describePart();
    });
  }

  /** @param {Scene} scene */
  #partInQuestion(scene) {
    if (!this.#pointer) return this.#chosen < scene.x.length ? this.#chosen : -1;
    const { x, y, scale, width, height } = this.#view(scene);
    const [across, down] = [this.#pointer.x - width / 2, this.#pointer.y - height / 2];
    return partAt(scene, x + across / scale, y - down / scale);
  }

  /** Rings the part under the pointer, or the chosen one, and says what it is. */
  #describePart() {
    const [marker, tip] = [byId("marker"), byId("tip")];
    const part = this.#shown ? this.#partInQuestion(this.#shown.scene) : -1;
    marker.hidden = part < 0;
    if (!this.#shown || part < 0) return setText(tip, "");

    const { scene, layout } = this.#shown;
    const view = this.#view(scene);
    const [x, y] = [screenX(view, scene.x[part]), screenY(view, scene.y[part])];
    const radius = scene.radius[part] * view.scale;
    marker.style.translate = `${x - radius}px ${y - radius}px`;
    marker.style.width = `${2 * radius}px`;
    setText(tip, describe(layout, scene.item[part]));
    const above = y - radius - TIP_GAP - tip.offsetHeight;
    const top = clamp(above > 0 ? above : y + radius + TIP_GAP, 0, view.height - tip.offsetHeight);
    const left = clamp(x - tip.offsetWidth / 2, 0, view.width - tip.offsetWidth);
    tip.style.translate = `${left}px ${top}px`;
  }
}

/**
 * @param {Layout} layout
 * @param {number} index
 */
function describe({ items, unit }, index) {
  const { label, radius, inner_radius: bore, x, y, z } = items[index];
  const diameter = (/** @type {number} */ half) => figure(2 * half) + (unit ? ` ${unit}` : "");
  const centre = (z === undefined ? [x, y] : [x, y, z]).map((at) => figure(at, CENTRE_DIGITS));
  return [
    label ?? `Part ${index + 1}`,
    `diameter ${diameter(radius)}${bore ? `, hole ${diameter(bore)}` : ""}`,
    `centre ${centre.join(", ")}`,
  ].join("\n");
}
