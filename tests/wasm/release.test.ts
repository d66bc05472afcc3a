/** What release 1.0 answered and exported, which every later one must give again. */

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { run } from "../../wasm/api/index.ts";
import { differences } from "./differences.ts";
import { data, ROOT, readJson, sojourn } from "./support.ts";

const fixture = (path) => join(ROOT, "tests/fixtures", path);
const FILES = { "fit.json": "hamilton_gnp.csv", "region.json": "AL117335.fa" };

test.each(readdirSync(fixture("release-1.0/results")))("the result %s", async (name) => {
  const request = readJson(fixture(`version-1/${name.replace(".", ".request.")}`));
  const result = await run(request, FILES[name] && readFileSync(data(FILES[name])));
  expect(differences(result, readJson(fixture(`release-1.0/results/${name}`)))).toEqual([]);
});

test.each(["text", "bed", "gff3", "bedgraph"])("the export as %s", async (format) => {
  const words = ["islands", data("AL133339.fa"), "--model", "cpg-human", "--format", format];
  const { stdout, stderr } = await sojourn(words);
  expect(stderr).toBe("");
  expect(stdout.replace(/^##sequence-region .*\n/m, "")).toBe(
    readFileSync(fixture(`release-1.0/exports/AL133339.${format}`), "utf8"),
  );
});
