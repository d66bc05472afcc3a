/** Which lanes the tracks have, given what has been computed. */

import { mean } from "d3-array";
import type {
  Query,
  QueryResult,
  RegionsResult,
  Span,
  TrackResult,
  ViterbiQuery,
  ViterbiResult,
} from "../../wasm/api/index.ts";
import {
  baseLane,
  type Lane,
  posteriorLane,
  runLane,
  symbolLane,
  valueLane,
} from "../plots/lanes.ts";
import { runsOf } from "../state/names.ts";
import { type Outcome, resultOf, truthOf } from "../state/outcome.ts";
import { subjectOf, wordsFor } from "../state/vocabulary.ts";
import { decodingName, PLAIN_DECODING } from "./paths.ts";
import { capitalised } from "./wording.ts";

export interface LaneSources {
  outcome: Outcome;
  record: number;
  of: string;
  track: TrackResult;
  viterbi?: Span[];
  samples?: Span[][];
}

/** Over fewer bases than this, the share of G and C is only noise. */
const LEAST_GC_BASES = 50;

function dnaLanes(track: TrackResult, gc: (number | null)[]): Lane[] {
  const length = track.end - track.start + 1;
  const reach = Math.floor((LEAST_GC_BASES * gc.length) / length / 2);
  const around = (bin: number): number | null =>
    mean(gc.slice(Math.max(0, bin - reach), bin + reach + 1)) ?? null;
  const smooth = gc.map((share, bin) => (share === null ? null : around(bin)));
  const title = reach > 0 ? `G+C share, over about ${LEAST_GC_BASES} bases` : "G+C share";
  return [
    ...(track.bases ? [baseLane(track, track.bases)] : []),
    ...(length > 2 * LEAST_GC_BASES ? [valueLane(title, track, smooth, true)] : []),
  ];
}

function dataLanes({ outcome, track }: LaneSources): Lane[] {
  const { emissions } = outcome.model;
  if (track.gc) return dnaLanes(track, track.gc);
  if (!track.observed || outcome.length === 0) return [];
  const title = capitalised(String(outcome.settings.setup.column ?? "observations"));
  const isExact = track.observed.length === track.end - track.start + 1;
  if (emissions?.type !== "categorical") return [valueLane(title, track, track.observed, false)];
  return isExact ? [symbolLane(title, track, emissions.symbols, track.observed)] : [];
}

/** The latest answers of one type to the user's own questions about `of`. */
function asked(
  { outcome, record, of }: LaneSources,
  type: Query["type"],
): [Query, QueryResult | undefined][] {
  return outcome.settings.questions.flatMap(({ id }) => {
    const answer = outcome.answers.get(id);
    const fits = answer?.query.type === type && subjectOf(answer.query) === of;
    return fits ? [[answer.query, resultOf(answer, record)]] : [];
  });
}

function regionLanes(sources: LaneSources): Lane[] {
  const title = `Likely ${wordsFor(sources.outcome, sources.of).run[1]}`;
  return asked(sources, "regions").map(([, result]) =>
    runLane(title, "blue", [
      (result as RegionsResult).regions.map(({ start, end }) => [start, end]),
    ]),
  );
}

/** The plain Viterbi path has its lane whether or not it is asked for. */
function decodingLanes(sources: LaneSources): Lane[] {
  return asked(sources, "viterbi").flatMap(([query, result]) => {
    const name = decodingName(query as ViterbiQuery);
    return name === PLAIN_DECODING
      ? []
      : runLane(name, "orange", [(result as ViterbiResult).runs ?? []]);
  });
}

export function lanesOf(sources: LaneSources): Lane[] {
  const { outcome, of, track, viterbi, samples } = sources;
  const truth = truthOf(outcome);
  return [
    ...dataLanes(sources),
    posteriorLane(`Probability of ${of}`, track),
    ...regionLanes(sources),
    ...(viterbi ? [runLane(PLAIN_DECODING, "orange", [viterbi])] : []),
    ...decodingLanes(sources),
    ...(truth ? [runLane("True path", "green", [runsOf(truth, outcome.model, of)])] : []),
    ...(samples ? [runLane("Sampled paths", "purple", samples)] : []),
  ];
}
