/** What runs and positions are called under a model and its data. */

import type { Query } from "../../wasm/api/request.ts";
import { ISLAND_WORDS, PLAIN_WORDS, type Words } from "../../wasm/report/sentence.ts";
import { readsDna } from "./names.ts";
import type { Outcome } from "./outcome.ts";

export function wordsFor(
  { model, settings }: Pick<Outcome, "model" | "settings">,
  of?: string,
): Words {
  if (readsDna(model))
    return of === "island" ? ISLAND_WORDS : { ...ISLAND_WORDS, run: PLAIN_WORDS.run };
  const quarterly = settings.data?.firstQuarter !== undefined;
  return quarterly ? { ...PLAIN_WORDS, position: ["quarter", "quarters"] } : PLAIN_WORDS;
}

/** The state or group that a query is about, if it has just one. */
export function subjectOf(query: Query): string | undefined {
  return "of" in query ? query.of : undefined;
}
