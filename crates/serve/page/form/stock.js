// The kinds of stock: their fields, and the `--stock` values or the table that they amount to.

import { all, byId, find, link, make } from "../dom.js";
import { Refusal } from "../server.js";
import { capitalised } from "../words.js";
import { draft, filesOf, saveValues, textOf } from "./draft.js";
import { labelled, refresh } from "./fields.js";

/** @typedef {[option: string, value: string | File]} Entry */

/**
 * By the value of a row's `kind`, with its sides in the order of `--stock`.
 * @type {Record<string, {name: string, sides: string[]}>}
 */
const KINDS = {
  "": { name: "Sheet", sides: ["length", "width"] },
  round: { name: "Round plate or duct", sides: ["diameter"] },
  coil: { name: "Coil of any length", sides: ["width"] },
  box: { name: "Box, for balls", sides: ["length", "width", "height"] },
  drum: { name: "Drum or tube, for balls", sides: ["diameter", "length"] },
  file: { name: "From a file", sides: [] },
};
const SIDES = ["diameter", "length", "width", "height"];
/** What only `nest` asks of a kind. */
const TERMS = ["label", "quantity", "cost"];
/** The name under which the rows are sent as a table. */
export const TABLE_NAME = "my-stock.csv";

const isNest = () => textOf("question") === "nest";
/** Each row's fields have names that begin `stock.NUMBER.`. */
const numbers = () => (textOf("stocks") || "0").split(",").map(Number);
const rowsInUse = () =>
  numbers()
    .slice(0, isNest() ? undefined : 1)
    .map((n) => `stock.${n}`);
const isTable = (/** @type {File} */ file) => !/\.(dxf|json)$/i.test(file.name);

/** Makes the fields of the draft's rows. */
export function buildStockRows() {
  byId("stocks").replaceChildren(...numbers().map(buildRow));
}

export function addStockRow() {
  setRows([...numbers(), Math.max(...numbers()) + 1]);
  all("select", byId("stocks")).at(-1)?.focus();
}

/** @param {number[]} rows */
function setRows(rows) {
  draft.values.stocks = rows.join();
  saveValues();
  buildStockRows();
  refresh();
}

/**
 * @param {number} number
 * @param {number} position
 */
function buildRow(number, position) {
  const row = `stock.${number}`;
  const forNest = { "data-when": "question=nest" };
  const kinds = Object.entries(KINDS);
  const choices = kinds.map(([value, { name }]) =>
    make("option", { value, ...(value === "coil" && forNest) }, name),
  );
  const input = (/** @type {string} */ column, placeholder = "") =>
    make("input", { name: `${row}.${column}`, placeholder });
  const sides = SIDES.map((side) => {
    const takers = kinds.filter(([, kind]) => kind.sides.includes(side)).map(([value]) => value);
    const field = labelled(capitalised(side), input(side), {
      "data-when": `${row}.kind=${takers}`,
    });
    find("label", HTMLElement, field).className = "length";
    return field;
  });
  const element = make(
    "div",
    { class: "field stock", "data-field": row, ...(position > 0 && forNest) },
    labelled("Kind", make("select", { name: `${row}.kind` }, ...choices)),
    make("div", { class: "row" }, ...sides),
    make("div", {
      "data-when": `${row}.kind=file`,
      "data-files": row,
      "data-multiple": "",
      "data-hint": "an offcut's DXF, a used sheet's JSON, or a stock list",
    }),
    make(
      "div",
      { class: "row", ...forNest },
      labelled("Name", input("label", "optional")),
      labelled("In stock", input("quantity", "any")),
      labelled("Cost of one", input("cost", "its area")),
    ),
  );
  const remove = link("Remove this stock", () => {
    for (const name of Object.keys(draft.values)) {
      if (name.startsWith(`${row}.`)) delete draft.values[name];
    }
    setRows(numbers().filter((other) => other !== number));
    byId("add-stock").focus();
  });
  if (numbers().length > 1) element.append(make("p", forNest, remove));
  return element;
}

/** Says on a coil's row that its cost is for a length. */
export function nameCosts() {
  for (const row of rowsInUse()) {
    const label = find(`label[for="field-${row}.cost"]`, HTMLElement);
    label.textContent = textOf(`${row}.kind`) === "coil" ? "Cost by length" : "Cost of one";
  }
}

/**
 * A row's cells, by the columns of a stock table.
 * @param {string} row
 */
function cellsOf(row) {
  const kind = textOf(`${row}.kind`);
  const missing = KINDS[kind].sides.find((side) => !textOf(`${row}.${side}`));
  if (missing) throw new Refusal(`give the ${missing}`, { option: `${row}.${missing}` });
  if (kind === "file" && !filesOf(row).length) throw new Refusal("choose a file", { option: row });
  if (kind === "coil" && !isNest()) {
    throw new Refusal("a coil has no end to fill up to; choose a piece", { option: row });
  }
  const columns = [...KINDS[kind].sides, ...(isNest() ? TERMS : [])];
  return Object.fromEntries(columns.map((column) => [column, textOf(`${row}.${column}`)]));
}

/**
 * The stock as options, and for each row of the table among them, the field that it came from.
 * @returns {{entries: Entry[], origins: string[]}}
 */
export function stockEntries() {
  /** @type {Entry[]} */
  const entries = [];
  /** @type {{origin: string, cells: Record<string, string>}[]} */
  const table = [];
  for (const origin of rowsInUse()) {
    const [kind, cells] = [textOf(`${origin}.kind`), cellsOf(origin)];
    const files = kind === "file" ? filesOf(origin) : [];
    const hasTerms = TERMS.some((term) => cells[term]);
    if (files.some(isTable)) {
      if (hasTerms) {
        const message = "a stock list has its own names, quantities and costs; leave these empty";
        throw new Refusal(message, { option: origin });
      }
      for (const file of files) entries.push([isTable(file) ? "stock" : "attachment", file]);
    } else if (kind === "file") {
      for (const file of files) {
        entries.push([hasTerms ? "attachment" : "stock", file]);
        if (hasTerms) table.push({ origin, cells: { ...cells, file: file.name } });
      }
    } else if (hasTerms || kind === "coil" || rowsInUse().length > 1) {
      table.push({ origin, cells });
    } else {
      const sides = KINDS[kind].sides.map((side) => cells[side]);
      entries.push(["stock", (cells.diameter ? "d" : "") + sides.join("x")]);
    }
  }
  if (table.length) entries.push(["stock", asCsv(table.map(({ cells }) => cells))]);
  return { entries, origins: table.map(({ origin }) => origin) };
}

/** @param {Record<string, string>[]} rows */
function asCsv(rows) {
  const columns = [...SIDES, "file", ...TERMS].filter((column) => rows.some((row) => row[column]));
  const quoted = (cell = "") => (/[",;\s]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  const lines = [columns, ...rows.map((row) => columns.map((column) => quoted(row[column])))];
  return new File([lines.map((line) => `${line.join()}\n`).join("")], TABLE_NAME);
}
