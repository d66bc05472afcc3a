/** With several records: the choice of one, and the list of all. */

import { html, nothing, type TemplateResult } from "lit";
import type { CountResult, RecordResult } from "../../wasm/api/index.ts";
import { counted } from "../../wasm/report/numbers.ts";
import type { Table } from "../plots/figure.ts";
import { shortened } from "../plots/format.ts";
import type { Outcome } from "../state/outcome.ts";
import type { Session } from "../state/session.ts";
import { select } from "../widgets/controls.ts";
import "../widgets/table.ts";
import { subjectOf, wordsFor } from "../state/vocabulary.ts";
import { valueTitle } from "./wording.ts";

/** The list has the rest. */
const MOST_OPTIONS = 200;

/** Says which record an answer is about, where there could be doubt. */
export function recordNote(
  { outcome, record }: Session,
  isTotal = false,
): TemplateResult | typeof nothing {
  const { records = [] } = outcome ?? {};
  if (records.length < 2) return nothing;
  const text = isTotal ? "all records" : shortened(records[record ?? 0]?.id ?? "", 32);
  return html` <span class="tag">${text}</span>`;
}

export function recordChooser(
  session: Session,
  { records }: Outcome,
): TemplateResult | typeof nothing {
  if (records.length < 2) return nothing;
  const indices = new Set([...records.slice(0, MOST_OPTIONS).keys(), session.record ?? 0]);
  const options: [string, string][] = [
    ["all", `All ${counted(records.length, ["record", "records"])} together`],
    ...[...indices].map((i): [string, string] => [String(i), shortened(records[i]?.id ?? "", 48)]),
  ];
  return html`<label class="row chooser">Record
    ${select("Record", options, String(session.record ?? "all"), (value) =>
      session.select(value === "all" ? undefined : Number(value)),
    )}</label>`;
}

function meanOf(record: RecordResult | undefined, index: number): number | null | undefined {
  return (record?.results[index] as Partial<CountResult> | undefined)?.distribution?.mean;
}

export function recordList(session: Session, outcome: Outcome): TemplateResult | typeof nothing {
  const { records, answers, settings } = outcome;
  if (records.length < 2) return nothing;
  const columns = settings.questions.flatMap(({ id }) => {
    const answer = answers.get(id);
    const title = answer && valueTitle(answer.query, wordsFor(outcome, subjectOf(answer.query)));
    return answer && title ? [{ ...answer, title: `${title} (mean)` }] : [];
  });
  const table: Table = {
    columns: ["Record", "Length", ...columns.map(({ title }) => title), "Log-likelihood"],
    length: records.length,
    row: (i) => [
      shortened(records[i]?.id ?? "", 48),
      records[i]?.length,
      ...columns.map(({ result, index }) => meanOf(result.records[i], index)),
      records[i]?.logLikelihood,
    ],
  };
  return html`<section class="card full">
    <header><h2>Record by record</h2></header>
    <sojourn-table .table=${table} .pick=${(i: number) => session.select(i)} caption="Records"></sojourn-table>
  </section>`;
}

/** The records that a job on new data has finished so far, the latest first. */
export function finishedRecords({ settings, model }: Session, records: RecordResult[]): Table {
  const query = settings.questions[0]?.query;
  const title =
    query && model && valueTitle(query, wordsFor({ settings, model }, subjectOf(query)));
  const columns = ["Finished record", "Length", ...(title ? [`${title} (mean)`] : [])];
  return {
    columns,
    length: records.length,
    row(index) {
      const record = records.at(-1 - index);
      return [shortened(record?.id ?? "", 48), record?.length, meanOf(record, 0)].slice(
        0,
        columns.length,
      );
    },
  };
}
