import axe from "axe-core";
import { expect, test } from "vitest";
import { data } from "../wasm/support.ts";
import { drop, resultAfter } from "./browser.ts";
import { button, field, useBrowser } from "./support.ts";

const browser = useBrowser();

async function violations(page) {
  await page.locator("[aria-busy=true], .stale, .blank").first().waitFor({ state: "detached" });
  const runOnly = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
  const report = await page.evaluate(
    (tags) => window.axe.run({ runOnly: tags, resultTypes: ["violations"] }),
    runOnly,
  );
  const overflow = await page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
  const found = report.violations.flatMap(({ id, nodes }) =>
    nodes.map(({ html }) => `${id}: ${html}`),
  );
  return overflow > 0 ? [...found, `${overflow} px too wide`] : found;
}

test.each([
  ["light", 1200],
  ["dark", 380],
])("every view meets WCAG AA and fits, %s at %i px", async (colorScheme, width) => {
  const page = await browser.open("", { colorScheme, viewport: { width, height: 800 } });
  await page.evaluate(axe.source);
  await button(page, "Paste and more").click();
  await button(page, "Table of runCount").click();
  await button(page, "Ask another question").click();
  await page.getByText("Licences").click();
  expect(await violations(page)).toEqual([]);

  await resultAfter(page, () => button(page, "Penney’s game").click());
  await button(page, "Edit this question").first().click();
  for (const panel of ["Edit model", "Export", "Embed"]) {
    await button(page, panel).click();
    if (panel === "Edit model") await field(page, "Start: H, Probability").fill("2");
    await page.keyboard.press("Tab");
    expect(await violations(page)).toEqual([]);
  }
  await button(page, "Close").click();

  await drop(page.locator("h1"), data("hamilton_gnp.csv"));
  await field(page, "Kind of model").waitFor();
  expect(await violations(page)).toEqual([]);
  await resultAfter(page, () => button(page, "Fit the model").press("Enter"));
  await button(page, "Residuals").click();
  await button(page, "Change the reading").click();
  expect(await violations(page)).toEqual([]);
});

test("the keyboard alone moves a slider and reads a plot", async () => {
  const page = await browser.open("example=figure-4");
  const tabTo = async (target) => {
    for (let presses = 0; presses < 60; presses++) {
      if (await target.evaluate((element) => element.matches(":focus"))) return;
      await page.keyboard.press("Tab");
    }
    throw new Error("Tab does not reach it.");
  };
  await tabTo(page.locator("input[type=file]"));
  await tabTo(page.getByRole("img", { name: /Number of islands/ }));
  for (const key of ["Home", "ArrowRight", "ArrowRight"]) await page.keyboard.press(key);
  expect(await page.locator(".readout").innerText()).toMatch(
    /Number of islands: 2\s+Probability: 52%/,
  );
  await tabTo(field(page, "Least length, slider"));
  await resultAfter(page, () => page.keyboard.press("ArrowRight"));
  expect(await field(page, "Least length").inputValue()).toBe("201");
});

test("the page carries the licences of what it bundles", async () => {
  const text = await (await browser.open()).locator("pre").textContent();
  for (const name of ["Lit", "d3-array", "fflate", "Papa Parse", "Eigen", "Emscripten"]) {
    expect(text).toContain(name);
  }
});
