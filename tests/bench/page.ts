/** The built page in Chromium: its size, and how soon it answers. Takes the path of chr20. */

import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { gzipSync } from "node:zlib";
import type { Browser, Page } from "playwright-core";
import { built, drop, latestResult, launch, recordResults, serve } from "../web/browser.ts";
import { shortRecords } from "./inputs.ts";
import { verdict } from "./measure.ts";

const OPENINGS = 5;
const SLIDER_VALUES = [100, 150, 250, 300, 400, 500, 750, 1000, 50, 10, 1];
/** The pause between moves of a slider, long enough for the curves to have started. */
const PAUSE_MS = 160;
const RECORDS = 100_000;
const LONGEST_TASK_MS = 100;

function row(what: string, value: number, unit: string, target?: number): void {
  const judged = target === undefined ? "" : verdict(`${target} ${unit}`, value <= target);
  console.log(`| ${what} | ${value.toFixed(0)} ${unit} | ${judged} |`);
}

function median(values: number[]): number {
  return values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? Number.NaN;
}

/** The page notes when its first answer and its whole first result are painted, and its longest task. */
const WATCH = `
  longestTask = 0;
  new PerformanceObserver((list) => {
    for (const { duration } of list.getEntries()) longestTask = Math.max(longestTask, duration);
  }).observe({ type: "longtask" });
  painted = () => new Promise((done) => requestAnimationFrame(() => setTimeout(() => done(performance.now()))));
  firstResult = new Promise((done) => addEventListener("sojourn-result", () => done(painted())));
  inside = (selector) => document.querySelector("sojourn-calculator").shadowRoot.querySelector(selector);
  firstAnswer = (async () => {
    while (!document.querySelector("sojourn-calculator")?.shadowRoot?.querySelector("svg")) await painted();
    return painted();
  })();`;

async function open(browser: Browser, address: string): Promise<Page> {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  page.setDefaultTimeout(300_000);
  await recordResults(page);
  await page.addInitScript(WATCH);
  await page.goto(address);
  await latestResult(page);
  return page;
}

/** From the slider's event until the new distribution is painted. */
function moveSlider(page: Page, value: number): Promise<number> {
  return page.evaluate(`(async () => {
    const [slider, answer] = [inside("input[type=range]"), inside("sojourn-statistic").parentElement];
    const redrawn = new Promise((done) =>
      new MutationObserver(() => answer.className === "stale" || done()).observe(answer, { attributes: true }));
    const start = performance.now();
    slider.value = ${value};
    slider.dispatchEvent(new Event("input"));
    await redrawn;
    return (await painted()) - start;
  })()`);
}

async function sliders(browser: Browser, address: string): Promise<void> {
  const starts = {
    "cpg-human-2, AL117335": "model=cpg-human-2",
    "cpg-human, AL117335": "example=islands",
    "cpg-durbin, AL117335": "model=cpg-durbin",
    "cpg-durbin, AL133339": "example=figure-3&min-length=200",
  };
  for (const [name, fragment] of Object.entries(starts)) {
    const page = await open(browser, `${address}#${fragment}`);
    await page.locator("sojourn-curves svg").waitFor();
    const times: number[] = [];
    for (const value of SLIDER_VALUES) {
      await page.waitForTimeout(PAUSE_MS);
      times.push(await moveSlider(page, value));
    }
    row(`slider to plot (${name}), median`, median(times), "ms", 100);
    row(`slider to plot (${name}), slowest`, Math.max(...times), "ms");
    await page.close();
  }
}

async function timed(what: string, action: () => Promise<unknown>): Promise<void> {
  const start = performance.now();
  await action();
  row(what, performance.now() - start, "ms");
}

function tracksDrawn(page: Page): Promise<void> {
  return page.locator(".zoomable[aria-busy=false] svg").waitFor();
}

/** With the four questions about islands answered, and no long task on record. */
async function openForDna(browser: Browser, address: string, model: string): Promise<Page> {
  const page = await open(browser, `${address}#model=${model}`);
  await tracksDrawn(page);
  await page.evaluate("longestTask = 0");
  return page;
}

async function dropToResult(page: Page, file: string): Promise<void> {
  await drop(page.locator("h1"), file);
  await page.waitForFunction("results.length > 1");
}

async function closeWithLongestTask(page: Page, job: string): Promise<void> {
  const what = `${job}: longest task on the main thread (0 if under 50 ms)`;
  row(what, await page.evaluate("longestTask"), "ms", LONGEST_TASK_MS);
  await page.close();
}

async function chromosome(page: Page, job: string, file: string): Promise<void> {
  await drop(page.locator("h1"), file);
  await page.getByText(/about .* left/).waitFor();
  const cancelMs: number = await page.evaluate(`(async () => {
    const start = performance.now();
    inside(".working button").click();
    while (!inside(".notice")) await painted();
    return performance.now() - start;
  })()`);
  row(`${job}: Cancel to its notice`, cancelMs, "ms", 100);

  await timed(`${job}: drop to result`, () => dropToResult(page, file));
  await timed(`${job}: then the tracks`, () => tracksDrawn(page));
  await timed(`${job}: an island's row to its tracks`, async () => {
    await page.locator("sojourn-regions tbody tr").first().click();
    await tracksDrawn(page);
  });
  row(`${job}: a new least length`, await moveSlider(page, 500), "ms", 2300);
  await closeWithLongestTask(page, job);
}

async function manyRecords(page: Page, job: string, file: string): Promise<void> {
  await timed(`${job}: drop to result`, () => dropToResult(page, file));
  await tracksDrawn(page);
  await timed(`${job}: sorting them`, async () => {
    await page.locator("sojourn-record-list thead button").last().click();
    await page.evaluate("painted()");
  });
  row(`${job}: a new least length`, await moveSlider(page, 100), "ms");
  await closeWithLongestTask(page, job);
}

async function openings(browser: Browser, address: string, name: string): Promise<void> {
  const [firsts, wholes]: [number[], number[]] = [[], []];
  while (wholes.length < OPENINGS) {
    const page = await open(browser, address);
    firsts.push(await page.evaluate("firstAnswer"));
    wholes.push(await page.evaluate("firstResult"));
    await page.close();
  }
  row(`opening to the first plot (${name}), median of ${OPENINGS}`, median(firsts), "ms");
  row(`opening to all answers (${name}), median of ${OPENINGS}`, median(wholes), "ms", 1000);
}

const [browser, site] = await Promise.all([launch(), serve()]);
try {
  const address = `${site.address}/index.html`;
  console.log(`| Chromium ${browser.version()} | measured | target |\n| --- | --- | --- |`);
  row("index.html, gzipped", gzipSync(readFileSync(built("index.html"))).length / 1000, "kB", 750);
  await openings(browser, address, "the opening example");
  await openings(browser, `${address}#example=islands`, "four questions under cpg-human");
  await sliders(browser, address);
  if (process.argv[2]) {
    for (const model of ["cpg-human-2", "cpg-human"]) {
      const page = await openForDna(browser, address, model);
      await chromosome(page, `chr20, ${model}`, resolve(process.argv[2]));
    }
    const records = await shortRecords(RECORDS);
    await manyRecords(
      await openForDna(browser, address, "cpg-human-2"),
      "100,000 records",
      records,
    );
  }
} finally {
  site.close();
  await browser.close();
}
