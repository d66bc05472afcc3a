/** Results as files. */

import type { CountResult, Query } from "../../wasm/api/index.ts";
import { type Cell, regionsCsv, toCsv } from "../../wasm/report/csv.ts";
import { binSpan } from "../../wasm/report/distribution.ts";
import { toBed, toBedGraph, toGff3 } from "../../wasm/report/tracks.ts";
import {
  type Answer,
  type Outcome,
  plainRequest,
  recordsOf,
  wholeResult,
} from "../state/outcome.ts";
import type { Session } from "../state/session.ts";
import { download } from "../widgets/download.ts";

export const REGION_FORMATS = ["BED", "GFF3", "CSV"] as const;

export function saveRegions(
  stem: string,
  answer: Answer,
  format: (typeof REGION_FORMATS)[number],
): void {
  const write = { BED: toBed, GFF3: toGff3, CSV: regionsCsv }[format];
  const type = format === "CSV" ? "text/csv" : "application/octet-stream";
  download(`${stem}-regions.${format.toLowerCase()}`, write(recordsOf(answer)), type);
}

/** The posterior of every record, which takes a pass of its own. */
export async function saveBedGraph(
  stem: string,
  session: Session,
  outcome: Outcome,
  of: string,
): Promise<void> {
  const request = plainRequest(outcome, [{ type: "levels", of }]);
  if (request.horizon === "unbounded") request.horizon = undefined;
  const task = { type: "run", request, source: outcome.settings.data } as const;
  const { records } = await session.engine.perform(task, { urgent: true });
  download(`${stem}.bedgraph`, toBedGraph(records), "application/octet-stream");
}

function distributionRows(id: Cell, results: ({ type: Query["type"] } | null)[]): Cell[][] {
  return results.flatMap((result, index) => {
    const { type, distribution } = (result ?? {}) as Partial<CountResult>;
    const row = (probability: number, i: number): Cell[] =>
      distribution ? [id, index + 1, type, ...binSpan(distribution, i), probability] : [];
    return distribution?.probabilities.map(row) ?? [];
  });
}

/** Every distribution of every record in one long table. Totals have no record. */
export function saveDistributions(stem: string, outcome: Outcome): void {
  const { records, totals = [] } = wholeResult(outcome);
  const rows = [
    ...distributionRows(null, totals),
    ...records.flatMap(({ id, results }) => distributionRows(id, results)),
  ];
  const header = ["record", "question", "type", "from", "to", "probability"];
  download(`${stem}-distributions.csv`, toCsv(header, rows), "text/csv");
}
