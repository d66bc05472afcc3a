/** What stands between the user and an answer, and the ways on from there. */

import { html, nothing, type TemplateResult } from "lit";
import { startModel } from "../editors/intake.ts";
import type { Family } from "../editors/starters.ts";
import { presetSettings } from "../state/examples.ts";
import { readsDna } from "../state/names.ts";
import { sameScope } from "../state/outcome.ts";
import type { Session } from "../state/session.ts";
import { withData } from "../state/settings.ts";
import { button, entriesOf } from "../widgets/controls.ts";

type Notice = TemplateResult | typeof nothing;

const FAMILIES: Record<Family, string> = {
  gaussian: "Measurements",
  poisson: "Counts",
  categorical: "Symbols",
};

/** For data that the model cannot read: a model that can. */
function otherModels(session: Session): Notice {
  const { settings, layout, outcome } = session;
  const { data, setup } = settings;
  const kind = data?.description?.kind;
  if (!data || !kind || data === outcome?.settings.data || !layout.allows("model")) return nothing;
  if (kind === "sequence") {
    const findIslands = (): void => session.update(withData(presetSettings("cpg-human"), data));
    return readsDna(setup.model)
      ? nothing
      : html`<p>${button("Look for CpG islands in it", findIslands)}</p>`;
  }
  const needsColumn = (data.description?.columns.length ?? 0) > 1 && !setup.column;
  return html`<p class="row">
    ${needsColumn ? "Choose the column above. Then fit" : "Fit"} a new model of two regimes, for
    ${entriesOf(FAMILIES).map(([family, text]) => button(text, () => startModel(session, family, data)))}
    or use Edit model.
  </p>`;
}

function wayBack(session: Session): Notice {
  const { outcome, settings } = session;
  if (!outcome || (sameScope(outcome.settings, settings) && !session.cancelled)) return nothing;
  const name = session.dataIsPending && outcome.settings.data?.name;
  return html`<span class="hint">The last result${name ? `, for ${name},` : ""} stays below.</span> ${button("Go back to it", () => session.revert(), "link")}`;
}

export function notices(session: Session): Notice {
  const { problem, cancelled, settings } = session;
  if (problem) {
    // A table in place of DNA is no fault: it is how a statistician starts.
    const isStart =
      session.dataIsPending &&
      problem.kind === "invalidData" &&
      readsDna(settings.setup.model) &&
      settings.data?.description?.kind === "table";
    return html`<div class="notice ${isStart ? "" : "refusal"}">
      ${isStart ? html`<p><b>This looks like a table, and the model reads DNA.</b></p>` : nothing}
      <p role="alert" class=${isStart ? "hint" : ""}>${problem.message}</p>
      ${otherModels(session)}
      <p class="row">${wayBack(session)}</p>
    </div>`;
  }
  if (cancelled) {
    return html`<div class="notice"><p class="row">
      <b role="status">Cancelled.</b> ${button("Compute again", () => session.update(settings))} ${wayBack(session)}
    </p></div>`;
  }
  if (settings.awaited === undefined) return nothing;
  return html`<div class="notice"><p role="status">
    The model and the questions are ready. Now choose or drop <b>${settings.awaited}</b>.
  </p></div>`;
}
