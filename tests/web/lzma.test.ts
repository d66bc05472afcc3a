import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { unpackLzma, XZ_OPTIONS } from "../../web/worker/lzma.ts";
import { seeded } from "../wasm/random.ts";
import { data } from "../wasm/support.ts";

const random = seeded(1);
const noise = Buffer.from(Array.from({ length: 70_000 }, () => 256 * random()));

test.each(
  Object.entries({
    nothing: Buffer.alloc(0),
    "one long run": Buffer.alloc(10_000, 255),
    "noise that recurs far apart": Buffer.concat([noise, noise]),
    DNA: readFileSync(data("AL117335.fa")),
    "a table": readFileSync(data("geyser.csv")),
    "machine code": readFileSync("/bin/sh").subarray(0, 200_000),
  }),
)("the page unpacks what xz has packed: %s", (_, input) => {
  const packed = execFileSync("xz", XZ_OPTIONS, { input });
  expect(input.equals(unpackLzma(packed, input.length))).toBe(true);
});
