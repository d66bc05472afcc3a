import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
import { data, scratch } from "../wasm/support.ts";
import { built, type Site, serve } from "./browser.ts";
import { launchWebKit, type WebKit } from "./webkit.ts";

const { folder } = scratch();
const START = "#example=figure-3&min-length=200&min-gap=100";
let webkit: WebKit;
let site: Site;

beforeAll(async () => {
  [webkit, site] = await Promise.all([launchWebKit(folder), serve()]);
});
afterAll(async () => {
  site?.close();
  await webkit?.close();
});

/** Runs in the page: waits for the example's answer, and then for that of a dropped file. */
async function answerAndDrop(fasta) {
  const calculator = document.querySelector("sojourn-calculator");
  const shown = async (text) => {
    for (;;) {
      const inside = (selector) => calculator.shadowRoot?.querySelector(selector)?.textContent;
      if (inside("[role=alert]")) throw new Error(inside("[role=alert]"));
      if (inside(".caption")?.includes(text)) return;
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
  };
  await shown("Mean");
  const result = new Promise((resolve) =>
    calculator.addEventListener("sojourn-result", ({ detail }) => {
      if (detail.records[0].id === "AL117335") resolve(detail);
    }),
  );
  // Blank lines, so that the record lies across two chunks.
  const file = new File([fasta.replace("\n", "\n".repeat(2 ** 20 - 20_000))], "AL117335.fa");
  const drop = new Event("drop", { bubbles: true, cancelable: true });
  calculator.dispatchEvent(Object.assign(drop, { dataTransfer: { files: [file], getData() {} } }));
  await shown("2.1947");
  return (await result).records[0].results[0].distribution.mean;
}

test.each([
  ["from disk", () => pathToFileURL(built("index.html")).href + START],
  ["over http", () => `${site.address}/index.html${START}`],
  [
    "in a sandboxed frame",
    () => site.host(`<iframe sandbox="allow-scripts" src="index.html${START}"></iframe>`),
  ],
])("WebKit gives the paper's figure 4 for a dropped file, %s", async (place, address) => {
  await webkit.command("url", { url: address() });
  if (place.endsWith("frame")) await webkit.command("frame", { id: 0 });
  const mean = await webkit.evaluate(answerAndDrop, readFileSync(data("AL117335.fa"), "utf8"));
  expect(mean).toBeCloseTo(2.194689188361963, 9);
});
