// Paints a scene, in the colours of roundel's own pictures.

/**
 * @typedef {import("./scene.js").Scene} Scene
 * @typedef {CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D} Context
 * @typedef {{width: number, height: number, density: number}} Frame In CSS pixels.
 * @typedef {Frame & {scale: number, x: number, y: number}} View With the point in its middle.
 */

export const PAPER = "#fff";
const INK = "#1e293b";
const STOCK = "#e9edf2";
/** From the smallest parts to the largest. */
const RAMP = [
  [104, 160, 222],
  [116, 203, 184],
  [247, 216, 118],
  [240, 138, 98],
];
const TONE_COUNT = 32;
/** The share of the frame that a container fills when all is shown. */
const FILLED = 0.95;
/** The radii, in pixels, from which a part is painted as round, with a rim, and with its label. */
const SHOWS = { round: 1.5, rim: 2.5, label: 12 };
/** In pixels, and a letter's width as a share of its size. */
const FONT = { smallest: 8.5, largest: 18, letter: 0.56 };
const TURN = 2 * Math.PI;
/** The side of a square with the area of a circle of radius 1. */
const EQUAL_SIDE = Math.sqrt(Math.PI);

/** @type {(one: number[], other: number[], share: number) => number[]} */
const mix = (one, other, share) =>
  one.map((channel, at) => channel + (other[at] - channel) * share);

const TONES = Array.from({ length: TONE_COUNT }, (_, tone) => {
  const position = (tone / (TONE_COUNT - 1)) * (RAMP.length - 1);
  const stop = Math.min(Math.floor(position), RAMP.length - 2);
  const colour = mix(RAMP[stop], RAMP[stop + 1], position - stop);
  const towards = (/** @type {number[]} */ other, /** @type {number} */ share) =>
    `rgb(${mix(colour, other, share).map(Math.round)})`;
  return {
    fill: towards(colour, 0),
    light: towards([255, 255, 255], 0.75),
    rim: towards([30, 41, 59], 0.55),
  };
});

/**
 * The view that shows all of a scene.
 * @param {Scene} scene
 * @param {Frame} frame
 * @returns {View}
 */
export function fitted({ bounds: { left, right, bottom, top } }, frame) {
  const scale = FILLED * Math.min(frame.width / (right - left), frame.height / (top - bottom));
  return { ...frame, scale, x: (left + right) / 2, y: (bottom + top) / 2 };
}

/** @type {(view: View, x: number) => number} */
export const screenX = (view, x) => view.width / 2 + (x - view.x) * view.scale;
/** @type {(view: View, y: number) => number} */
export const screenY = (view, y) => view.height / 2 - (y - view.y) * view.scale;

/**
 * Makes a canvas blank, and as large as a frame.
 * @param {Context} context
 * @param {Frame} frame
 */
export function clear(context, { width, height, density }) {
  const { canvas } = context;
  const [across, up] = [width, height].map((side) => Math.max(Math.round(side * density), 1));
  if (canvas.width !== across || canvas.height !== up) [canvas.width, canvas.height] = [across, up];
  context.setTransform(density, 0, 0, density, 0, 0);
  context.fillStyle = PAPER;
  context.fillRect(0, 0, width + 1, height + 1);
}

/**
 * @param {Context} context
 * @param {Scene} scene
 * @param {View} view
 */
export function paint(context, scene, view) {
  const { faces, holes, edges } = scene.walls;
  clear(context, view);
  context.lineWidth = 1;
  context.lineJoin = "round";
  paintContours(context, view, faces, { fill: STOCK, stroke: STOCK });
  paintContours(context, view, holes, { fill: PAPER, stroke: PAPER });
  paintContours(context, view, edges, { stroke: INK });
  paintParts(context, scene, view);
  if (scene.isSolid) paintContours(context, view, edges, { stroke: `${INK}30` });
}

/**
 * @param {Context} context
 * @param {View} view
 * @param {import("./container.js").Contour[]} contours
 * @param {{fill?: string, stroke: string}} colours
 */
function paintContours(context, view, contours, { fill, stroke }) {
  context.fillStyle = fill ?? PAPER;
  context.strokeStyle = stroke;
  for (const contour of contours) {
    context.beginPath();
    if ("points" in contour) {
      for (const [x, y] of contour.points) context.lineTo(screenX(view, x), screenY(view, y));
    } else {
      const { x, y, radius } = contour;
      context.arc(screenX(view, x), screenY(view, y), radius * view.scale, 0, TURN);
    }
    context.closePath();
    if (fill) context.fill();
    context.stroke();
  }
}

/**
 * @param {Context} context
 * @param {Scene} scene
 * @param {View} view
 */
function paintParts(context, scene, view) {
  const { smallest, largest } = scene.radii;
  context.lineWidth = 0.75;
  context.textAlign = "center";
  context.textBaseline = "middle";
  for (let part = 0; part < scene.x.length; part++) {
    const x = screenX(view, scene.x[part]);
    const y = screenY(view, scene.y[part]);
    const radius = scene.radius[part] * view.scale;
    if (x < -radius || y < -radius || x > view.width + radius || y > view.height + radius) continue;
    const share = (scene.radius[part] - smallest) / (largest - smallest) || 0;
    const tone = TONES[Math.round(share * (TONE_COUNT - 1))];
    const bore = scene.bore[part] * view.scale;
    const isShaded = scene.isSolid && radius >= SHOWS.rim;
    context.fillStyle = isShaded ? shading(context, tone, { x, y, radius }) : tone.fill;
    if (radius * view.density < SHOWS.round) {
      const side = EQUAL_SIDE * radius;
      context.fillRect(x - side / 2, y - side / 2, side, side);
      continue;
    }
    context.beginPath();
    context.arc(x, y, radius, 0, TURN);
    if (bore) {
      context.moveTo(x + bore, y);
      context.arc(x, y, bore, 0, TURN);
    }
    context.fill("evenodd");
    if (radius < SHOWS.rim) continue;
    context.strokeStyle = tone.rim;
    context.stroke();
    if (radius >= SHOWS.label) paintLabel(context, scene.label[part], { x, y, radius, bore });
  }
}

/**
 * A ball, lit from the upper left.
 * @param {Context} context
 * @param {(typeof TONES)[number]} tone
 * @param {{x: number, y: number, radius: number}} ball
 */
function shading(context, { light, fill, rim }, { x, y, radius }) {
  const [lightX, lightY] = [x - 0.35 * radius, y - 0.4 * radius];
  const gradient = context.createRadialGradient(lightX, lightY, 0, lightX, lightY, 1.55 * radius);
  gradient.addColorStop(0, light);
  gradient.addColorStop(0.4, fill);
  gradient.addColorStop(1, rim);
  return gradient;
}

/**
 * In the middle of a disc or on the band of a ring, if it fits.
 * @param {Context} context
 * @param {string} label
 * @param {{x: number, y: number, radius: number, bore: number}} part
 */
function paintLabel(context, label, { x, y, radius, bore }) {
  const rise = bore ? (radius + bore) / 2 : 0;
  const room = 1.7 * Math.sqrt(radius * radius - rise * rise);
  const size = Math.min(room / (label.length * FONT.letter), (radius - bore) * 0.6, FONT.largest);
  if (!label || size < FONT.smallest) return;
  context.font = `${Math.floor(size)}px system-ui, sans-serif`;
  context.fillStyle = INK;
  context.fillText(label, x, y - rise, room);
}
