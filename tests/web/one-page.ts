import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { latestResult, launch, recordResults, serve } from "./browser.ts";
import { button, go } from "./support.ts";

/**
 * As `useBrowser`, but the tests of a file take turns on one page, which spares each the start of
 * a renderer and the compiling of the wasm. `open` goes to a fragment, and gives the page.
 */
export function useOnePage() {
  let [browser, site, page] = [];
  const faults = [];

  beforeAll(async () => {
    [browser, site] = await Promise.all([launch(), serve()]);
  });
  afterEach(() => expect(faults.splice(0)).toEqual([]));
  afterAll(async () => {
    site.close();
    await browser.close();
  });

  return async function open(fragment) {
    if (page) {
      for (const close of await button(page, "Close").all()) await close.click();
      await go(page, fragment);
      return page;
    }
    page = await browser.newPage({
      viewport: { width: 1200, height: 900 },
      reducedMotion: "reduce",
    });
    page.setDefaultTimeout(60_000);
    page.on("pageerror", (error) => faults.push(error.stack));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    await recordResults(page);
    await page.goto(`${site.address}/index.html#${fragment}`);
    await latestResult(page);
    return page;
  };
}
