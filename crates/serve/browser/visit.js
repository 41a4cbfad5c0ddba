// A test's own server and tab, and the steps that a user takes there.

import assert from "node:assert/strict";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import { launch, launchBrowser, PAGE_OPTIONS, roundel } from "./rig.js";

/** @typedef {import("playwright-core").Page} Page */

const browser = await launchBrowser();
after(() => browser.close());

/**
 * Opens the page of a new server. The test fails if the page throws, or asks any other server.
 * @param {import("node:test").TestContext} test
 * @param {{command?: string[], width?: number}} [options]
 */
export async function visit(test, { command = ["serve"], width = 1400 } = {}) {
  const folder = mkdtempSync(join(tmpdir(), "roundel-page-"));
  const server = launch([...command, ...PAGE_OPTIONS], folder);
  const address = await server.address();
  const context = await browser.newContext({ viewport: { width, height: 850 } });
  /** @type {string[]} */
  const faults = [];
  context.on("weberror", (error) => faults.push(String(error.error())));
  context.on("dialog", (dialog) => faults.push(dialog.message()));
  context.on("request", (request) => {
    if (!/^(blob:)?http:\/\/(127\.0\.0\.1|localhost):/.test(request.url()))
      faults.push(request.url());
  });
  test.after(async () => {
    await context.close();
    await server.end();
    rmSync(folder, { recursive: true });
    assert.deepEqual(faults, []);
  });
  const page = await context.newPage();
  await page.goto(address);

  /** @param {() => Promise<unknown>} act */
  async function saved(act) {
    const [download] = await Promise.all([page.waitForEvent("download"), act()]);
    const path = join(folder, download.suggestedFilename());
    await download.saveAs(path);
    return path;
  }
  const download = (/** @type {string} */ format) =>
    saved(() => page.getByRole("button", { name: format }).click());
  return { page, context, server, address, folder, saved, download };
}

/**
 * A downloaded answer, once `verify` has accepted it.
 * @param {string} path
 */
export function verified(path) {
  const { status, stdout, stderr } = roundel("verify", path);
  assert.equal(status, 0, stdout + stderr);
  return JSON.parse(readFileSync(path, "utf8"));
}

/**
 * Fills fields by the start of their labels.
 * @param {Page} page
 * @param {Record<string, string>} fields
 */
export async function enter(page, fields) {
  for (const [label, text] of Object.entries(fields)) {
    await page.getByRole("textbox", { name: new RegExp(`^${label}`) }).fill(text);
  }
}

/** @param {Page} page */
export const pack = (page) => page.getByRole("button", { name: "Pack", exact: true }).click();

/**
 * Waits until an element shows a text.
 * @param {Page} page
 * @param {string} selector
 * @param {string | RegExp} hasText
 */
export const sees = (page, selector, hasText) =>
  page.locator(selector, { hasText }).first().waitFor();

/**
 * Waits until the picture has so many parts.
 * @param {Page} page
 * @param {number} count
 */
export const drawn = (page, count) => page.locator(`#picture[data-parts="${count}"]`).waitFor();
