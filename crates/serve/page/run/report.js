// The run in words and figures.

import { byId, find, make, setChildren, setTable, setText } from "../dom.js";
import { capitalised, figure, span } from "../words.js";

/**
 * Times are in seconds.
 * @typedef {object} Run
 * @property {boolean} ended
 * @property {number} revision Grows whenever there is a new answer to draw.
 * @property {number} elapsed
 * @property {number} improvedAt
 * @property {number?} budget Null for a budget of steps.
 * @property {number} progress
 * @property {boolean} isYes
 * @property {string[]} headline
 * @property {[name: string, value: string][]} summary
 * @property {{activity: string, best: number?, minimisations: number}[]} workers
 * @property {string[]} notes
 * @property {string[]} warnings
 * @property {string} commandLine
 * @property {string[]} files Those that the command line needs.
 */

/** @param {Run} run */
export function showRun(run) {
  showProgress(run);
  const lines = run.summary.map(([name, value]) => [make("dt", {}, name), make("dd", {}, value)]);
  setChildren(byId("summary"), lines.flat());
  const items = (/** @type {string[]} */ texts) => texts.map((text) => make("li", {}, text));
  setChildren(byId("notes"), items(run.notes));
  setChildren(byId("warnings"), items(run.warnings));
  setTable(
    byId("workers"),
    ["Worker", "Its best", "Minimisations"],
    run.workers.map(({ activity, best, minimisations }, index) => [
      `${index + 1}: ${run.ended ? "done" : activity}`,
      best === null ? "" : figure(best),
      minimisations.toLocaleString("en"),
    ]),
  );
  showCommand(run);
}

/** @param {Run} run */
function showProgress({ ended, isYes, headline, elapsed, budget, progress }) {
  const [main = "", ...others] = headline;
  setChildren(byId("headline"), [
    make("span", {}, `${capitalised(main)} `),
    ...others.map((text) => make("small", {}, `${text} `)),
  ]);
  document.title = `${ended ? "" : `${Math.floor(100 * progress)}% · `}${main} · roundel`;
  const ending = isYes ? "Finished" : "Finished without fitting everything,";
  setText(byId("stage"), ended ? ending : "Searching:");
  byId("stage").className = ended ? (isYes ? "yes" : "no") : "";
  const limit = budget === null ? "" : ` of ${span(budget)}`;
  setText(byId("clock"), ended ? `after ${span(elapsed)}` : span(elapsed) + limit);

  const [bar, stop] = [find("#progress", HTMLProgressElement), byId("stop")];
  bar.value = ended ? 1 : progress;
  bar.classList.toggle("done", ended);
  if (ended && document.activeElement === stop) byId("result").focus({ preventScroll: true });
  stop.hidden = ended;
}

/** @param {Run} run */
function showCommand({ commandLine, files }) {
  if (byId("command").textContent !== commandLine) setText(byId("copied"), "");
  setText(byId("command"), commandLine);
  const links = files.flatMap((name, index) => [
    new Text(index ? ", " : "It reads "),
    make("a", { href: `sent/${index}`, download: "" }, name),
  ]);
  setChildren(byId("sent"), links);
}

byId("copy").addEventListener("click", async () => {
  const command = byId("command");
  try {
    await navigator.clipboard.writeText(command.textContent ?? "");
    setText(byId("copied"), "Copied.");
  } catch {
    getSelection()?.selectAllChildren(command);
    setText(byId("copied"), "Press Ctrl+C.");
  }
});
