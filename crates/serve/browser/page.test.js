// The page in Chromium, as a user works it. One file, so that one browser serves every test.

import assert from "node:assert/strict";
import { once } from "node:events";
import { readFileSync, truncateSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { test } from "node:test";
import { project, roundel } from "./rig.js";
import { drawn, enter, pack, sees, verified, visit } from "./visit.js";

const PARTS = "Type them";
/** No bound calls these optimal, so a run on them uses its whole time. */
const ENDLESS = { [PARTS]: "3x4.2, 4x3.4, 3.1, 5x2.4, 1.86", Width: "9", "Search time": "1h" };
const BRIEF = { "Search time": "0.5s" };

test("solve: from pasted cells to a valid download, by keyboard alone", async (t) => {
  const { page, saved } = await visit(t);
  /** @param {string} selector */
  async function tabTo(selector) {
    const target = page.locator(selector);
    await target.waitFor();
    for (let tabs = 0; !(await target.evaluate((found) => found.matches(":focus"))); tabs++) {
      assert.ok(tabs < 30, `Tab does not reach ${selector}`);
      await page.keyboard.press("Tab");
    }
  }
  await tabTo("#text");
  await page.keyboard.insertText("Part\tDiameter (mm)\tQty\nlid\t20\t4\nspare\t5\t0");
  await sees(page, "#preview-count", "4 parts");
  await sees(page, "#preview-notes", "quantity");
  await tabTo("#width");
  await page.keyboard.type("40");
  await tabTo("#time");
  await page.keyboard.type("0.5s\n");
  await sees(page, "#stage", "Finished");

  await tabTo("#picture");
  await page.keyboard.type("+n");
  await sees(page, "#tip", /lid\s+diameter 20 mm/);
  await tabTo('[data-format="json"]');
  const layout = verified(await saved(() => page.keyboard.press("Enter")));
  assert.deepEqual(layout.container, { shape: "strip", width: 40, length: 40 });
  await sees(page, "#command", "roundel solve my-parts.csv --width 40 --time 0.5s");
});

test("fill: a dropped file, on a phone", async (t) => {
  const { page, download } = await visit(t, { width: 360 });
  await page.getByLabel("How many fit on one piece?").check();
  const dataTransfer = await page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["Part;Ø;Qty\nlid;99,5;9\n"], "lids.csv"));
    return transfer;
  });
  await page.dispatchEvent("body", "drop", { dataTransfer });
  await sees(page, "#preview-table", "99.5");
  await enter(page, { Length: "300", Width: "200", ...BRIEF });
  await page.reload();
  await sees(page, ".file-name", "lids.csv");
  await pack(page);
  await sees(page, "#stage", "Finished");

  const layout = verified(await download("JSON"));
  assert.deepEqual([layout.items.length, layout.unplaced[0].count], [6, 3]);
  assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
});

test("nest: two kinds of stock, with each pattern's count", async (t) => {
  const { page, download } = await visit(t);
  await page.getByLabel("How many sheets").check();
  await enter(page, { [PARTS]: "13 x 100", Length: "300", Width: "200", Cost: "10", ...BRIEF });
  await page.getByRole("button", { name: "Add another kind" }).click();
  await page.locator('[name="stock.1.kind"]').selectOption("round");
  await page.locator('[name="stock.1.diameter"]').fill("wide");
  await page.locator('[name="stock.1.cost"]').fill("2");
  await pack(page);
  await sees(page, '[data-field="stock.1"] .error', "wide");
  await page.locator('[name="stock.1.diameter"]').fill("120");
  await pack(page);
  await sees(page, "#stage", "Finished");

  assert.equal(verified(await download("JSON")).cost, 22);
  await sees(page, "#patterns button", /cut 2×.*6 parts/);
  await page.getByRole("button", { name: "cut 1×" }).click();
  await drawn(page, 1);
  assert.match(await download("DXF"), /parts-packed-dxf\.zip$/);
});

test("each example runs, and gives back what it replaced", async (t) => {
  const { page, download } = await visit(t);
  await enter(page, { [PARTS]: "7x11" });
  for (const [question, name] of Object.entries({
    solve: "shortest strip",
    fill: "one sheet",
    nest: "whole order",
  })) {
    await page.getByRole("button", { name }).click();
    await enter(page, BRIEF);
    await pack(page);
    await sees(page, "#command", `roundel ${question}`);
    await sees(page, "#stage", /^Finished$/);
    assert.equal(verified(await download("JSON")).unit, "mm");
  }
  await page.getByRole("button", { name: "Bring back" }).click();
  assert.equal(await page.inputValue("#text"), "7x11");
});

test("an error stands beside its row or field, and a reload loses nothing", async (t) => {
  const { page } = await visit(t);
  const table = "Part, Diameter\nlid, 20\ncap, big";
  await enter(page, { [PARTS]: table, Width: "50", Gap: "-1" });
  await sees(page, "#text + .error", /Row 3.*big/);
  await page.reload();
  await sees(page, "#text + .error", /Row 3.*big/);
  assert.equal(await page.inputValue("#text"), table);
  assert.match((await page.getAttribute("#text", "style")) ?? "", /--bad-row: 2/);

  await enter(page, { [PARTS]: table.replace("big", "8") });
  await pack(page);
  await sees(page, ".row:has(#gap) .error", "negative");
  await page.locator("#gap:focus[aria-invalid]").waitFor();
  assert.equal(await page.locator(".error:visible").count(), 1);
});

