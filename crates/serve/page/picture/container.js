// The container of a layout file as contours on the screen's plane.

/**
 * @typedef {[x: number, y: number]} Point
 * @typedef {{points: Point[]} | {x: number, y: number, radius: number}} Contour
 * @typedef {(x: number, y: number, z: number) => [x: number, y: number, depth: number]} Projection
 *
 * @typedef {object} Container Each shape has only its own sizes.
 * @property {string} shape
 * @property {number} length
 * @property {number} width
 * @property {number} height
 * @property {number} side
 * @property {number} radius
 * @property {Contour} boundary
 * @property {Contour[]} [holes]
 *
 * @typedef {object} Walls
 * @property {Contour[]} faces Together they cover the container.
 * @property {Contour[]} holes
 * @property {Contour[]} edges
 */

/** The corners of a cylinder's end. */
const RIM_CORNERS = 72;

/**
 * @param {Container} container
 * @param {Projection} project
 * @returns {Walls}
 */
export function wallsOf(container, project) {
  const { shape, length, width, height, side, radius } = container;
  switch (shape) {
    case "circle":
    case "sphere":
      return flat({ x: 0, y: 0, radius });
    case "square":
      return flat({ points: rectangle(side, side) });
    case "triangle":
      return flat({
        points: [
          [0, 0],
          [side, 0],
          [side / 2, (side * Math.sqrt(3)) / 2],
        ],
      });
    case "outline":
      return flat(container.boundary, container.holes);
    case "cube":
      return prism(rectangle(side, side), side, project);
    case "box":
      return prism(rectangle(width, height), length, project);
    case "cylinder": {
      const { faces, holes } = prism(rim(width / 2), length, project);
      return { faces, holes, edges: faces.slice(0, 2) };
    }
    default:
      return flat({ points: rectangle(length, width) });
  }
}

/**
 * @param {Contour} boundary
 * @param {Contour[]} [holes]
 */
const flat = (boundary, holes = []) => ({ faces: [boundary], holes, edges: [boundary, ...holes] });

/** @type {(across: number, up: number) => Point[]} */
const rectangle = (across, up) => [
  [0, 0],
  [across, 0],
  [across, up],
  [0, up],
];

/** @type {(radius: number) => Point[]} */
const rim = (radius) =>
  Array.from({ length: RIM_CORNERS }, (_, corner) => {
    const angle = (2 * Math.PI * corner) / RIM_CORNERS;
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });

/**
 * A section in y and z, drawn out along x. Its two ends are the first faces.
 * @param {Point[]} section
 * @param {number} length
 * @param {Projection} project
 * @returns {Walls}
 */
function prism(section, length, project) {
  const [near, far] = [0, length].map((x) =>
    section.map(([y, z]) => /** @type {Point} */ (project(x, y, z).slice(0, 2))),
  );
  const sides = section.map((_, corner) => {
    const next = (corner + 1) % section.length;
    return [near[corner], near[next], far[next], far[corner]];
  });
  const faces = [near, far, ...sides].map((points) => ({ points }));
  return { faces, holes: [], edges: faces };
}

/** @param {Contour[]} contours */
export function boundsOf(contours) {
  const bounds = { left: Infinity, right: -Infinity, bottom: Infinity, top: -Infinity };
  const cover = (/** @type {number} */ x, /** @type {number} */ y, reach = 0) => {
    bounds.left = Math.min(bounds.left, x - reach);
    bounds.right = Math.max(bounds.right, x + reach);
    bounds.bottom = Math.min(bounds.bottom, y - reach);
    bounds.top = Math.max(bounds.top, y + reach);
  };
  for (const contour of contours) {
    if ("points" in contour) for (const [x, y] of contour.points) cover(x, y);
    else cover(contour.x, contour.y, contour.radius);
  }
  return bounds;
}
