// The canvas. A small scene is painted afresh for each view. A large one is painted by a worker,
// and until that is done, its earlier pictures are moved and stretched into place.

import { clear, fitted, paint, screenX, screenY } from "./paint.js";

/**
 * @typedef {import("./scene.js").Scene} Scene
 * @typedef {import("./paint.js").View} View
 * @typedef {{image: ImageBitmap, scene: Scene, view: View}} Picture
 */

/** A scene with more parts than this is large. */
const MOST_PARTS_AT_ONCE = 1500;
/** Milliseconds for which a view must rest before it is painted sharply. */
const REST = 120;

/** @type {(picture: Picture | undefined, scene: Scene, view: View) => boolean} */
const shows = (picture, scene, view) =>
  picture?.scene === scene && JSON.stringify(picture.view) === JSON.stringify(view);

export class Surface {
  #context;
  /** @type {Worker | undefined} Started for the first large scene. */
  #painter;
  /** @type {Scene | undefined} The one that the painter has. */
  #sent;
  #isPainting = false;
  #timer = 0;
  /** @type {{scene: Scene, view: View} | undefined} A large scene that is on show. */
  #wanted;
  /** @type {{whole?: Picture, close?: Picture}} */
  #pictures = {};

  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    this.#context = /** @type {CanvasRenderingContext2D} */ (
      canvas.getContext("2d", { alpha: false })
    );
  }

  /**
   * @param {Scene} scene
   * @param {View} view
   */
  draw(scene, view) {
    clearTimeout(this.#timer);
    if (scene.x.length <= MOST_PARTS_AT_ONCE) {
      this.#wanted = undefined;
      this.#pictures = {};
      paint(this.#context, scene, view);
      this.#markDrawn(scene);
      return;
    }
    const isNew = scene !== this.#wanted?.scene;
    this.#wanted = { scene, view };
    this.#compose();
    this.#timer = window.setTimeout(() => this.#sharpen(), isNew ? 0 : REST);
  }

  /** @param {import("./paint.js").Frame} frame */
  erase(frame) {
    this.#wanted = undefined;
    clear(this.#context, frame);
  }

  /** @param {Scene} scene */
  #markDrawn(scene) {
    this.#context.canvas.dataset.parts = String(scene.x.length);
  }

  #compose() {
    if (!this.#wanted) return;
    const { view } = this.#wanted;
    const { whole, close } = this.#pictures;
    clear(this.#context, view);
    this.#context.imageSmoothingEnabled = false;
    for (const picture of [whole, close]) {
      if (!picture) continue;
      const { x, y, scale, width, height } = picture.view;
      const [across, up] = [width, height].map((side) => (side * view.scale) / scale);
      const [left, top] = [screenX(view, x) - across / 2, screenY(view, y) - up / 2];
      this.#context.drawImage(picture.image, left, top, across, up);
      this.#markDrawn(picture.scene);
    }
  }

  /** Has the whole scene painted, and then the view of it, unless they have been. */
  #sharpen() {
    if (!this.#wanted || this.#isPainting) return;
    const { scene, view: close } = this.#wanted;
    const { width, height, density } = close;
    const whole = fitted(scene, { width, height, density });
    const kind = shows(this.#pictures.whole, scene, whole) ? "close" : "whole";
    const view = { whole, close }[kind];
    if (Object.values(this.#pictures).some((picture) => shows(picture, scene, view))) {
      if (!shows(this.#pictures.close, scene, close)) this.#drop("close");
      return;
    }
    this.#isPainting = true;
    this.#painter ??= new Worker(new URL("painter.js", import.meta.url), { type: "module" });
    this.#painter.onmessage = ({ data: image }) => {
      this.#isPainting = false;
      this.#drop(kind);
      this.#pictures[kind] = { image, scene, view };
      this.#compose();
      this.#timer = window.setTimeout(() => this.#sharpen(), REST);
    };
    this.#painter.postMessage({ scene: scene === this.#sent ? undefined : scene, view });
    this.#sent = scene;
  }

  /** @param {"whole" | "close"} kind */
  #drop(kind) {
    this.#pictures[kind]?.image.close();
    delete this.#pictures[kind];
    this.#compose();
  }
}
