/** The annotation along the record in view, with the probability that a run overlaps each feature. */

import { html, nothing, type ReactiveControllerHost, type TemplateResult } from "lit";
import type { Annotation, OverlapResult, RecordResult, Span } from "../../wasm/api/index.ts";
import { Overlaps } from "../../wasm/report/annotation.ts";
import { counted, formatNumber, formatPercent } from "../../wasm/report/numbers.ts";
import { analysedSpan, placeOf, spanText } from "../../wasm/report/places.ts";
import { featureLane, type Landmark } from "../plots/features.ts";
import type { PositionAxis, Table } from "../plots/figure.ts";
import { shortened } from "../plots/format.ts";
import type { Lane } from "../plots/lanes.ts";
import type { AnnotationFile } from "../state/data.ts";
import { Lookup, type Need } from "../state/lookup.ts";
import { leastLength, type Outcome, plainRequest } from "../state/outcome.ts";
import type { Session } from "../state/session.ts";
import { wordsFor } from "../state/vocabulary.ts";
import { button, fault } from "../widgets/controls.ts";
import { downloadStem, downloadTable } from "../widgets/download.ts";
import "../widgets/table.ts";
import { turns } from "../widgets/turns.ts";
import { wasStopped } from "../worker/engine.ts";
import { plainMessage } from "../worker/messages.ts";
import { positionAxis } from "./wording.ts";

/** The record's own features, and those of the annotation that reach into it, cut to it. */
function landmarksOn(record: RecordResult | undefined, overlaps: Overlaps | undefined): Landmark[] {
  if (!record) return [];
  const given = overlaps?.matches(record).map(({ index, span: [start, end] }) => ({
    ...(overlaps.intervals[index] as Annotation),
    start,
    end,
  }));
  return [...(record.features ?? []), ...(given ?? [])].sort((a, b) => a.start - b.start);
}

function elsewhere({ file, overlaps }: AnnotationFile, record: RecordResult): string {
  const { sequence, span } = placeOf(record);
  const first = overlaps.intervals[0] as Annotation;
  return (
    `No feature of ${file.name} lies on ${sequence}:${spanText(span(analysedSpan(record)))}. ` +
    `Its first is at ${first.sequence}:${spanText([first.start, first.end])}.`
  );
}

/** Every feature of the annotation with its probability, which takes a pass over every record. */
async function saveOverlaps(session: Session, outcome: Outcome, of: string): Promise<void> {
  const { intervals = [] } = session.annotation?.overlaps ?? {};
  const followUp = { intervals, of, minLength: leastLength(outcome, of) };
  const [request, source] = [plainRequest(outcome, []), outcome.settings.data];
  try {
    const task = { type: "run", request, source, followUp } as const;
    const { records } = await session.engine.perform(task, { urgent: true });
    const overlaps = new Overlaps(intervals);
    for await (const indices of turns(records.length)) {
      for (const index of indices) overlaps.add(records[index] as RecordResult);
    }
    const refusal = overlaps.refusal();
    if (refusal) throw new Error(refusal);
    await downloadTable(`${downloadStem(session)}-features`, {
      columns: ["Feature", "Sequence", "Start", "End", chanceTitle(outcome, of)],
      length: intervals.length,
      row(index) {
        const { name, sequence, start, end } = intervals[index] as Annotation;
        return [name, sequence, start, end, overlaps.probabilities[index]];
      },
    });
    session.remark(overlaps.notices());
  } catch (error) {
    if (!wasStopped(error)) session.refuse(error);
  }
}

function chanceTitle(outcome: Outcome, of: string): string {
  return `P(${wordsFor(outcome, of).run[0]} overlaps it)`;
}

export class Features {
  readonly lookup: Lookup;
  /** In the order of their starts. */
  landmarks: Landmark[] = [];
  private need?: Need;
  private basis: unknown[] = [];

  constructor(host: ReactiveControllerHost) {
    this.lookup = new Lookup(host);
  }

