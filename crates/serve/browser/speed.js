// Measures the page's three speeds, for docs/page.md. It wants Linux and a quiet machine.
//
//     ROUNDEL=$PWD/target/release/roundel npm --prefix crates/serve run speed -- [SECONDS [PAIRS]]

import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { launch, launchBrowser, PAGE_OPTIONS, project } from "./rig.js";

/** @typedef {import("playwright-core").Page} Page */

const [SECONDS = 30, PAIRS = 3] = process.argv.slice(2).map(Number);
const MANY = 100_000;
const MANY_SIZES = "20000x10,30000x7,50000x4";
const MANY_WIDTH = "2000";
const PAN_FRAMES = 180;
/** The threads that serve the page; the time of all others is the search's. */
const SERVING_THREADS = /\((page|tokio[^)]*)\)/;

const folder = mkdtempSync(join(tmpdir(), "roundel-speed-"));
const browser = await launchBrowser();
const newPage = () => browser.newPage({ viewport: { width: 1400, height: 850 } });

/** @type {(values: number[], share: number) => number} */
const quantile = (values, share) =>
  values.toSorted((one, other) => one - other)[Math.floor(share * values.length)];
/** @type {(values: number[]) => number} */
const sum = (values) => values.reduce((one, other) => one + other, 0);

/** @param {(page: Page) => Promise<void>} use */
async function withForm(use) {
  const [server, page] = [launch(["serve", ...PAGE_OPTIONS], folder), await newPage()];
  try {
    await page.goto(await server.address());
    await use(page);
  } finally {
    await page.close();
    await server.end();
  }
}

/**
 * From the click on Pack to the frame after the first picture.
 * @param {Page} page
 * @param {string} name
 */
async function timeFirstPicture(page, name) {
  await page.locator("#preview").waitFor();
  const milliseconds = await page.evaluate(async () => {
    const began = performance.now();
    document.getElementById("start")?.click();
    while (!document.querySelector("#picture[data-parts]"))
      await new Promise(requestAnimationFrame);
    await new Promise(requestAnimationFrame);
    return performance.now() - began;
  });
  console.log(`first picture, ${name}: ${milliseconds.toFixed(0)} ms`);
}

/**
 * Drags the picture, with a move before each frame.
 * @param {Page} page
 * @param {string} name
 */
async function timePanning(page, name) {
  await page.hover("#picture");
  await page.mouse.down();
  const times = await page.locator("#picture").evaluate(async (picture, frames) => {
    const { x, y, width, height } = picture.getBoundingClientRect();
    const times = [await new Promise(requestAnimationFrame)];
    for (let frame = 0; frame < frames; frame++) {
      const clientX = x + width * (0.5 + 0.3 * Math.sin(frame / 20));
      const move = { pointerId: 1, clientX, clientY: y + height / 2 };
      picture.dispatchEvent(new PointerEvent("pointermove", move));
      times.push(await new Promise(requestAnimationFrame));
    }
    if (!picture.matches(".close-up")) throw new Error("the picture did not move");
    return times;
  }, PAN_FRAMES);
  await page.mouse.up();
  const frames = times.slice(1).map((time, index) => time - times[index]);
  const rate = ((1000 * frames.length) / sum(frames)).toFixed(0);
  const slow = quantile(frames, 0.95).toFixed(0);
  console.log(`panning, ${name}: ${rate} frames a second; 95% of frames within ${slow} ms`);
}

/**
 * The clock ticks that a process's searching threads have had.
 * @param {number | undefined} pid
 */
function searchTicks(pid) {
  const ticks = (/** @type {string} */ thread) => {
    const line = readFileSync(`/proc/${pid}/task/${thread}/stat`, "utf8");
    const [user, system] = line.slice(line.lastIndexOf(")")).split(" ").slice(12, 14).map(Number);
    return SERVING_THREADS.test(line) ? 0 : user + system;
  };
  return sum(readdirSync(`/proc/${pid}/task`).map(ticks));
}

/**
 * What a run on every core gets done, with the page open from its start or with no server.
 * @param {string[]} problem
 * @param {"watched" | "unwatched"} kind
 */
async function work(problem, kind) {
  const page = await newPage();
  const serve = kind === "watched" ? ["--serve", ...PAGE_OPTIONS] : [];
  const budget = ["--time", `${SECONDS + 2}`, "--seed", "1", "--quiet", "--out", "run.json"];
  const run = launch(["solve", ...problem, ...budget, ...serve], folder);
  const time = sleep(1000 * SECONDS);
  if (kind === "watched") await page.goto(await run.address());
  await time;
  const ticks = searchTicks(run.pid);
  await run.ended;
  await page.close();
  const { minimisations } = JSON.parse(readFileSync(join(folder, "run.json"), "utf8")).run;
  return { ticks, minimisations };
}

/**
 * @param {string} name
 * @param {string[]} problem
 */
async function compareWatched(name, problem) {
  const [ticks, minimisations] = /** @type {number[][]} */ ([[], []]);
  for (let pair = 0; pair < PAIRS; pair++) {
    const [alone, watched] = [await work(problem, "unwatched"), await work(problem, "watched")];
    ticks.push(watched.ticks / alone.ticks);
    if (alone.minimisations) minimisations.push(watched.minimisations / alone.minimisations);
  }
  for (const [measure, shares] of Object.entries({ "processor time": ticks, minimisations })) {
    const texts = shares.map((share) => `${(100 * share).toFixed(1)}%`);
    if (texts.length) console.log(`watched, ${name}: ${measure} ${texts.join(", ")} of unwatched`);
  }
}

try {
  for (const question of ["solve", "fill", "nest"]) {
    await withForm(async (page) => {
      await page.click(`[data-example="${question}"]`);
      await timeFirstPicture(page, `the example of ${question}`);
    });
  }
  await withForm(async (page) => {
    await page.fill("#text", MANY_SIZES);
    await page.fill("#width", MANY_WIDTH);
    await page.fill("#time", "1h");
    await timeFirstPicture(page, `${MANY} parts`);
    await timePanning(page, `${MANY} parts, while the search runs`);
    await page.click("#stop");
    await page.locator("#stage", { hasText: "Finished" }).waitFor();
    await page.locator("#picture").pressSequentially("0+++");
    await timePanning(page, `${MANY} parts, zoomed in after it`);
  });
  await compareWatched("40 parts", [project("examples/forty-circles.txt")]);
  await compareWatched(`${MANY} parts`, ["--diameters", MANY_SIZES, "--width", MANY_WIDTH]);
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
