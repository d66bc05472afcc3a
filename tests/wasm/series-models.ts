/** One model of each kind, with the columns that it needs to be given. */

const TWO = {
  states: ["low", "high"],
  initial: [0.5, 0.5],
  transitions: [
    [0.9, 0.1],
    [0.2, 0.8],
  ],
};
const GAUSSIAN = { type: "gaussian", column: "y", means: [-1, 2], sds: [1, 0.7] };
const AR = [[0.4], [-0.2]];
const emitting = (emissions, more = {}) => ({ ...TWO, emissions, ...more });

export const SERIES_MODELS = {
  "Student's t": emitting({ type: "studentT", means: [0, 4], scales: [1, 1], degrees: [4, 8] }),
  "negative binomial": emitting({ type: "negativeBinomial", means: [2, 15], sizes: [3, 5] }),
  binomial: emitting({ type: "binomial", probabilities: [0.2, 0.7], trials: 10 }),
  "steps and angles": emitting([
    { type: "gamma", column: "step", means: [0.5, 4], sds: [0.4, 2], zeroMass: [0.1, 0.01] },
    { type: "vonMises", column: "angle", means: [3, 0], concentrations: [0.5, 2] },
  ]),
  "two Gaussian columns": emitting({
    type: "multivariateGaussian",
    columns: ["a", "b"],
    means: [
      [0, 0],
      [3, 1],
    ],
    covariances: [0.5, -0.3].map((r) => [
      [1, r],
      [r, 1],
    ]),
  }),
  "autoregression and a regressor": emitting({ ...GAUSSIAN, ar: AR, regressors: { x: [1, -1] } }),
  "Hamilton's form": emitting(
    { ...GAUSSIAN, ar: AR, arOn: "deviations" },
    { initial: "stationary" },
  ),
  "a covariate": emitting(GAUSSIAN, {
    covariates: {
      x: [
        [0, 1],
        [-0.5, 0],
      ],
    },
  }),
  "semi-Markov": emitting(GAUSSIAN, { dwell: { high: { type: "poisson", mean: 6 } } }),
};

export function simulationOptions(model, length, seed = 1) {
  const x = Array.from({ length }, (_, t) => (t % 7) / 3 - 1);
  const needsX = model.covariates || model.emissions.regressors;
  return { length, seed, ...(needsX && { covariates: { x } }) };
}
