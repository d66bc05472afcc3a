/** All the answers, in the order in which people want them, and the way to ask for more. */

import { html, nothing, type TemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import { repeat } from "lit/directives/repeat.js";
import { literal, type StaticValue, html as staticHtml } from "lit/static-html.js";
import { extentOf, leastLength, type Outcome, sameScope, subjectName } from "../state/outcome.ts";
import { firstQuery, KINDS, type Kind } from "../state/questions.ts";
import { type Question, toQuestion, withinHorizon } from "../state/settings.ts";
import { button, entriesOf, toggle } from "../widgets/controls.ts";
import { define, Part } from "../widgets/part.ts";
import { bringIntoSight } from "../widgets/sight.ts";
import { type Card, comesFirst } from "./card.ts";
import { hasCurves } from "./curves.ts";
import { commonWarnings, doubt } from "./doubts.ts";
import { hasFitCard } from "./fit/fit-card.ts";
import { statesNote } from "./fit/states.ts";
import { areShort } from "./record-list.ts";
import { coordinatesChooser, recordChooser } from "./records.ts";
import "./tracks.ts";
import { fitted } from "./zoom.ts";

type Item = [key: unknown, body: TemplateResult];

const RECORDS = literal`sojourn-record-list`;
const TRACKS = literal`sojourn-tracks`;
const FIT = literal`sojourn-fit`;

@define("sojourn-board")
export class Board extends Part {
  @property({ attribute: false }) outcome!: Outcome;
  @state() private offering = false;

  private async ask(kind: Kind): Promise<void> {
    const { session, outcome } = this;
    const of = subjectName(outcome);
    const extent = extentOf(outcome, session.record ?? 0);
    const query = firstQuery(kind, outcome.model, of, fitted(session.window ?? extent, extent));
    const question = toQuestion(
      query.type === "overlap" ? { ...query, minLength: leastLength(outcome, of) } : query,
    );
    const questions = [...session.settings.questions, question];
    this.offering = false;
    session.update(withinHorizon({ ...session.settings, questions }));
    await new Promise(requestAnimationFrame);
    const card = this.querySelector<Card>(`[data-question="${question.id}"]`);
    if (!card) return;
    card.editing = true;
    await card.updateComplete;
    card.querySelector<HTMLElement>(".form :is(select, input)")?.focus({ preventScroll: true });
    bringIntoSight(card, true);
  }

  /** Those of the settings, unless they are for other data or another model, yet to be answered. */
  private get questions(): Question[] {
    const { settings } = this.session;
    const { answers, settings: answered } = this.outcome;
    const related =
      sameScope(settings, answered) || settings.questions.some(({ id }) => answers.has(id));
    return (related ? settings : answered).questions;
  }

  private card(question: Question): Item {
    const size = question.query.type === "regions" ? "full" : "";
    return [
      question.id,
      html`<sojourn-card class="card ${size}" data-question=${question.id} .session=${this.session}
        .outcome=${this.outcome} .question=${question}></sojourn-card>`,
    ];
  }

  private curves(question: Question | undefined): Item[] {
    const answer = question && this.outcome.answers.get(question.id);
    if (!answer || !this.session.layout.shows("curves")) return [];
    const body = html`<sojourn-curves class="card" .session=${this.session} .outcome=${this.outcome}
      .question=${question} .answer=${answer}></sojourn-curves>`;
    return [[`curves of ${question.id}`, body]];
  }

  private items(): Item[] {
    const { session, outcome, questions } = this;
    const [first, last] = extentOf(outcome, session.record ?? 0);
    const hasPositions = last >= first;
    const wide = (tag: StaticValue, isShown: boolean): Item[] =>
      isShown
        ? [
            [
              tag,
              staticHtml`<${tag} class="card full" .session=${session} .outcome=${outcome}></${tag}>`,
            ],
          ]
        : [];
    const cards = (wanted: (question: Question) => boolean): Item[] =>
      questions.filter(wanted).map((question) => this.card(question));
    const statistics = cards(({ query }) => comesFirst(query));
    const counting = questions.filter(
      ({ id, query, curves = true }) =>
        curves && hasPositions && hasCurves(outcome.answers.get(id)?.query ?? query),
    );
    const curves = counting.flatMap((question) => this.curves(question));
    // Curves fill the place beside a lone plot, and else wait until after the tracks.
    const early = curves.splice(0, statistics.length % 2 === 1 || counting[0]?.byLength ? 1 : 0);
    return [
      ...wide(RECORDS, areShort(outcome)),
      ...statistics,
      ...early,
      ...wide(RECORDS, outcome.records.length > 1 && !areShort(outcome)),
      ...wide(TRACKS, hasPositions && session.layout.shows("tracks")),
      ...cards(({ query }) => query.type === "regions"),
      ...wide(FIT, hasFitCard(outcome) && session.layout.shows("model")),
      ...curves,
      ...cards(({ query }) => !comesFirst(query) && query.type !== "regions"),
    ];
  }

  private offers(): TemplateResult {
    const offer = (open: boolean): void => {
      this.offering = open;
    };
    return html`<div class="offers">
      ${toggle("Ask another question", this.offering, offer)}
      ${this.offering ? html`<div class="row">${entriesOf(KINDS).map(([kind, text]) => button(text, () => this.ask(kind), "chip"))}</div>` : nothing}
    </div>`;
  }

  protected override render(): TemplateResult {
    const { session, outcome } = this;
    const keepFocus = (): void =>
      this.querySelector<HTMLElement>(".offers button")?.focus({ preventScroll: true });
    return html`<div class="row chooser">${recordChooser(session, outcome)}${coordinatesChooser(session, outcome)}</div>
      ${statesNote(outcome)}${commonWarnings(outcome).map((warning) => doubt(session, warning))}
      <div class="cards" @discarded=${keepFocus} @stretch=${() => this.ask("overlap")}>
        ${repeat(
          this.items(),
          ([key]) => key,
          ([, body]) => body,
        )}
      </div>
      ${session.layout.allows("questions") ? this.offers() : nothing}`;
  }
}
