// The draft as a request: the question, and options under their names on the command line.

import { all } from "../dom.js";
import { Refusal } from "../server.js";
import { draft, filesOf, textOf } from "./draft.js";
import { controls, form, isInUse } from "./fields.js";
import { stockEntries } from "./stock.js";

/** @typedef {import("./stock.js").Entry} Entry */

/** The name under which typed parts are sent. */
export const TYPED_NAME = "my-parts.csv";
/** The choice of container that stands for its file. */
const DRAWING = "drawing";

export const hasParts = () => filesOf("input").length > 0 || textOf("text") !== "";

/** @returns {Entry[]} */
function partsEntries() {
  const [[file], text, sizes] = [filesOf("input"), textOf("text"), textOf("sizes")];
  if (!hasParts()) return [];
  const isBare = !file && /^[\d\s.,x×*]+$/i.test(text);
  if (isBare && sizes !== "area" && (/[x×*]/i.test(text) || !/[\n\t]/.test(text))) {
    const list = text.replace(/ *[x×*] */gi, "x").replace(/,?\s+/g, ",");
    return [[sizes === "radius" ? "radii" : "diameters", list]];
  }
  const isOneColumn = isBare && !/\d[ \t]+\d/.test(text);
  return [
    ["input", file ?? new File([draft.values.text], TYPED_NAME)],
    ["sizes", sizes || (isOneColumn ? "diameter" : "")],
  ];
}

/**
 * @param {import("./fields.js").Control[]} chosen
 * @returns {Entry[]}
 */
function optionEntries(chosen) {
  const isOption = (/** @type {string} */ name) => !/^(question|text|sizes|stock\..*)$/.test(name);
  return chosen
    .filter((control) => isInUse(control) && isOption(control.name))
    .filter(({ name, value }) => name !== "container" || value !== DRAWING)
    .flatMap(({ name }) =>
      textOf(name)
        .split("\n")
        .map((line) => /** @type {Entry} */ ([name, line.trim()])),
    );
}

/** @param {Entry[]} entries */
function asForm(entries) {
  const body = new FormData();
  body.append("command", textOf("question"));
  for (const [option, value] of entries) if (value) body.append(option, value);
  return body;
}

/** What it takes to read the parts. */
export function partsRequest() {
  const readers = controls().filter((control) => "reads" in control.dataset);
  return asForm([...partsEntries(), ...optionEntries(readers)]);
}

/** The whole job, and the field of each row of its stock table. */
export function jobRequest() {
  if (!hasParts() && !filesOf("start").length) {
    throw new Refusal("type your parts here, or choose a file", { option: "input" });
  }
  const entries = [...partsEntries(), ...optionEntries(controls())];
  for (const picker of all("[data-files]", form).filter(isInUse)) {
    const option = picker.dataset.files ?? "";
    const [file] = filesOf(option);
    if (option === "container" && !file) throw new Refusal("choose a drawing", { option });
    if (file && !/^(input|stock\..*)$/.test(option)) entries.push([option, file]);
  }
  const stock = textOf("question") === "solve" ? { entries: [], origins: [] } : stockEntries();
  return { body: asForm([...entries, ...stock.entries]), origins: stock.origins };
}
