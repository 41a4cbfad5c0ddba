// Keeps the form's controls and the draft alike.
//
// A control's `name` is its key in the draft. An element with `data-when="name=a,b"` shows only
// while that value is one of those, and one with `data-files="name"` is a file picker.

import { all, find, link, make } from "../dom.js";
import { draft, filesOf, saveFiles, saveValues, textOf } from "./draft.js";

/** @typedef {HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement} Control */

export const form = find("#form", HTMLFormElement);

/** @param {ParentNode} [within] */
export const controls = (within = form) => /** @type {Control[]} */ (all("[name]", within));

/**
 * Whether it belongs to the question as it stands. One in a closed fold does.
 * @param {Element} element
 */
export const isInUse = (element) => !element.closest("[hidden]");

/** @param {Control} control */
export function takeValue(control) {
  const isOff =
    control instanceof HTMLInputElement && control.type === "checkbox" && !control.checked;
  draft.values[control.name] = isOff ? "" : control.value;
  saveValues();
}

/** Shows the draft. */
export function refresh() {
  for (const control of controls()) {
    const value = draft.values[control.name] ?? "";
    if (control instanceof HTMLInputElement && control.type === "checkbox") {
      control.value = "true";
      control.checked = value !== "";
    } else if (control instanceof HTMLInputElement && control.type === "radio") {
      control.checked = value === control.value;
    } else if (control.value !== value) {
      control.value = value;
    }
  }
  for (const element of all("[data-when]", form)) {
    const [name, values] = (element.dataset.when ?? "").split("=");
    element.hidden = !values.split(",").includes(textOf(name));
  }
  all("[data-files]", form).forEach(showFiles);
}

/**
 * Tells the form with a `files` event, whose detail is the picker's name.
 * @param {string} name
 * @param {File[]} files
 */
export function offerFiles(name, files) {
  form.dispatchEvent(new CustomEvent("files", { detail: { name, files } }));
}

/**
 * @param {string} name
 * @param {File[]} files
 */
export async function keepFiles(name, files) {
  // Copies, since a browser refuses to send a file that has been saved again since it was chosen.
  const copy = async (/** @type {File} */ file) => new File([await file.arrayBuffer()], file.name);
  draft.files[name] = await Promise.all(files.map(copy));
  await saveFiles();
}

/** @param {HTMLElement} picker */
function showFiles(picker) {
  const { files: name = "", prompt = "Choose a file…", hint = "" } = picker.dataset;
  if (!picker.firstChild) buildPicker(picker, name);
  const names = filesOf(name).map((file) => file.name);
  const [choose, chosen, remove] = all("button, span", picker);
  choose.textContent = names.length ? "Another file…" : prompt;
  chosen.textContent = names.join(", ") || hint;
  chosen.className = names.length ? "file-name" : "hint";
  remove.hidden = !names.length;
}

/**
 * @param {HTMLElement} picker
 * @param {string} name
 */
function buildPicker(picker, name) {
  const input = make("input", { type: "file", hidden: "" });
  input.multiple = "multiple" in picker.dataset;
  input.addEventListener("change", () => {
    if (input.files?.length) offerFiles(name, [...input.files]);
    input.value = "";
  });
  const choose = make("button", { type: "button" });
  choose.addEventListener("click", () => input.click());
  const remove = link("Remove", () => {
    offerFiles(name, []);
    choose.focus();
  });
  picker.append(choose, make("span"), remove, input);
}

/**
 * A control with its label.
 * @param {string} label
 * @param {Control} control
 * @param {Record<string, string>} [attributes]
 */
export function labelled(label, control, attributes = {}) {
  control.id = `field-${control.name}`;
  const caption = make("label", { for: control.id }, label);
  return make("div", { class: "field", ...attributes }, caption, control);
}
