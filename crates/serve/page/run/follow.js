// Keeps the page up to date with the run, at a pace that leaves the cores to the search.

import { byId, setText } from "../dom.js";
import { ask, askJson, Refusal } from "../server.js";
import { capitalised } from "../words.js";
import { keepDownloads, offerDownloads } from "./downloads.js";
import { showAnswer } from "./patterns.js";
import { showHistory } from "./plot.js";
import { showRun } from "./report.js";

/** @typedef {{phase: number, number: number, run: import("./report.js").Run?}} State */

/** Seconds between two looks: a share of the time so far, within limits. */
const PACE = { share: 0.25, shortest: 0.25, longest: 2, idle: 25 };
/** Milliseconds before a server that did not answer is asked again. */
const RETRY_TIME = 2000;
/** Stopping a run that has lasted more seconds than this takes a second click. */
const LONG_RUN = 600;

/** @type {State} */
let state = { phase: -1, number: 0, run: null };
let drawn = { number: 0, revision: 0 };
/** @type {import("./plot.js").Point[]} */
let history = [];

/** @param {"ask" | "watch"} role */
export async function follow(role) {
  let waiting = new AbortController();
  document.addEventListener("visibilitychange", () => waiting.abort());
  byId("stop").addEventListener("click", stop);
  byId("crew").toggleAttribute("open", role === "watch");
  offerDownloads();

  while (role === "ask" || !state.run?.ended) {
    waiting = new AbortController();
    const { signal } = waiting;
    try {
      state = await askJson(`state?phase=${state.phase}&wait=${pause()}`, { signal });
      const isClosing = role === "watch" && state.run?.ended;
      await Promise.all([show(role), isClosing && keepDownloads()]);
      tell("");
    } catch (error) {
      state.phase = -1;
      if (signal.aborted) continue;
      tell(Refusal.from(error).message);
      await new Promise((resolve) => setTimeout(resolve, RETRY_TIME));
    }
  }
}

/** In milliseconds. The server answers sooner if a run starts or ends. */
function pause() {
  const { run } = state;
  if (!run || run.ended || document.hidden) return 1000 * PACE.idle;
  const seconds = Math.min(Math.max(run.elapsed * PACE.share, PACE.shortest), PACE.longest);
  return Math.round(1000 * seconds);
}

/** @param {"ask" | "watch"} role */
async function show(role) {
  const { number, run } = state;
  byId("welcome").hidden = run !== null || role === "watch";
  byId("run").hidden = run === null;
  if (!run) return;
  const isNew = number !== drawn.number || run.revision !== drawn.revision;
  if (isNew && (run.ended || !document.hidden)) {
    const [answer, points] = await Promise.all([askJson("answer"), askJson("history")]);
    showAnswer(answer, number === drawn.number ? "better" : "new");
    [drawn, history] = [{ number, revision: run.revision }, points];
  }
  showRun(run);
  showHistory(history, run);
}

/** @param {string} trouble */
function tell(trouble) {
  byId("connection").hidden = !trouble;
  setText(byId("connection"), trouble.startsWith("roundel") ? trouble : capitalised(trouble));
}

async function stop() {
  const isLong = (state.run?.elapsed ?? 0) > LONG_RUN;
  if (isLong && !confirm("Stop this run now? The best answer is kept.")) return;
  await ask("stop", { method: "POST" }).catch((error) => tell(Refusal.from(error).message));
}
