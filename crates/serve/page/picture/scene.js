// A layout file as what is to be painted: from above if it is flat, and else at a slant.

import { boundsOf, wallsOf } from "./container.js";

/**
 * @typedef {object} Item
 * @property {string} [label]
 * @property {number} radius
 * @property {number} [inner_radius]
 * @property {number} x
 * @property {number} y
 * @property {number} [z]
 *
 * @typedef {{container: import("./container.js").Container, unit?: string, items: Item[]}} Layout
 *
 * @typedef {object} Scene The arrays hold an entry for each part, from the back to the front.
 * @property {Uint32Array} item Its place in the layout.
 * @property {Float64Array} x
 * @property {Float64Array} y
 * @property {Float64Array} radius
 * @property {Float64Array} bore Its radius, or 0.
 * @property {string[]} label
 * @property {{smallest: number, largest: number}} radii
 * @property {boolean} isSolid
 * @property {import("./container.js").Walls} walls
 * @property {ReturnType<typeof boundsOf>} bounds
 */

const SOLID_SHAPES = ["box", "cube", "sphere", "cylinder"];
/** How far the eye is raised, in radians. */
const TILT = 0.38;

/**
 * @param {number} degrees How far the eye is turned from facing the long side.
 * @returns {import("./container.js").Projection}
 */
function slant(degrees) {
  const turn = (degrees * Math.PI) / 180;
  const [sine, cosine] = [Math.sin(turn), Math.cos(turn)];
  return (x, y, z) => {
    const away = y * cosine - x * sine;
    return [
      x * cosine + y * sine,
      z * Math.cos(TILT) + away * Math.sin(TILT),
      z * Math.sin(TILT) - away * Math.cos(TILT),
    ];
  };
}

/**
 * @param {Layout} layout
 * @param {number} turn In degrees, for balls.
 * @returns {Scene}
 */
export function sceneOf({ container, items }, turn) {
  const isSolid = SOLID_SHAPES.includes(container.shape);
  /** @type {import("./container.js").Projection} */
  const project = isSolid ? slant(turn) : (x, y) => [x, y, 0];
  const item = new Uint32Array(items.length).map((_, index) => index);
  if (isSolid) {
    const nearness = items.map(({ x, y, z = 0 }) => project(x, y, z)[2]);
    item.sort((one, other) => nearness[one] - nearness[other]);
  }

  const [x, y, radius, bore] = Array.from({ length: 4 }, () => new Float64Array(items.length));
  const label = [];
  for (let part = 0; part < items.length; part++) {
    const own = items[item[part]];
    const seen = project(own.x, own.y, own.z ?? 0);
    x[part] = seen[0];
    y[part] = seen[1];
    radius[part] = own.radius;
    bore[part] = own.inner_radius ?? 0;
    label.push(own.label ?? "");
  }
  const walls = wallsOf(container, project);
  return {
    item,
    x,
    y,
    radius,
    bore,
    label,
    radii: {
      smallest: radius.reduce((one, other) => Math.min(one, other), Infinity),
      largest: radius.reduce((one, other) => Math.max(one, other), 0),
    },
    isSolid,
    walls,
    bounds: boundsOf(walls.faces),
  };
}

/**
 * The part that is seen at a point, or -1: the nearest ball, or the innermost of nested rings.
 * @param {Scene} scene
 * @param {number} x
 * @param {number} y
 */
export function partAt(scene, x, y) {
  let found = -1;
  for (let part = 0; part < scene.x.length; part++) {
    const [across, up, radius] = [scene.x[part] - x, scene.y[part] - y, scene.radius[part]];
    if (across * across + up * up > radius * radius) continue;
    if (found < 0 || scene.isSolid || radius < scene.radius[found]) found = part;
  }
  return found;
}
