/** Models and fits. docs/models.md and docs/fitting.md give the meaning of each field. */

export type PresetName = "cpg-human" | "cpg-durbin" | "geyser" | "casino" | "coin";

export type Emissions =
  | { type: "categorical"; symbols: string[]; probabilities: number[][] }
  | { type: "poisson"; rates: number[] }
  | { type: "gaussian"; means: number[]; sds: number[] }
  | { type: "likelihoods" };

export interface Model {
  /** For editors; ignored. */
  $schema?: string;
  /** The format version, for a model kept in a file. */
  version?: 1;
  description?: string;
  states: string[];
  order?: number;
  initial: number[];
  initialAt?: "first" | "before";
  transitions: number[][];
  /** Without emissions the model is a plain Markov chain. */
  emissions?: Emissions;
  groups?: Record<string, string[]>;
}

export interface FitOptions {
  maxIterations?: number;
}

export interface UncertaintyOptions {
  draws?: number;
  seed?: number;
}

export interface FitReport {
  logLikelihood: number;
  iterations: number;
  converged: boolean;
}
