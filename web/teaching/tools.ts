/** The views for learning, which stay folded until they are asked for. */

import { html, nothing, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { literal, type StaticValue, html as staticHtml } from "lit/static-html.js";
import { listedNames } from "../state/layout.ts";
import type { Outcome } from "../state/outcome.ts";
import type { Session } from "../state/session.ts";
import { toggle } from "../widgets/controls.ts";
import "./chain-view.ts";
import { isChangeable } from "./observations.ts";
import { canSimulate } from "./simulated-data.ts";
import "./simulation.ts";

interface Tool {
  text: string;
  tag: StaticValue;
  /** For a tool that changes the data: whether it can. */
  suits?(outcome: Outcome): boolean;
}

/** By the names that the attributes `show` and `only` use. */
const TOOLS = {
  chain: { text: "Show how it works", tag: literal`sojourn-chain` },
  observations: {
    text: "Change an observation",
    tag: literal`sojourn-observations`,
    suits: isChangeable,
  },
  simulation: {
    text: "Simulate from the model",
    tag: literal`sojourn-simulation`,
    suits: canSimulate,
  },
} satisfies Record<string, Tool>;

export type ToolName = keyof typeof TOOLS;

/** The observations lie between the chain and the answers, so that both can be seen to move. */
const VIEW_ORDER: ToolName[] = ["simulation", "chain", "observations"];

/** Throws for a name that is not known. */
export function toolsIn(list: string, attribute: string): ToolName[] {
  return listedNames(list, TOOLS, attribute) as ToolName[];
}

/** What a teacher has unfolded is shown even where it would not be offered. */
export function teachingTools(
  session: Session,
  shown: ToolName[],
  show: (names: ToolName[]) => void,
): TemplateResult | typeof nothing {
  const { layout, outcome } = session;
  if (!outcome) return nothing;
  const tools = Object.entries(TOOLS) as [ToolName, Tool][];
  const offer = ([name, { text, suits }]: [ToolName, Tool]): TemplateResult | typeof nothing => {
    const isOffered = !suits || (layout.allows("data") && (shown.includes(name) || suits(outcome)));
    const set = (open: boolean): void =>
      show(open ? [...shown, name] : shown.filter((each) => each !== name));
    return isOffered ? toggle(text, shown.includes(name), set, "link") : nothing;
  };
  const view = (name: ToolName): unknown => {
    const { tag } = TOOLS[name];
    const body = staticHtml`<${tag} class="panel lesson" .session=${session} .outcome=${outcome}></${tag}>`;
    // With other questions, as of another example, a view starts afresh.
    return shown.includes(name) ? keyed(outcome.settings.questions[0]?.id, body) : nothing;
  };
  const offers = layout.shows("teaching") && layout.shows("controls");
  return html`${offers ? html`<div class="row teaching">${tools.map(offer)}</div>` : nothing}${VIEW_ORDER.map(view)}`;
}