test("markup in a label or a file's name stays text", async (t) => {
  const { page, download } = await visit(t);
  const label = "<img src=x onerror=alert(1)>";
  const buffer = Buffer.from(`label,diameter\n${label},10\n`);
  const file = { name: "<i>parts.csv", mimeType: "text/csv", buffer };
  await page.setInputFiles('[data-files="input"] input', file);
  await sees(page, "#preview-table", label);
  await enter(page, { Width: "10", ...BRIEF });
  await pack(page);
  await drawn(page, 1);
  await page.hover("#picture");
  await sees(page, "#tip", label);
  await sees(page, "#sent", file.name);
  assert.equal(await page.locator('img[src="x"], i').count(), 0);
  assert.equal(verified(await download("JSON")).items[0].label, label);
});

test("a run outlives a reload and its tab, refuses a second, and stops with its best", async (t) => {
  const { page, context, address, download } = await visit(t);
  const other = await context.newPage();
  await other.goto(address);
  await enter(other, ENDLESS);
  await pack(other);
  await drawn(other, 14);
  await other.close();

  await page.reload();
  await drawn(page, 14);
  await sees(page, "#stage", "Searching");
  await page.locator("#plot .curve").waitFor({ state: "attached" });
  await pack(page);
  await sees(page, ".launch .error", "One job runs at a time");
  const early = verified(await download("JSON"));
  await page.getByRole("button", { name: "Stop" }).click();
  await sees(page, "#summary", "interrupt");
  assert.ok(verified(await download("JSON")).container.length <= early.container.length);
});

test("a large layout is drawn and answers the pointer; ending roundel saves it", async (t) => {
  const { page, server } = await visit(t);
  await enter(page, { [PARTS]: "5000x2", Width: "140", ...BRIEF });
  await pack(page);
  await drawn(page, 5000);
  await sees(page, "#stage", "Finished");
  await page.press("#picture", "n");
  await sees(page, "#tip", /Part 1\s+diameter 2/);

  const { status, told } = await server.end();
  assert.equal(status, 0);
  assert.equal(verified(told.match(/it is in (.*)/)?.[1] ?? "").items.length, 5000);
  await sees(page, "#connection", "does not answer");
});

test("--serve shows the workers, and the files can be had after the command has ended", async (t) => {
  const input = project("examples/forty-circles.txt");
  const command = ["solve", input, "--time", "1h", "--threads", "1", "--serve"];
  const { page, server, download } = await visit(t, { command });
  await drawn(page, 40);
  await sees(page, "#workers td", /^1: \w+/);
  assert.ok(await page.isHidden("#form"));
  await page.getByRole("button", { name: "Stop" }).click();
  assert.equal((await server.ended).status, 0);
  await sees(page, "#summary", "roundel resume");
  assert.equal(verified(await download("JSON")).items.length, 40);
  assert.match(readFileSync(await download("DXF"), "utf8"), /CIRCLE/);
});

test("the form refuses a path, and a file past the limit", async (t) => {
  const { page, folder } = await visit(t);
  await page.getByLabel("How many sheets").check();
  await enter(page, { [PARTS]: "4x10" });
  await page.getByLabel("Kind").selectOption("file");
  const buffer = Buffer.from(`file\n${project("examples/parts.csv")}\n`);
  const stock = { name: "stock.csv", mimeType: "text/csv", buffer };
  await page.setInputFiles('[data-files="stock.0"] input', stock);
  await sees(page, ".file-name", stock.name);
  await pack(page);
  await sees(page, '[data-field="stock"] .error', "no such file was sent");

  const large = join(folder, "large.csv");
  writeFileSync(large, "");
  truncateSync(large, 80_000_001);
  await page.setInputFiles('[data-files="input"] input', large);
  await sees(page, "#parts .error", "large.csv: larger than the limit of 80 MB");
});

test("a wrong secret, a foreign host, another site and a taken port are refused", async (t) => {
  const { page, address } = await visit(t);
  const { port, origin } = new URL(address);
  assert.equal((await page.goto(`${origin}/${"0".repeat(32)}/`))?.status(), 403);
  await sees(page, "body", "the whole address");

  const foreign = await page.request.get(`${address}state`, { headers: { Host: "shop.example" } });
  assert.equal(foreign.status(), 403);

  const site = createServer((_, response) => response.end("another site")).listen(0, "127.0.0.1");
  t.after(() => site.close());
  await once(site, "listening");
  const { port: sitePort } = /** @type {import("node:net").AddressInfo} */ (site.address());
  await page.goto(`http://127.0.0.1:${sitePort}/`);
  await page.evaluate((address) => {
    const body = new FormData();
    for (const [name, text] of Object.entries({ command: "solve", radii: "1", width: "2" })) {
      body.append(name, text);
    }
    return fetch(`${address}job`, { method: "POST", body, mode: "no-cors" }).catch(() => {});
  }, address);
  assert.equal((await (await page.request.get(`${address}state`)).json()).run, null);

  const second = roundel("serve", "--port", port, "--no-open");
  assert.equal(second.status, 2);
  assert.match(second.stderr, /--port/);
});
