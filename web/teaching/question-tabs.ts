import { html, type TemplateResult } from "lit";
import type { Query } from "../../wasm/api/request.ts";
import { questionTitle } from "../answers/wording.ts";
import type { Outcome } from "../state/outcome.ts";
import { subjectOf, wordsFor } from "../state/vocabulary.ts";

/** The questions as they were last answered. */
export function answeredQueries({ settings, answers }: Outcome): Query[] {
  return settings.questions.flatMap(({ id }) => answers.get(id)?.query ?? []);
}

/** Names the question that a view is about, and offers the others that it could be about. */
export function questionTabs(
  outcome: Outcome,
  queries: Query[],
  shown: Query | undefined,
  choose: (index: number) => void,
): TemplateResult {
  const tab = (query: Query, index: number): TemplateResult => {
    const title = questionTitle(query, wordsFor(outcome, subjectOf(query)));
    return queries.length === 1
      ? html`<span>${title}</span>`
      : html`<button type="button" class="tab" aria-pressed=${query === shown} @click=${() => choose(index)}>${title}</button>`;
  };
  return html`<div class="row questions" role="group" aria-label="Question">${queries.map(tab)}</div>`;
}
