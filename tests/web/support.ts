import { readFileSync } from "node:fs";
import type { Browser } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { latestResult, launch, recordResults, resultAfter, serve } from "./browser.ts";

/** A browser for one file of tests. A test fails if its page throws, or logs an error. */
export function useBrowser() {
  const tools = { site: undefined, visit, open };
  let browser: Browser;
  let faults = [];

  beforeAll(async () => {
    [browser, tools.site] = await Promise.all([launch(), serve()]);
  });
  afterEach(async () => {
    for (const context of browser.contexts()) await context.close();
    const seen = faults;
    faults = [];
    expect(seen).toEqual([]);
  });
  afterAll(async () => {
    tools.site.close();
    await browser.close();
  });

  async function visit(address, options = {}) {
    const page = await browser.newPage({
      viewport: { width: 1200, height: 900 },
      reducedMotion: "reduce",
      ...options,
    });
    page.setDefaultTimeout(60_000);
    page.on("pageerror", (error) => faults.push(error.stack));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    await recordResults(page);
    await page.goto(address);
    return page;
  }

  /** The whole page, once it has its first result. */
  async function open(fragment = "", options = {}) {
    const page = await visit(`${tools.site.address}/index.html#${fragment}`, options);
    await latestResult(page);
    return page;
  }

  return tools;
}

export const button = (scope, name) => scope.getByRole("button", { name, exact: true });
export const field = (scope, name) => scope.getByLabel(name, { exact: true });
export const meanOf = (result, query = 0) => result.records[0].results[query].distribution.mean;

/** Clicks, and gives the file that the browser saves. */
export async function saved(control) {
  const [download] = await Promise.all([control.page().waitForEvent("download"), control.click()]);
  const path = await download.path();
  const bytes = readFileSync(path);
  return { name: download.suggestedFilename(), path, bytes, text: bytes.toString() };
}

/** Types into a box and leaves it. */
export async function enter(box, text) {
  await box.fill(text);
  await box.press("Tab");
}

export function paste(target, text) {
  return target.evaluate((element, data) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", data);
    const init = { clipboardData, bubbles: true, composed: true, cancelable: true };
    element.dispatchEvent(new ClipboardEvent("paste", init));
  }, text);
}

/** Gives the whole page another fragment, which costs less than a new page, and gives the result. */
export function go(page, attributes) {
  const fragment = new URLSearchParams(attributes).toString();
  return resultAfter(page, () => page.evaluate((text) => location.assign(`#${text}`), fragment));
}
