/** Warnings, each with the change that would answer it. */

import { html, nothing, type TemplateResult } from "lit";
import type { Session } from "../state/session.ts";
import { type Settings, withDisplay, withSetup } from "../state/settings.ts";
import { button } from "../widgets/controls.ts";

type WayOut = [text: string, settings: Settings];

/** A warning names the field that is the way out, and may quote a value for it. */
function waysOut(warning: string, { settings, outcome }: Session): WayOut[] {
  const { data, setup, display } = settings;
  const names = (field: string): boolean => new RegExp(`["\`]${field}["\`]`).test(warning);
  const ways: WayOut[] = [];
  if (names("transform") && !setup.transform) {
    ways.push(
      ["Use differences", withSetup(settings, { transform: "difference" })],
      ["Use log returns", withSetup(settings, { transform: "logReturn" })],
    );
  }
  const series = data?.description?.seriesCandidates?.[0];
  if (names("series") && series !== undefined && setup.series === undefined) {
    ways.push([`One series for each ${series}`, withSetup(settings, { series })]);
  }
  const code = names("missing") && /\[(-?[\d.e+-]+)\]/.exec(warning)?.[1];
  if (code) {
    const missing = [...(setup.missing ?? []), Number(code)];
    ways.push([`Take ${code} as missing`, withSetup(settings, { missing })]);
  }
  if (names("time") && outcome?.records[0]?.reversed) {
    ways.push(["Keep the order of the file", withSetup(settings, { time: false })]);
  }
  if (/ucsc/i.test(warning) && !display?.ucsc) {
    ways.push(["Show the UCSC rule", withDisplay(settings, { ucsc: "masked" })]);
  }
  return ways;
}

export function doubt(session: Session, warning: string): TemplateResult {
  const ways = session.layout.allows("data") ? waysOut(warning, session) : [];
  const train = (): void => session.unfold("model");
  const offersTraining = /\btrain\b/.test(warning) && session.layout.allows("model");
  return html`<div class="warning" role="note">
    <p><b>Warning.</b> ${warning}</p>
    <div class="row">
      ${offersTraining ? button("Train a model", train) : nothing}
      ${ways.map(([text, settings]) => button(text, () => session.update(settings)))}
    </div>
  </div>`;
}
