// Shows the parts back as roundel reads them.

import { byId, find, make, setTable, setText } from "../dom.js";
import { askJson, Refusal } from "../server.js";
import { counted } from "../words.js";
import { filesOf, textOf } from "./draft.js";
import { clearErrors, explained, showError } from "./errors.js";
import { form } from "./fields.js";
import { hasParts, partsRequest } from "./request.js";

/**
 * @typedef {object} Parts
 * @property {{label: string?, diameter: string, bore: string?, quantity: number?}[]} rows
 * @property {number} rowCount With those that are left out.
 * @property {number?} total Null if there may be any number.
 * @property {string?} unit
 * @property {string[]} notes
 */

/** Milliseconds without a keystroke, after which the parts are read. */
const TYPING_PAUSE = 400;
const FEWEST_LINES = 4;
const MOST_LINES = 10;

let timer = 0;
let latest = new AbortController();

export function previewSoon() {
  const text = find("#text", HTMLTextAreaElement);
  text.rows = Math.min(Math.max(text.value.split("\n").length + 1, FEWEST_LINES), MOST_LINES);
  clearTimeout(timer);
  timer = window.setTimeout(preview, TYPING_PAUSE);
}

export async function preview() {
  previewSoon();
  clearTimeout(timer);
  latest.abort();
  latest = new AbortController();
  const { signal } = latest;
  byId("typed").hidden = filesOf("input").length > 0;
  try {
    const request = { method: "POST", body: partsRequest(), signal };
    const parts = hasParts() ? await askJson("parts", request) : null;
    if (signal.aborted) return;
    clearErrors(byId("parts"));
    show(parts, parts?.notes ?? []);
  } catch (error) {
    if (signal.aborted) return;
    const refusal = Refusal.from(error);
    clearErrors(byId("parts"));
    show(null, refusal.notes);
    refusal.option ??= "input";
    showError(refusal);
  }
}

/** Reads the parts now if that is due, so that it cannot overtake a job's own errors. */
export const settlePreview = () => (byId("preview").hidden || timer ? preview() : undefined);

/**
 * @param {Parts?} parts
 * @param {string[]} notes
 */
function show(parts, notes) {
  timer = 0;
  const unit = parts?.unit ?? textOf("unit");
  form.style.setProperty("--unit", JSON.stringify(unit ? ` (${unit})` : ""));
  byId("preview-notes").replaceChildren(...notes.map((note) => make("li", {}, ...explained(note))));
  byId("preview").hidden = !parts;
  if (!parts) return;

  const { rows, rowCount, total } = parts;
  const hasRings = rows.some((row) => row.bore);
  byId("bores").hidden = !hasRings && rows.length === rowCount;
  const amount = total === null ? counted(rowCount, "size") : counted(total, "part");
  const shown = rows.length < rowCount ? `; the first ${rows.length} rows are shown` : "";
  setText(byId("preview-count"), `Read as ${amount}${shown}`);
  const sizes = ["Diameter", ...(hasRings ? ["Hole"] : [])];
  setTable(
    byId("preview-table"),
    ["Part", ...sizes.map((size) => (unit ? `${size} (${unit})` : size)), "Quantity"],
    rows.map(({ label, diameter, bore, quantity }) => [
      label ?? "",
      diameter,
      ...(hasRings ? [bore ?? ""] : []),
      String(quantity ?? "any"),
    ]),
  );
}
