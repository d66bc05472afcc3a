/** Warnings, each beside the answers that it puts in doubt, with the changes that would answer it. */

import { html, nothing, type TemplateResult } from "lit";
import { tableOf } from "../editors/table/table-setup.ts";
import { readsDna } from "../state/names.ts";
import { type Answer, answersOf, type Outcome, warningsOf } from "../state/outcome.ts";
import { withReading } from "../state/plan.ts";
import type { Session } from "../state/session.ts";
import { type Settings, withSetup } from "../state/settings.ts";
import { button } from "../widgets/controls.ts";

type WayOut = [text: string, settings: Settings];

/** Those of the data, the model and the fit, which every run gives. */
export function commonWarnings(outcome: Outcome): string[] {
  const answers = answersOf(outcome);
  return warningsOf(outcome).filter(
    (warning) =>
      outcome.warnings.includes(warning) ||
      answers.every(({ result }) => result.warnings.includes(warning)),
  );
}

/** The others stand with the first answer that came with them. */
export function warningsAt(outcome: Outcome, answer: Answer): string[] {
  const [answers, common] = [answersOf(outcome), commonWarnings(outcome)];
  return answer.result.warnings.filter(
    (warning) =>
      !common.includes(warning) &&
      answers.find(({ result }) => result.warnings.includes(warning)) === answer,
  );
}

/** A warning names the field that is the way out. */
function names(warning: string, field: string): boolean {
  return new RegExp(`["\`]${field}["\`]`).test(warning);
}

function otherReadings(warning: string, { settings, outcome }: Session): WayOut[] {
  const { data, setup } = settings;
  const { seriesCandidates: [series] = [], profiles = [] } = data?.description ?? {};
  const { reversed, columns = [] } = outcome?.records[0] ?? {};
  const ways: WayOut[] = [];
  if (names(warning, "transform") && !setup.transform) {
    ways.push(["Use differences", withReading(settings, { transform: "difference" })]);
    const hasNegatives = profiles.some(
      ({ name, kind }) => kind === "real" && columns.includes(name),
    );
    if (!hasNegatives || setup.missing)
      ways.push(["Use log returns", withReading(settings, { transform: "logReturn" })]);
  }
  if (names(warning, "series") && series !== undefined && setup.series === undefined) {
    ways.push([`One series for each ${series}`, withSetup(settings, { series })]);
  }
  const code =
    names(warning, "missing") && /^The value (-?\d+|-?9+\.9+|\S+e\+?\d+) /.exec(warning)?.[1];
  if (code) {
    const missing = [...(setup.missing ?? []), Number(code)];
    ways.push([`Take ${code} as missing`, withSetup(settings, { missing })]);
  }
  for (const [, column, what] of warning.matchAll(/to "([^"]+)" if it is (a \w+)/g)) {
    ways.push([`It is ${what}`, withSetup(settings, { column })]);
  }
  if (names(warning, "time") && reversed) {
    ways.push(["Keep the order of the file", withSetup(settings, { time: false })]);
  }
  return ways;
}

function trainButton(session: Session): TemplateResult {
  const unfold = async ({ target }: Event): Promise<void> => {
    const calculator = (target as Element).closest(".calculator");
    session.unfold("model");
    await new Promise(requestAnimationFrame);
    calculator?.querySelector<HTMLElement>("sojourn-training input")?.focus();
  };
  return html`<button type="button" @click=${unfold}>Train a model</button>`;
}

function otherModels(warning: string, session: Session): unknown[] {
  const { settings } = session;
  const { setup } = settings;
  if (readsDna(setup.model)) return /\btrain\b/.test(warning) ? [trainButton(session)] : [];
  const fit = (): void => session.update(withSetup(settings, { fit: true }));
  const plans = /(add|more) states/i.test(warning) && tableOf(session);
  return [
    names(warning, "fit") && !setup.fit ? button("Fit to the data", fit) : nothing,
    plans ? button("Choose another model", () => session.unfold("plan")) : nothing,
  ];
}

export function doubt(session: Session, warning: string): TemplateResult {
  const { layout } = session;
  const readings = layout.allows("data") ? otherReadings(warning, session) : [];
  return html`<div class="warning" role="note" tabindex="-1">
    <p><b>Warning.</b> ${warning.split(/`(\w+)`/).map((part, i) => (i % 2 ? html`<code>${part}</code>` : part))}</p>
    <div class="row">
      ${readings.map(([text, settings]) => button(text, () => session.update(settings)))}
      ${layout.allows("model") ? otherModels(warning, session) : nothing}
    </div>
  </div>`;
}

/** For an answer so far down that the warnings are out of sight. */
export function reminder(outcome: Outcome): TemplateResult | typeof nothing {
  // That rows were put in order casts no doubt.
  const count = commonWarnings(outcome).filter((warning) => !/were reversed/.test(warning)).length;
  if (count === 0) return nothing;
  const goThere = ({ target }: Event): void =>
    (target as Element).closest("sojourn-board")?.querySelector<HTMLElement>(".warning")?.focus();
  return html`<button type="button" class="reminder" @click=${goThere}>See the ${count > 1 ? "warnings" : "warning"} above</button>`;
}
