// What mouse, fingers and keys ask of a picture. Points are in pixels from its upper left corner.

/**
 * @typedef {{x: number, y: number}} Point
 *
 * @typedef {object} Actions
 * @property {(across: number, down: number) => void} move
 * @property {(factor: number, about?: Point) => void} zoom
 * @property {() => void} showAll
 * @property {(point: Point | null) => void} pointAt
 * @property {(step: number) => void} stepThroughParts
 */

export const ZOOM_STEP = 1.5;
/** The pixels that an arrow key moves. */
const KEY_STEP = 60;
/** The wheel's travel that doubles the scale, and the travel of one line; both in pixels. */
const WHEEL = { doubling: 300, line: 30 };

/**
 * @param {HTMLElement} element
 * @param {Actions} actions
 */
export function listen(element, actions) {
  listenToPointers(element, actions);
  /** @type {Record<string, () => void>} */
  const keys = {
    arrowleft: () => actions.move(KEY_STEP, 0),
    arrowright: () => actions.move(-KEY_STEP, 0),
    arrowup: () => actions.move(0, KEY_STEP),
    arrowdown: () => actions.move(0, -KEY_STEP),
    "+": () => actions.zoom(ZOOM_STEP),
    "=": () => actions.zoom(ZOOM_STEP),
    "-": () => actions.zoom(1 / ZOOM_STEP),
    0: () => actions.showAll(),
    n: () => actions.stepThroughParts(1),
    p: () => actions.stepThroughParts(-1),
    escape: () => actions.pointAt(null),
  };
  element.addEventListener("keydown", (event) => {
    const act = keys[event.key.toLowerCase()];
    if (!act || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    act();
  });
  element.addEventListener("wheel", (event) => {
    event.preventDefault();
    const travel = event.deltaY * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : WHEEL.line);
    actions.zoom(2 ** (-travel / WHEEL.doubling), pointOf(event));
  });
  element.addEventListener("dblclick", (event) => actions.zoom(ZOOM_STEP ** 2, pointOf(event)));
}

/** @param {MouseEvent} event */
const pointOf = (event) => ({ x: event.offsetX, y: event.offsetY });
/** @type {(one: Point, other: Point) => number} */
const distance = (one, other) => Math.hypot(one.x - other.x, one.y - other.y);

/**
 * One pointer drags, and two pinch.
 * @param {HTMLElement} element
 * @param {Actions} actions
 */
function listenToPointers(element, actions) {
  /** @type {Map<number, Point>} */
  const held = new Map();
  element.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    element.setPointerCapture(event.pointerId);
    held.set(event.pointerId, pointOf(event));
    actions.pointAt(pointOf(event));
  });
  element.addEventListener("pointermove", (event) => {
    const [before, now] = [held.get(event.pointerId), pointOf(event)];
    if (!before) return actions.pointAt(now);
    held.set(event.pointerId, now);
    const other = [...held.values()].find((point) => point !== now);
    if (other) actions.zoom(distance(now, other) / distance(before, other) || 1, other);
    else actions.move(now.x - before.x, now.y - before.y);
  });
  element.addEventListener("lostpointercapture", (event) => held.delete(event.pointerId));
  element.addEventListener("pointerleave", (event) => {
    if (event.pointerType === "mouse") actions.pointAt(null);
  });
}
