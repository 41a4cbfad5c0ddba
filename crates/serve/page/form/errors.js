// Puts a refusal beside its field or row. Where a message names an option, it links to the field.

import { all, find, link, make } from "../dom.js";
import { capitalised } from "../words.js";
import { filesOf } from "./draft.js";
import { controls, form, isInUse } from "./fields.js";
import { TYPED_NAME } from "./request.js";
import { TABLE_NAME } from "./stock.js";

/** @typedef {import("../server.js").Refusal} Refusal */

const PARTS_OPTIONS = ["input", "radii", "diameters"];
/** The row of a table's first entry, under its headings. */
const FIRST_ROW = 2;
const text = find("#text", HTMLTextAreaElement);

/**
 * @param {string | null} option
 * @returns {HTMLElement | undefined}
 */
function fieldOf(option) {
  const name = PARTS_OPTIONS.includes(option ?? "") ? "input" : option;
  const named = all("[data-field]", form).find((field) => field.dataset.field === name);
  const control = controls().find((control) => control.name === name && isInUse(control));
  return [named, control?.closest(".field")]
    .filter((field) => field instanceof HTMLElement)
    .find(isInUse);
}

/** @param {HTMLElement} field */
const controlIn = (field) => all("input, select, textarea, button", field).find(isInUse);

/** @param {HTMLElement} field */
function goTo(field) {
  field.closest("details")?.setAttribute("open", "");
  controlIn(field)?.focus({ preventScroll: true });
  field.scrollIntoView({ block: "center" });
}

/**
 * A message in the page's terms.
 * @param {string} message
 * @returns {(Node | string)[]}
 */
export function explained(message) {
  const own = [`${TYPED_NAME}, `, `${TYPED_NAME}: `, `${TABLE_NAME}: `];
  const prefix = own.find((start) => message.startsWith(start)) ?? "";
  const rest = message.slice(prefix.length);
  const startsWithName = /^(roundel|[^:,]*\.\w+[:,])/.test(rest);
  return (startsWithName ? rest : capitalised(rest)).split(/(--[a-z-]+)/).map((piece) => {
    const field = piece.startsWith("--") ? fieldOf(piece.slice(2)) : undefined;
    const label = field?.querySelector("label, button")?.textContent?.trim();
    return field && label ? link(label, () => goTo(field)) : piece;
  });
}

/** @param {ParentNode} [within] */
export function clearErrors(within = form) {
  for (const error of all(".error", within)) error.remove();
  for (const control of all("[aria-invalid]", within)) {
    control.removeAttribute("aria-invalid");
    control.removeAttribute("aria-errormessage");
  }
  if (!text.hasAttribute("aria-invalid")) text.style.removeProperty("--bad-row");
}

/**
 * Shows a refusal, and returns a way to take the user to it.
 * @param {Refusal} refusal
 * @param {string[]} [origins] The field of each row of the stock table.
 */
export function showError({ message, option, row }, origins = []) {
  const isOwnStock = option === "stock" && row !== null && message.startsWith(TABLE_NAME);
  const field = fieldOf(isOwnStock ? origins[row - FIRST_ROW] : option) ?? fieldOf("job") ?? form;
  const words = isOwnStock ? message.slice(message.indexOf(": ") + 2) : message;
  const id = `error-${option}`;
  const error = make("p", { class: "error", role: "alert", id }, ...explained(words));
  const control = controlIn(field);
  clearErrors(field.parentElement?.closest(".row") ?? field);
  if (field.dataset.field !== "job") {
    control?.setAttribute("aria-invalid", "true");
    control?.setAttribute("aria-errormessage", id);
  }
  // A row of narrow fields shares the room below it.
  if (field.parentElement?.matches(".row")) field.parentElement.append(error);
  else if (control === text) text.after(error);
  else field.append(error);

  const isTypedRow = option === "input" && row !== null && !filesOf("input").length;
  if (isTypedRow) text.style.setProperty("--bad-row", String(row - 1));
  return () => {
    goTo(field);
    if (isTypedRow) selectRow(row);
  };
}

/** @param {number} row */
function selectRow(row) {
  const lines = text.value.split("\n");
  const start = lines.slice(0, row - 1).reduce((length, line) => length + line.length + 1, 0);
  const end = start + (lines[row - 1] ?? "").length;
  text.setSelectionRange(end, end);
  text.scrollTop = (row - FIRST_ROW) * Number.parseFloat(getComputedStyle(text).lineHeight);
}
