/** Results as CSV that a spreadsheet opens without running any of it. */

import Papa from "papaparse";
import type { RecordResult } from "../api/result.ts";
import { type Coordinates, placed, placeOf } from "./places.ts";
import { resultsOf } from "./results.ts";

export type Cell = string | number | null | undefined;

/** Text that could be taken for a formula gets a leading apostrophe. */
export function toCsv(header: string[], rows: Cell[][]): string {
  return `${Papa.unparse([header, ...rows], { escapeFormulae: /^(\s*[=+\-@]|[\t\r\n])/ })}\r\n`;
}

/** The regions of all the records. */
export function regionsCsv(records: RecordResult[], coordinates?: Coordinates): string {
  const dated = records.some((record) => record.times);
  const header = [
    ...["record", "start", "end", "length", "probability"],
    ...["startLow", "startHigh", "endLow", "endHigh", "gc", "cpgCount", "observedExpected"],
    ...(dated ? ["from", "to"] : []),
  ];
  const rows = records.flatMap((record) => {
    const place = placeOf(record, coordinates);
    const dateOf = (position: number): Cell => record.times?.[position - (record.start ?? 1)];
    return resultsOf(record, "regions")
      .flatMap((result) => placed(result.regions, place))
      .map((region) => [
        ...[place.sequence, region.start, region.end, region.length, region.probability],
        ...[...region.startInterval, ...region.endInterval],
        ...[region.gc, region.cpgCount, region.observedExpected],
        ...(dated ? [region.start, region.end].map(dateOf) : []),
      ]);
  });
  return toCsv(header, rows);
}
