// The options that have no field of their own, from the job's table of them.

import { byId, make } from "../dom.js";
import { capitalised } from "../words.js";
import { controls, labelled } from "./fields.js";

/**
 * @typedef {object} Option
 * @property {string} name
 * @property {string} help
 * @property {string} heading
 * @property {boolean} isSwitch
 * @property {boolean} isRepeated
 * @property {boolean} isFile
 *
 * @typedef {object} Setup
 * @property {boolean} asks Whether the page has a form.
 * @property {number} largestFile In bytes.
 * @property {Record<string, Option[]>} options For each question.
 */

/** The page composes these from several fields. */
const COMPOSED = ["input", "radii", "diameters", "stock"];
/** The options under these headings are about files, which the page downloads instead. */
const LEFT_OUT = ["Output", "Checkpoints"];
/** The options under this heading change how the parts are read. */
const READING = "Tables";

/** @param {Setup} setup */
export function addMoreOptions({ options }) {
  const own = controls();
  const byName = new Map(Object.values(options).flatMap((list) => list.map((o) => [o.name, o])));
  /** @type {Map<string, HTMLElement>} */
  const groups = new Map();
  for (const option of byName.values()) {
    const control = own.find(({ name }) => name === option.name);
    const usual = option.help.match(/\[default: (\S+)\]/)?.[1];
    if (control instanceof HTMLInputElement && usual) control.placeholder = usual;
    if (control || COMPOSED.includes(option.name) || LEFT_OUT.includes(option.heading)) continue;

    const takes = (/** @type {string} */ question) =>
      options[question].some(({ name }) => name === option.name);
    const field = fieldFor(option);
    field.dataset.when = `question=${Object.keys(options).filter(takes).join()}`;
    const group = groups.get(option.heading) ?? make("div");
    groups.set(option.heading, group);
    group.append(field);
  }
  byId("more").append(...groups.values());
}

/** @param {Option} option */
function fieldFor({ name, help, heading, isSwitch, isRepeated, isFile }) {
  const label = capitalised(name.replaceAll("-", " "));
  const words = isRepeated ? help.replace("repeatable", "one a line") : help;
  const hint = make("p", { class: "hint", id: `hint-${name}` }, words);
  if (isFile) {
    const picker = make("div", { "data-files": name, "data-prompt": `${label} file…` });
    return make("div", { class: "field", "data-field": name }, picker, hint);
  }
  const attributes = { name, "aria-describedby": hint.id };
  const control = isRepeated
    ? make("textarea", { ...attributes, rows: "2", spellcheck: "false" })
    : make("input", { ...attributes, type: isSwitch ? "checkbox" : "text" });
  control.toggleAttribute("data-reads", heading === READING);
  const field = isSwitch
    ? make("div", { class: "field" }, make("label", { class: "switch" }, control, label))
    : labelled(label, control);
  field.append(hint);
  return field;
}
