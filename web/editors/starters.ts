/** A first model for a series that has none: two regimes on either side of its average. */

import Papa from "papaparse";
import type { Emissions, Model } from "../../wasm/api/request.ts";
import { readText } from "../../wasm/input/index.ts";
import { byteSize, type Data } from "../state/data.ts";
import { firstQuestions } from "../state/questions.ts";
import type { Session } from "../state/session.ts";
import { type Settings, withModel, withSetup } from "../state/settings.ts";

export type Family = "gaussian" | "poisson" | "categorical";

const MOST_SYMBOLS = 26;
const MOST_TEXT_BYTES = 20_000_000;

/** The cells under the heading `column`. */
function cellsOf(text: string, column: string): string[] {
  const rows = Papa.parse<string[]>(text, {
    skipEmptyLines: true,
    transform: (cell) => cell.trim(),
  }).data;
  const heading = rows.findIndex((row) => row.includes(column));
  const index = rows[heading]?.indexOf(column) ?? -1;
  return rows.slice(heading + 1).map((row) => row[index] ?? "");
}

/** A guess for the reader to check: one symbol a line or cell, or a string of one-letter symbols. */
async function symbolsIn(data: Data, column: string | undefined): Promise<string[]> {
  const texts = byteSize(data) > MOST_TEXT_BYTES ? [] : await Promise.all(data.files.map(readText));
  const words = texts
    .flatMap((text) => (column ? cellsOf(text, column) : text.split(/\s+/)))
    .filter((word) => word !== "" && word !== "NA");
  const distinct = new Set(words);
  const repeat = column || distinct.size <= Math.min(MOST_SYMBOLS, words.length / 2);
  const symbols = [...(repeat ? distinct : new Set(words.join("")))].sort();
  if (symbols.length >= 2 && symbols.length <= MOST_SYMBOLS) return symbols;
  throw new Error(`${data.name}: No short list of symbols was found. Give them under Edit model.`);
}

async function vague(family: Family, data: Data, column?: string): Promise<Emissions> {
  if (family === "gaussian") return { type: family, means: [0], sds: [1e6] };
  if (family === "poisson") return { type: family, rates: [1] };
  const symbols = await symbolsIn(data, column);
  return { type: family, symbols, probabilities: [symbols.map(() => 1 / symbols.length)] };
}

/** Two states that differ enough for a fit to tell them apart. */
function split(average: Emissions | undefined): Emissions | undefined {
  const sides = [-1, 1];
  if (average?.type === "gaussian") {
    const [mean = 0, sd = 1] = [average.means[0], average.sds[0]];
    return {
      ...average,
      means: sides.map((side) => mean + 0.7 * side * sd),
      sds: [0.7 * sd, 0.7 * sd],
    };
  }
  if (average?.type === "poisson") {
    return { ...average, rates: sides.map((side) => (average.rates[0] ?? 1) * (1 + 0.4 * side)) };
  }
  if (average?.type !== "categorical") return average;
  const [shares = []] = average.probabilities;
  const commonest = shares.indexOf(Math.max(...shares));
  const probabilities = sides.map((side) => {
    const weights = shares.map((share, i) => (i === commonest ? share * 2 ** side : share));
    const sum = weights.reduce((a, b) => a + b);
    return weights.map((weight) => weight / sum);
  });
  return { ...average, probabilities };
}

/** The average comes from fitting a model of one state. */
export async function withStarter(session: Session, family: Family, data: Data): Promise<Settings> {
  const { settings } = session;
  const { column, region } = settings.setup;
  const single = {
    states: ["all"],
    initial: [1],
    transitions: [[1]],
    emissions: await vague(family, data, column?.toString()),
  };
  const request = { model: single, column, region, fit: true, queries: [] };
  const fitted = await session.engine.perform(
    { type: "run", request, source: data },
    { urgent: true },
  );
  const model: Model = {
    states: ["low", "high"],
    initial: [0.5, 0.5],
    transitions: [
      [0.9, 0.1],
      [0.1, 0.9],
    ],
    emissions: split(fitted.model?.emissions),
  };
  return {
    ...withSetup(withModel(settings, model), { fit: true }),
    questions: firstQuestions(model),
  };
}
