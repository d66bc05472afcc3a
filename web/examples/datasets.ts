/** The data that come with the page, by the names that attributes and share links use. */

import { gunzipSync } from "fflate";
import { rollDice } from "./casino.ts";
import al117335 from "./data/AL117335.fa.gz?inline";
import al133339 from "./data/AL133339.fa.gz?inline";
import chr20 from "./data/chr20.fa.gz?inline";
import geyser from "./data/geyser_binary.txt.gz?inline";
import gnp from "./data/hamilton_gnp.csv.gz?inline";
import nile from "./data/nile.csv.gz?inline";
import { inlinedBytes } from "./inlined.ts";

export interface BundledFile {
  fileName: string;
  content: string | Uint8Array<ArrayBuffer>;
  credit: string;
  truth?: string[];
}

interface Bundled extends Omit<BundledFile, "content"> {
  /** A data URL of the gzipped file. */
  url: string;
}

const GENOME = "Human chromosome 20, GRCh37, Genome Reference Consortium";

const FEW_ROLLS = "3124163526664665\n";

const BUNDLED: Record<string, Bundled> = {
  AL117335: { fileName: "AL117335.fa", url: al117335, credit: GENOME },
  AL133339: { fileName: "AL133339.fa", url: al133339, credit: GENOME },
  chr20: { fileName: "chr20-stretch.fa", url: chr20, credit: GENOME },
  geyser: { fileName: "geyser.txt", url: geyser, credit: "Azzalini & Bowman (1990)" },
  gnp: { fileName: "hamilton_gnp.csv", url: gnp, credit: "Hamilton (1989)" },
  nile: { fileName: "nile.csv", url: nile, credit: "Cobb (1978)" },
};

/** The seed, if `key` is as "casino-7". */
export function casinoSeed(key = ""): number | undefined {
  const digits = /^casino-(\d{1,9})$/.exec(key)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

export function bundledFile(key: string): BundledFile {
  const seed = casinoSeed(key);
  if (seed !== undefined) {
    const { rolls, truth } = rollDice(seed);
    return { fileName: `${key}.txt`, content: `${rolls}\n`, truth, credit: "Simulated" };
  }
  if (key === "rolls") return { fileName: "rolls.txt", content: FEW_ROLLS, credit: "Made up" };
  if (!Object.hasOwn(BUNDLED, key)) {
    const known = [...Object.keys(BUNDLED), "rolls", "casino-1"];
    throw new Error(`data: "${key}" is not one of ${known.join(", ")}.`);
  }
  const { url, ...facts } = BUNDLED[key] as Bundled;
  return { ...facts, content: new Uint8Array(gunzipSync(inlinedBytes(url))) };
}