  /** Call at every render. */
  follow(session: Session, outcome: Outcome, of: string): void {
    const { annotation, record = 0 } = session;
    const minLength = leastLength(outcome, of);
    const basis = [outcome.records[record], annotation, of, minLength];
    if (basis.some((each, i) => each !== this.basis[i])) {
      this.basis = basis;
      this.landmarks = landmarksOn(outcome.records[record], annotation?.overlaps);
      const intervals = this.landmarks.map(({ start, end }): Span => [start, end]);
      const queries = [{ type: "overlap", of, minLength, intervals } as const];
      this.need = intervals.length > 0 ? { queries, record } : undefined;
    }
    this.lookup.ask(session, this.need);
  }

  /** Nothing until they are those of the features as they now stand. */
  get probabilities(): number[] | undefined {
    const { found, waiting } = this.lookup;
    return waiting ? undefined : (found?.results[0] as OverlapResult | undefined)?.probabilities;
  }

  lanes(): Lane[] {
    const { landmarks, probabilities } = this;
    return landmarks.length > 0 ? [featureLane("Annotation", landmarks, probabilities)] : [];
  }

  private table(axis: PositionAxis, title: string, isExact: boolean): Table {
    const { landmarks, probabilities } = this;
    return {
      columns: isExact
        ? ["Feature", "Start", "End", "Length", title]
        : ["Feature", title, "Place", "Length"],
      length: landmarks.length,
      row(index) {
        const { name, type, start, end } = landmarks[index] as Landmark;
        const [text, chance] = [
          type && name !== type ? `${name} (${type})` : name,
          probabilities?.[index],
        ];
        if (isExact) return [text, ...axis.cells([start, end]), end - start + 1, chance];
        const shown = chance === undefined ? "…" : formatPercent(chance);
        return [shortened(text, 48), shown, axis.span([start, end]), end - start + 1];
      },
    };
  }

  section(session: Session, outcome: Outcome, of: string): TemplateResult | typeof nothing {
    const { landmarks, probabilities } = this;
    const { annotation, record = 0 } = session;
    const shown = outcome.records[record];
    const stem = downloadStem(session);
    const isGenome = annotation && outcome.records.length > 1;
    const saveAll =
      isGenome && stem !== undefined
        ? button("CSV of all records", () => saveOverlaps(session, outcome, of), "quiet")
        : nothing;
    if (landmarks.length === 0) {
      if (!annotation || !shown) return nothing;
      return isGenome
        ? html`<div class="under"><div class="caption">${elsewhere(annotation, shown)}</div><div class="tools">${saveAll}</div></div>`
        : html`<p class="warning" role="note">${elsewhere(annotation, shown)} Check the names and the coordinates.</p>`;
    }
    const words = wordsFor(outcome, of);
    const axis = positionAxis(outcome, record);
    const title = chanceTitle(outcome, of);
    const pick = (index: number): void => {
      const { start, end } = landmarks[index] as Landmark;
      session.reveal(record, [start, end]);
    };
    const save = (): Promise<void> =>
      downloadTable(`${stem}-features`, this.table(axis, title, true));
    const likely = probabilities?.filter((probability) => probability > 0.5).length;
    return html`<h3>${counted(landmarks.length, ["feature", "features"])}${likely === undefined ? "" : `, ${formatNumber(likely)} likely to be overlapped`}</h3>
      ${fault(plainMessage(this.lookup.problem))}
      <sojourn-table .table=${this.table(axis, title, false)} .pick=${pick} caption="Features"></sojourn-table>
      <div class="under">
        <div class="caption">For ${words.run[1]} of at least ${counted(leastLength(outcome, of), words.position)}, measured whole.</div>
        <div class="tools">${stem === undefined || !probabilities ? nothing : button("CSV", save, "quiet", "Save features as CSV")}${saveAll}</div>
      </div>`;
  }
}
