// A roundel process and a headless Chromium. ROUNDEL and CHROMIUM name other programs to use.

import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

/** @param {string} path From the repository's root. */
export const project = (path) => fileURLToPath(new URL(`../../../${path}`, import.meta.url));

const ROUNDEL = process.env.ROUNDEL ?? project("target/debug/roundel");
/** A free port, and no browser but ours. */
export const PAGE_OPTIONS = ["--port", "0", "--no-open"];

export function launchBrowser() {
  const onPath = (process.env.PATH ?? "").split(delimiter).map((dir) => join(dir, "chromium"));
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!executablePath) throw new Error("install chromium, or name it in CHROMIUM");
  return chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
}

/**
 * Runs a command to its end.
 * @param {string[]} words
 */
export const roundel = (...words) => spawnSync(ROUNDEL, words, { encoding: "utf8" });

/**
 * Starts a command.
 * @param {string[]} words
 * @param {string} folder For its files, the temporary ones too.
 */
export function launch(words, folder) {
  const env = { ...process.env, TMPDIR: folder };
  const child = spawn(ROUNDEL, words, { cwd: folder, env, stdio: ["ignore", "pipe", "pipe"] });
  let told = "";
  child.stderr.on("data", (text) => (told += text));
  const ended = once(child, "close").then(([status]) => ({ status, told }));
  const firstLine = once(createInterface(child.stdout), "line").then(([line]) => String(line));
  return {
    pid: child.pid,
    ended,
    address: () =>
      Promise.race([firstLine, ended.then(() => Promise.reject(new Error(`it ended: ${told}`)))]),
    end() {
      child.kill("SIGINT");
      return ended;
    },
  };
}
