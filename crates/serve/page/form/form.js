// What the form does when it is typed in, given a file, or sent.

import { all, byId } from "../dom.js";
import { ask, Refusal } from "../server.js";
import { draft, loadDraft, saveFiles, saveValues } from "./draft.js";
import { clearErrors, showError } from "./errors.js";
import { EXAMPLES } from "./examples.js";
import { controls, form, keepFiles, offerFiles, refresh, takeValue } from "./fields.js";
import { addMoreOptions } from "./more.js";
import { preview, previewSoon, settlePreview } from "./parts.js";
import { hasParts, jobRequest, TYPED_NAME } from "./request.js";
import { addStockRow, buildStockRows, nameCosts } from "./stock.js";

/** @typedef {import("./draft.js").Draft} Draft */

const MEGABYTE = 1e6;
/** A longer paste is kept as a file, since a text box would be slow with it. */
const LONGEST_PASTE = 300_000;

/** @param {import("./more.js").Setup} setup */
export async function openForm(setup) {
  addMoreOptions(setup);
  await loadDraft();
  form.hidden = false;
  showDraft();

  form.addEventListener("input", ({ target }) => {
    const control = controls().find((control) => control === target);
    if (control) onInput(control);
  });
  form.addEventListener("files", (event) => {
    const { name, files } = /** @type {CustomEvent} */ (event).detail;
    onFiles(name, files, setup.largestFile);
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    start();
  });
  byId("add-stock").addEventListener("click", addStockRow);
  acceptDrops();
  offerExamples();
}

function showDraft() {
  buildStockRows();
  refresh();
  nameCosts();
  clearErrors();
  preview();
}

/** @param {import("./fields.js").Control} control */
function onInput(control) {
  takeValue(control);
  refresh();
  nameCosts();
  const changesParts = ["question", "text"].includes(control.name) || "reads" in control.dataset;
  clearErrors(control.name === "question" ? form : (control.closest("fieldset, details") ?? form));
  if (changesParts) previewSoon();
}

/**
 * @param {string} option
 * @param {File[]} files
 * @param {number} limit
 */
async function onFiles(option, files, limit) {
  const large = files.find((file) => file.size > limit);
  clearErrors();
  try {
    if (large) throw new Error(`${large.name}: larger than the limit of ${limit / MEGABYTE} MB`);
    await keepFiles(option, files);
  } catch (error) {
    showError(new Refusal(error instanceof Error ? error.message : String(error), { option }));
    return;
  }
  refresh();
  preview();
}

/** A file goes to the picker that it is dropped on, and otherwise holds the parts. */
function acceptDrops() {
  const hasFiles = (/** @type {DragEvent} */ event) => event.dataTransfer?.types.includes("Files");
  document.addEventListener("dragover", (event) => hasFiles(event) && event.preventDefault());
  document.addEventListener("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    const field = event.target instanceof Element ? event.target.closest("[data-field]") : null;
    const picker = all("[data-files]:not([hidden])", field ?? byId("parts"))[0];
    const files = [...(event.dataTransfer?.files ?? [])];
    const taken = picker && "multiple" in picker.dataset ? files : files.slice(0, 1);
    offerFiles(picker?.dataset.files ?? "input", taken);
  });
  byId("text").addEventListener("paste", (event) => {
    const text = event.clipboardData?.getData("text") ?? "";
    if (text.length <= LONGEST_PASTE) return;
    event.preventDefault();
    offerFiles("input", [new File([text], TYPED_NAME)]);
  });
}

/** An example takes the place of the draft, which can be had back. */
function offerExamples() {
  const undo = byId("undo");
  /** @type {Draft | undefined} */
  let own;
  let isExample = false;
  const replace = (/** @type {Draft} */ next) => {
    Object.assign(draft, next);
    saveValues();
    saveFiles();
    showDraft();
    undo.hidden = !own;
  };
  // An example becomes the user's own once its parts change, and not with its time or its gap.
  byId("text").addEventListener("input", () => (isExample = false));
  form.addEventListener("files", () => (isExample = false));
  for (const button of all("[data-example]")) {
    button.addEventListener("click", () => {
      if (hasParts() && !isExample) own = { ...draft };
      isExample = true;
      replace({ values: { ...EXAMPLES[button.dataset.example ?? ""] }, files: {} });
    });
  }
  undo.addEventListener("click", () => {
    const back = own ?? draft;
    [own, isExample] = [undefined, false];
    replace(back);
    byId("start").focus({ preventScroll: true });
  });
}

async function start() {
  const button = byId("start");
  if (button.ariaBusy) return;
  button.ariaBusy = "true";
  /** @type {string[]} */
  let origins = [];
  try {
    await settlePreview();
    clearErrors();
    const request = jobRequest();
    origins = request.origins;
    await ask("job", { method: "POST", body: request.body });
    byId("result").focus({ preventScroll: true });
    byId("result").scrollIntoView();
  } catch (error) {
    const goThere = showError(Refusal.from(error), origins);
    goThere();
  } finally {
    button.ariaBusy = null;
  }
}
