import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createLinter } from "actionlint";
import { expect, test } from "vitest";
import { ROOT } from "../wasm/support.ts";

const WORKFLOW = readFileSync(join(ROOT, ".github/workflows/publish.yml"), "utf8");
const faults = async (text) =>
  (await createLinter())(text, "publish.yml").map(({ message }) => message);

test("actionlint passes the workflow, and would notice a fault", async () => {
  expect(await faults(WORKFLOW)).toEqual([]);
  expect(await faults(WORKFLOW.replace("needs: build", "needs: built"))).not.toEqual([]);
});
