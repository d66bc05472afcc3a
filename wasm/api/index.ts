/** The package's interface. docs/javascript.md describes it. */

export type { Input } from "../input/index.ts";
export { credibleInterval, mode, quantile } from "../report/distribution.ts";
export { toBed, toBedGraph, toGff3 } from "../report/tracks.ts";
export { Dataset, type DatasetOptions, type DatasetRunOptions } from "./dataset.ts";
export { type ErrorKind, SojournError } from "./error.ts";
export { describe, resolveModel } from "./inspect.ts";
export { type IslandsOptions, islandsRequest } from "./islands.ts";
export type { Progress, RunOptions, Source } from "./options.ts";
export type * from "./request.ts";
export type * from "./result.ts";
export { run } from "./run.ts";
export { Tracker } from "./tracker.ts";
