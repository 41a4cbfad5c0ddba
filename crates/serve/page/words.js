// Numbers as people read them.

const SIGNIFICANT_DIGITS = 7;
const MINUTE = 60;
const HOUR = 3600;

/**
 * @param {number} number
 * @param {number} [digits]
 */
export const figure = (number, digits = SIGNIFICANT_DIGITS) =>
  String(Number(number.toPrecision(digits)));

/**
 * `1 part`, `1,200 parts`.
 * @param {number} count
 * @param {string} noun
 */
export const counted = (count, noun) =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/**
 * `0.4 s`, `5 min 20 s`, `30 h`.
 * @param {number} seconds
 */
export function span(seconds) {
  const whole = Math.round(seconds);
  if (whole < 10) return `${Number(seconds.toFixed(1))} s`;
  if (whole < MINUTE) return `${whole} s`;
  const [large, small] = whole < HOUR ? ["min", "s"] : ["h", "min"];
  const count = whole < HOUR ? whole : Math.round(whole / MINUTE);
  const rest = count % MINUTE;
  return `${Math.floor(count / MINUTE)} ${large}${rest ? ` ${rest} ${small}` : ""}`;
}

/** @param {string} text */
export const capitalised = (text) => text.charAt(0).toUpperCase() + text.slice(1);
