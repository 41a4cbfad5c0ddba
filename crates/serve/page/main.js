// The page: a form, unless it only watches, and the run.

import { byId } from "./dom.js";
import { follow } from "./run/follow.js";
import { askJson, Refusal } from "./server.js";

try {
  /** @type {import("./form/more.js").Setup} */
  const setup = await askJson("setup");
  follow(setup.asks ? "ask" : "watch");
  if (setup.asks) {
    const { openForm } = await import("./form/form.js");
    await openForm(setup);
  }
} catch (error) {
  byId("connection").textContent = Refusal.from(error).message;
  byId("connection").hidden = false;
}
