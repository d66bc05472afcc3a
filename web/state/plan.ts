/** From a few choices about a table to a model with no numbers, which a fit then completes. */

import type {
  ColumnProfile,
  FamilyName,
  FitOptions,
  Reading,
  Sketch,
  VariableSketch,
} from "../../wasm/api/request.ts";
import { type Settings, toQuestion, withModel, withSetup } from "./settings.ts";

export type Family = Exclude<FamilyName, "multivariateGaussian">;

export const FAMILY_NAMES: Record<FamilyName, string> = {
  gaussian: "Gaussian",
  studentT: "Student’s t",
  gamma: "gamma",
  vonMises: "von Mises",
  poisson: "Poisson",
  negativeBinomial: "negative binomial",
  binomial: "binomial",
  categorical: "categorical",
  multivariateGaussian: "multivariate Gaussian",
};

/** The families that can describe each kind of column, the one to suggest first. */
const FAMILIES: Record<ColumnProfile["kind"], [Family, ...Family[]]> = {
  counts: ["poisson", "negativeBinomial", "gaussian", "studentT", "gamma"],
  binary: ["binomial"],
  positive: ["gamma", "gaussian", "studentT"],
  angles: ["vonMises", "gaussian", "studentT"],
  real: ["gaussian", "studentT", "vonMises"],
  symbols: ["categorical"],
};

export const MODEL_KINDS = {
  plain: "Hidden Markov model",
  semiMarkov: "Semi-Markov: stays have a law of their own",
  covariates: "Switching depends on other columns",
  autoregression: "Autoregression on earlier values",
  hamilton: "Autoregression around the state’s mean (Hamilton)",
  regression: "Regression on other columns",
  correlated: "Columns that are correlated within a state",
};

export type ModelKind = keyof typeof MODEL_KINDS;

export interface PlannedColumn extends ColumnProfile {
  /** By default the one suggested. */
  family?: Family;
}

export interface Plan {
  columns: PlannedColumn[];
  kind: ModelKind;
  states: number;
  /** Of an autoregression. */
  lags: number;
  /** The covariates or regressors. */
  predictors: string[];
}

/** Lowest first, as a fit orders them. */
const STATE_NAMES = [
  ["low", "high"],
  ["low", "middle", "high"],
  ["lowest", "low", "high", "highest"],
];
export const STATE_COUNTS = STATE_NAMES.map(({ length }) => length);

export function familiesFor(
  { kind }: ColumnProfile,
  { transform }: Reading,
): [Family, ...Family[]] {
  return FAMILIES[transform && kind !== "symbols" ? "real" : kind];
}

export function familyOf(column: PlannedColumn, reading: Reading): Family {
  const families = familiesFor(column, reading);
  return families.find((family) => family === column.family) ?? families[0];
}

/** The kinds of model that the planned columns allow. */
export function kindsFor({ columns }: Plan, reading: Reading, hasOthers: boolean): ModelKind[] {
  const gaussian = columns.filter((column) => familyOf(column, reading) === "gaussian").length;
  const allows: Record<ModelKind, boolean> = {
    plain: true,
    semiMarkov: true,
    covariates: hasOthers,
    autoregression: gaussian > 0,
    hamilton: gaussian > 0,
    regression: gaussian > 0 && hasOthers,
    correlated: gaussian > 1 && gaussian === columns.length,
  };
  return (Object.keys(allows) as ModelKind[]).filter((kind) => allows[kind]);
}

function variableOf(column: PlannedColumn, plan: Plan, reading: Reading): VariableSketch {
  const { kind, lags, predictors } = plan;
  const type = familyOf(column, reading);
  const source = column.name ? { column: column.name } : {};
  if (type === "categorical") return { type, ...source, symbols: column.symbols ?? [] };
  if (type !== "gaussian") return { type, ...source };
  return {
    type,
    ...source,
    ...(kind === "autoregression" && { ar: lags }),
    ...(kind === "hamilton" && { ar: lags, arOn: "deviations" }),
    ...(kind === "regression" && { regressors: predictors }),
  };
}

function sketchOf(plan: Plan, reading: Reading): Sketch {
  const { columns, kind } = plan;
  const states = STATE_NAMES[STATE_COUNTS.indexOf(plan.states)] ?? [];
  const variables: VariableSketch[] =
    kind === "correlated"
      ? [{ type: "multivariateGaussian", columns: columns.map(({ name }) => name) }]
      : columns.map((column) => variableOf(column, plan, reading));
  const [only, second] = variables;
  const stay = { type: "negativeBinomial" } as const;
  return {
    states,
    emissions: only && !second ? only : variables,
    ...(kind === "hamilton" && { initial: "stationary" }),
    ...(kind === "covariates" && { covariates: plan.predictors }),
    ...(kind === "semiMarkov" && { dwell: Object.fromEntries(states.map((s) => [s, stay])) }),
  };
}

/** The plan's model, to be fitted, with two first questions about its highest state. */
export function withPlan(settings: Settings, plan: Plan): Settings {
  const sketch = sketchOf(plan, settings.setup);
  const fit: FitOptions | true = plan.kind === "hamilton" ? { tied: ["sds", "ar"] } : true;
  const of = sketch.states.at(-1) ?? "";
  return {
    ...withSetup(withModel(settings, sketch), { fit, column: undefined, horizon: undefined }),
    questions: [
      toQuestion({ type: "runCount", of }, { curves: false }),
      toQuestion({ type: "runLengths", of }),
    ],
  };
}
