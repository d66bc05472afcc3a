/** The list of likely runs. A click on one shows it in the tracks. */

import { html, nothing, type TemplateResult } from "lit";
import type {
  RecordResult,
  Region,
  RegionsQuery,
  RegionsResult,
  Span,
} from "../../wasm/api/index.ts";
import { counted, formatNumber, formatPercent } from "../../wasm/report/numbers.ts";
import { ISLAND_WORDS } from "../../wasm/report/sentence.ts";
import { REGION_FORMATS, saveRegions } from "../sharing/exports.ts";
import { recordsOf } from "../state/outcome.ts";
import { button } from "../widgets/controls.ts";
import { define } from "../widgets/part.ts";
import "../widgets/table.ts";
import { downloadStem } from "../widgets/download.ts";
import { Shown } from "./shown.ts";
import { positionAxis } from "./wording.ts";

interface Row {
  record: number;
  region: Region;
}

/** Shown on either side of a region in the tracks, beyond half its length. */
const LEAST_MARGIN = 10;

const ISLAND_NOTE =
  "An island here is a run of hidden states, with repeats in lower case included. UCSC and EMBOSS " +
  "apply thresholds (G+C 50%, observed/expected 0.6), so their lists differ.";

@define("sojourn-regions")
export class Regions extends Shown<RegionsQuery, RegionsResult> {
  private rows: Row[] = [];
  private listed?: unknown;

  /** Those of every record, even with one in view, so that a click does not change the list. */
  protected override willUpdate(): void {
    if (this.listed === this.answer) return;
    this.listed = this.answer;
    this.rows = recordsOf(this.answer).flatMap(({ results }: RecordResult, record) =>
      (results[0] as RegionsResult).regions.map((region) => ({ record, region })),
    );
  }

  private reveal({ record, region }: Row): void {
    const margin = LEAST_MARGIN + Math.ceil(region.length / 2);
    const [start, end] = [region.startInterval[0], region.endInterval[1]];
    this.session.reveal(record, [
      Math.min(start, region.start) - margin,
      Math.max(end, region.end) + margin,
    ]);
  }

  private cells({ record, region }: Row): Record<string, string> {
    const { records } = this.outcome;
    const span = (ends: Span): string =>
      [...new Set(ends)].map(positionAxis(this.outcome).label).join("–");
    const level = formatPercent(this.query.level ?? 0.95);
    return {
      Region: span([region.start, region.end]),
      ...(records.length > 1 && { Record: records[record]?.id }),
      Length: formatNumber(region.length),
      Probability: formatPercent(region.probability),
      [`Start, ${level} interval`]: span(region.startInterval),
      [`End, ${level} interval`]: span(region.endInterval),
      ...(region.cpgCount !== undefined && {
        "G+C": formatPercent(region.gc ?? 0),
        CpG: formatNumber(region.cpgCount),
        "Observed/expected": region.observedExpected?.toFixed(2) ?? "–",
      }),
    };
  }

  protected override render(): TemplateResult {
    const { rows, words, query, session } = this;
    const noun = [`likely ${words.run[0]}`, `likely ${words.run[1]}`] as const;
    const least = counted(query.minLength ?? 1, words.position);
    const sentence = html`<p class="sentence">${rows.length > 0 ? counted(rows.length, noun) : `No ${noun[0]}`}
      of at least ${least}.</p>`;
    if (!rows[0]) return sentence;
    const table = {
      columns: Object.keys(this.cells(rows[0])),
      length: rows.length,
      row: (index: number): string[] => Object.values(this.cells(rows[index] as Row)),
    };
    const pick = session.layout.shows("tracks")
      ? (i: number): void => this.reveal(rows[i] as Row)
      : undefined;
    const stem = downloadStem(session);
    return html`${sentence}
      <sojourn-table .table=${table} .pick=${pick} caption=${`List of ${noun[1]}`}></sojourn-table>
      <div class="under">
        <div class="caption">
          Listed from a probability of ${formatPercent(query.minProbability ?? 0.5)}.
          ${pick ? "Choose one to see it in the tracks." : nothing}
        </div>
        <div class="tools">
          ${
            stem === undefined
              ? nothing
              : REGION_FORMATS.map((format) =>
                  button(
                    format,
                    () => saveRegions(stem, this.answer, format),
                    "quiet",
                    `Save regions as ${format}`,
                  ),
                )
          }
        </div>
      </div>
      ${words === ISLAND_WORDS ? html`<p class="hint">${ISLAND_NOTE}</p>` : nothing}`;
  }
}
