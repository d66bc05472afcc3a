/** Questions, patterns and axes in words. */

import { html, type TemplateResult } from "lit";
import type { Pattern, Query } from "../../wasm/api/request.ts";
import { ISLAND_WORDS, type Words } from "../../wasm/report/sentence.ts";
import { numberAxis, quarterAxis } from "../plots/axes.ts";
import type { PositionAxis } from "../plots/figure.ts";
import type { Outcome } from "../state/outcome.ts";
import { subjectOf, wordsFor } from "../state/vocabulary.ts";

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function ordinal(count: number): string {
  const ending = Math.floor(count / 10) % 10 === 1 ? "th" : ["th", "st", "nd", "rd"][count % 10];
  return `${count}${ending ?? "th"}`;
}

export function positionAxis({ settings }: Outcome): PositionAxis {
  const firstQuarter = settings.data?.firstQuarter;
  return firstQuarter === undefined ? numberAxis("Position") : quarterAxis(firstQuarter);
}

export { downloadStem } from "../widgets/download.ts";

export function wordText(word: string[]): string {
  return word.join(word.every((name) => name.length === 1) ? "" : " ");
}

export function patternText(pattern: Pattern & { times?: number }): string {
  const times = (pattern.times ?? 1) > 1 ? ` (${pattern.times} times)` : "";
  if ("anyOf" in pattern) return pattern.anyOf.map(wordText).join(" or ") + times;
  if ("expression" in pattern) return pattern.expression + times;
  const { atLeast, window, of } = pattern.scan;
  return `${atLeast} of ${window} in ${of}${times}`;
}

/** The heading of a query that the core has accepted. */
export function questionTitle(query: Query, words: Words): TemplateResult {
  const name = (text = ""): TemplateResult => html`<em>${text}</em>`;
  const of = name(subjectOf(query));
  const run = (form: 0 | 1): TemplateResult =>
    words === ISLAND_WORDS ? html`${words.run[form]}` : html`${words.run[form]} in ${of}`;
  switch (query.type) {
    case "runCount":
      return html`How many ${run(1)}?`;
    case "longestRun":
      return query.cycle
        ? html`How long is the longest run of the cycle ${name(query.cycle.join(" → "))}?`
        : html`How long is the longest ${run(0)}?`;
    case "regions":
      return html`Where are the ${run(1)}?`;
    case "occupancy":
      return html`How many ${words.position[1]} in ${of}?`;
    case "changePoints": {
      const way = { both: "into or out of", into: "into", outOf: "out of" }[
        query.direction ?? "both"
      ];
      return query.occurrence
        ? html`When is the ${ordinal(query.occurrence)} switch ${way} ${of}?`
        : html`How many switches ${way} ${of}?`;
    }
    case "patternCount":
      return html`How often does ${name(patternText(query))} occur?`;
    case "waitingTime": {
      const [first, ...others] = query.patterns.map((pattern) => name(patternText(pattern)));
      if (others.length === 0) return html`How soon does ${first} occur?`;
      return query.until === "all"
        ? html`How soon have ${first}${others.map((other) => html` and ${other}`)} occurred?`
        : html`Which comes first, ${first}${others.map((other) => html` or ${other}`)}, and how soon?`;
    }
    case "viterbi":
      return html`Which single path is likeliest?`;
    case "sample":
      return html`What do likely paths look like?`;
    default:
      return html`How likely is ${of} at each ${words.position[0]}?`;
  }
}

/** The title of the axis of a query's distribution. Nothing, if its values are positions. */
export function valueTitle(query: Query, words: Words): string | undefined {
  switch (query.type) {
    case "runCount":
      return `Number of ${words.run[1]}`;
    case "longestRun":
      return `Longest ${words.run[0]}, in ${words.position[1]}`;
    case "occupancy":
      return `${capitalised(words.position[1])} in ${query.of}`;
    case "patternCount":
      return "Number of occurrences";
    case "changePoints":
      return query.occurrence ? undefined : "Number of switches";
    default:
      return undefined;
  }
}

/** "base 4,500", "position 12" or "1974 Q3". */
export function placeText(outcome: Outcome, position: number): string {
  const label = positionAxis(outcome).label(position);
  const isDate = outcome.settings.data?.firstQuarter !== undefined;
  return isDate ? label : `${wordsFor(outcome).position[0]} ${label}`;
}
