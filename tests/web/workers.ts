/** The same use of the page's workers for every browser that can run a function in it. */

import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { expect } from "vitest";
import { data } from "../wasm/support.ts";
import { dropCopies, helperIsReady, setLeastLength, shown, watchHelpers } from "./probe.ts";

export type Evaluate = (
  action: (...values: never[]) => unknown,
  ...values: unknown[]
) => Promise<unknown>;

export const START = "#example=figure-4&data=AL133339&hide=tracks,curves";
export const FASTA = readFileSync(data("AL117335.fa"), "utf8");
export const HAS_CORES = availableParallelism() > 1;
/** Of the paper's figure 4. */
const MEAN = 2.194689188361963;
/** Enough to need a helper, and several chunks of the file. */
const COPIES = 60;

/** On a page that has opened at START. */
export async function expectSmallJobAlone(evaluate: Evaluate): Promise<void> {
  await evaluate(shown, ".caption", "Mean");
  await evaluate(watchHelpers);
  await evaluate(dropCopies, FASTA, 1);
  await evaluate(shown, ".caption", MEAN.toFixed(4));
  expect(await evaluate(() => helpersStarted)).toBe(0);
}

/** After `expectSmallJobAlone`. */
export async function expectLargeJobShared(evaluate: Evaluate): Promise<void> {
  await evaluate(setLeastLength, 300);
  await evaluate(dropCopies, FASTA, COPIES);
  await evaluate(shown, "[aria-label=Data]", `${COPIES} records`);
  await evaluate(helperIsReady);
  const means = await evaluate(setLeastLength, 200);
  expect(means).toEqual(new Array(COPIES).fill(expect.closeTo(MEAN, 9)));
  expect(await evaluate(() => fromHelpers)).toContain("done");
}
