// A worker that paints large scenes, so that the page stays smooth meanwhile.

import { paint } from "./paint.js";

const canvas = new OffscreenCanvas(1, 1);
// In memory, so that the work is done on this thread and not on the one that shows the page.
const context = canvas.getContext("2d", { willReadFrequently: true });
/** @type {import("./scene.js").Scene} */
let scene;

addEventListener("message", ({ data }) => {
  scene = data.scene ?? scene;
  if (context) paint(context, scene, data.view);
  const image = canvas.transferToImageBitmap();
  postMessage(image, { transfer: [image] });
});
