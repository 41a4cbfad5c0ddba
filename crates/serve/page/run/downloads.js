// The buttons that save the answer.

import { all, byId, make } from "../dom.js";
import { ask, Refusal } from "../server.js";

/** Milliseconds for which a saved file's bytes are kept for the browser to write them. */
const SAVING_TIME = 60_000;

const buttons = all("[data-format]");
/**
 * The files of a run whose server has closed, by format.
 * @type {Map<string, File>}
 */
const kept = new Map();

/** @param {string} format */
async function fetchFile(format) {
  const query = new URLSearchParams();
  for (const option of document.querySelectorAll("#cutter :checked")) {
    if (option instanceof HTMLInputElement) query.append(option.name, option.value);
  }
  const isForCutter = ["dxf", "svg"].includes(format) && !byId("cutter").hidden;
  const response = await ask(`download/${format}?${isForCutter ? query : ""}`);
  const name = response.headers.get("Content-Disposition")?.split("''")[1] ?? "";
  return new File([await response.blob()], decodeURIComponent(name));
}

/** @param {string} format */
async function save(format) {
  const file = kept.get(format) ?? (await fetchFile(format));
  const href = URL.createObjectURL(file);
  make("a", { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), SAVING_TIME);
}

export function offerDownloads() {
  const trouble = byId("download-error");
  for (const button of buttons) {
    button.addEventListener("click", async () => {
      trouble.hidden = true;
      button.ariaBusy = "true";
      await save(button.dataset.format ?? "").catch((error) => {
        trouble.textContent = Refusal.from(error).message;
        trouble.hidden = false;
      });
      button.ariaBusy = null;
    });
  }
}

/**
 * Balls have no cutting file.
 * @param {{isSolid: boolean}} scene
 */
export function suitDownloads({ isSolid }) {
  for (const element of all('[data-format="dxf"], #cutter')) element.hidden = isSolid;
}

/** Fetches every file while a command that has ended still answers. */
export async function keepDownloads() {
  const formats = buttons
    .filter(({ hidden }) => !hidden)
    .map(({ dataset }) => dataset.format ?? "");
  await Promise.allSettled(
    formats.map(async (format) => kept.set(format, await fetchFile(format))),
  );
  byId("cutter").hidden = true;
}
