"""Times EM in statsmodels on a column of numbers, from the start that fit.ts gives Sojourn."""

import json
import sys
import time

import numpy
from statsmodels.tsa.regime_switching.markov_regression import MarkovRegression

# In log-likelihood: a thousand times what Sojourn stops at on a million points.
ENOUGH_GAIN = 0.01

values = numpy.loadtxt(sys.argv[1], skiprows=1)
model = MarkovRegression(values, k_regimes=4, switching_variance=True)
transitions = [0.85 if old == new else 0.05 for new in range(3) for old in range(4)]
parameters = numpy.array(transitions + [-1, 1.5, 4.5, 7] + [1.5**2] * 4)

# The public fit() adds quasi-Newton steps on numerical gradients, which take far longer.
spans, likelihoods = [], []
while len(spans) < 2 or likelihoods[-1] - likelihoods[-2] > ENOUGH_GAIN:
    start = time.process_time()
    result, parameters = model._em_iteration(parameters)
    spans.append(time.process_time() - start)
    likelihoods.append(float(result.llf))

report = {
    "iterationSeconds": min(spans),
    "fitSeconds": sum(spans),
    "iterations": len(spans),
    "logLikelihood": likelihoods[-1],
}
print(json.dumps(report))
