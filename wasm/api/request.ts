/** The request contract. docs/requests.md gives the meaning of each field. */

import type { FitOptions, Model, PresetName, UncertaintyOptions } from "./model.ts";
import type { Reading } from "./reading.ts";

export type * from "./model.ts";
export type * from "./reading.ts";

/** Words of state or group names, an expression, or a scan. */
export type Pattern =
  | { anyOf: string[][] }
  | { expression: string }
  | { scan: { of: string; atLeast: number; window: number } };

interface Common {
  /** False ignores the data but keeps its length. */
  conditional?: boolean;
}

interface WithCurves {
  /** Give a curve for each of the first so many occurrences. */
  curves?: number;
  /** The most points on a curve. Default 500. */
  curvePoints?: number;
}

interface WithWindow {
  /** Ask about these positions alone. The answer is still conditioned on all the data. */
  start?: number;
  end?: number;
}

export interface RunCountQuery extends Common, WithCurves {
  type: "runCount";
  of: string;
  minLength?: number;
  minGap?: number;
}

export interface LongestRunQuery extends Common {
  type: "longestRun";
  of?: string;
  cycle?: string[];
  /** With `of`: gaps shorter than this are bridged. */
  minGap?: number;
  /** Give probabilities for bins of lengths. "auto" is 1 unless that would take very long. */
  binWidth?: number | "auto";
}

export interface OccupancyQuery extends Common {
  type: "occupancy";
  of: string;
}

export type PatternCountQuery = Common &
  WithCurves &
  Pattern & { type: "patternCount"; counting?: "overlapping" | "nonOverlapping" };

export interface WaitingTimeQuery extends Common {
  type: "waitingTime";
  patterns: (Pattern & { times?: number })[];
  until?: "first" | "all";
  counting?: "overlapping" | "withinPattern" | "systemWide";
  /** Give probabilities for bins of so many positions. */
  binWidth?: number;
}

export interface ChangePointsQuery extends Common, WithCurves {
  type: "changePoints";
  of: string;
  /** How long a regime must last to count. */
  minLength?: number;
  direction?: "both" | "into" | "outOf";
  /** Give the position of this switch (1 is the first), not the number of switches. */
  occurrence?: number;
  /** With `occurrence`: give probabilities for bins of so many positions. */
  binWidth?: number;
}

export interface PosteriorQuery extends Common {
  type: "posterior";
  of: string;
}

/** The posterior, summarised for a plot. */
export interface TrackQuery extends Common, WithWindow {
  type: "track";
  of: string;
  /** Default 1,000, and never more than there are positions. */
  bins?: number;
}

/** The posterior, rounded, with equal neighbours joined: what bedGraph holds. */
export interface LevelsQuery extends Common {
  type: "levels";
  of: string;
  /** Default 2. */
  decimals?: number;
}

export interface ViterbiQuery extends Common {
  type: "viterbi";
  of?: string;
  minLength?: number;
  minGap?: number;
  /** From 0 (Viterbi, the default) to 1 (the likeliest state at each position). */
  blend?: number;
}

export interface SampleQuery extends Common, WithWindow {
  type: "sample";
  count?: number;
  seed?: number;
  /** Give each path as its runs in `of`. */
  of?: string;
}

export interface RegionsQuery extends Common {
  type: "regions";
  of: string;
  minLength?: number;
  minGap?: number;
  /** Default 0.5. */
  minProbability?: number;
  /** Of the credible intervals. Default 0.95. */
  level?: number;
}

export type Query =
  | RunCountQuery
  | LongestRunQuery
  | OccupancyQuery
  | PatternCountQuery
  | WaitingTimeQuery
  | ChangePointsQuery
  | PosteriorQuery
  | TrackQuery
  | LevelsQuery
  | ViterbiQuery
  | SampleQuery
  | RegionsQuery;

/** A symbol, a number, a row of likelihoods, or null for missing. */
export type Observation = string | number | number[] | null;

export interface Request extends Reading {
  $schema?: string;
  version?: 1;
  model: Model | PresetName;
  observations?: Observation[] | string;
  horizon?: number | "unbounded";
  tolerance?: number;
  fit?: boolean | FitOptions;
  /** With `fit`: also average each distribution over the uncertainty of the parameters. */
  uncertainty?: UncertaintyOptions;
  queries: Query[];
}
