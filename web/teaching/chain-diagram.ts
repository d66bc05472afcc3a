/** The auxiliary chain, drawn. A disc's area is a probability, in a state and on its way alike. */

import { html, nothing, type SVGTemplateResult, svg, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { shortened } from "../plots/format.ts";
import { ANSWER_WIDTH, type ChainLayout, RADIUS } from "./chain-layout.ts";
import { answerAt, binText, type Chain, countBins, flowsAt, massIn, vectorAt } from "./flows.ts";

export interface ChainScene {
  chain: Chain;
  layout: ChainLayout;
  step: number;
  /** What each state is called; an absorbing one by the pattern that ends the wait. */
  names: string[];
  /** The state under the pointer, whose moves stand out. */
  pointed?: number;
  point(state: number | undefined): void;
}

const HEADING_HEIGHT = 40;
/** Below this share of its size, the drawing scrolls. */
const LEAST_SCALE = 0.68;
const MOST_SCALE = 1.15;
const LEAST_VISIBLE_MASS = 0.001;
const BAR = { left: 46, length: 48, mostPitch: 26 };

function discRadius(mass: number): number {
  return (RADIUS - 2.5) * Math.sqrt(Math.max(0, mass));
}

/** Short, to fit under a state. */
function percent(mass: number): string {
  if (mass <= 0) return "0";
  if (mass < 0.005) return "<1%";
  return mass > 0.995 && mass < 1 - 1e-12 ? ">99%" : `${Math.round(100 * mass)}%`;
}

/** The arrows, which lie under the states, and the probability on its way, which lies over them. */
function moves({ chain, layout, step, pointed }: ChainScene): SVGTemplateResult[][] {
  const flows = flowsAt(chain, step);
  const arrows = layout.arrows.map((arrow) => ({
    ...arrow,
    mass: flows.find(({ from, to }) => from === arrow.from && to === arrow.to)?.mass ?? 0,
  }));
  const lines = arrows.map(({ from, scores, line, head, mass }) => {
    const isSpent = from === 0 && step > 1 && mass === 0;
    const strength =
      pointed === undefined
        ? isSpent
          ? 0.1
          : 0.4 + 0.6 * Math.min(1, 8 * mass)
        : pointed === from
          ? 1
          : 0.2;
    return svg`<g class="arrow ${scores ? "scores" : ""}" opacity=${strength}>
      <path class="line" d=${line} stroke-width=${1 + 3 * Math.sqrt(mass)} /><path d=${head} /></g>`;
  });
  // A dash of no length with round caps is a disc, which the style sheet moves along the route.
  const drops = arrows
    .filter(({ mass }) => mass >= LEAST_VISIBLE_MASS)
    .map(
      ({ scores, route, mass }) => svg`<path class="drop ${scores ? "scores" : ""}" d=${route}
      pathLength="1" stroke-width=${2 * discRadius(mass)} />`,
    );
  return [lines, drops];
}

function states({ chain, layout, step, names, point }: ChainScene): SVGTemplateResult[] {
  const [before, after] = [vectorAt(chain, step - 1), vectorAt(chain, step)];
  return chain.states.map(({ node, absorbing }, state) => {
    const [x = 0, y = 0] = layout.centres[state] ?? [];
    const [mass = 0, name = ""] = [after[state], names[state]];
    // An absorbing state keeps what it had, while the others wait for theirs to arrive.
    const kept = absorbing
      ? discRadius(before[state] ?? 0) / (discRadius(mass) || 1)
      : Number(step === 0);
    return svg`<g class="state ${absorbing ? "scores" : ""}" transform="translate(${x} ${y})"
        @pointerenter=${() => point(state)} @pointerleave=${() => point(undefined)}>
      <title>${name}</title>
      ${absorbing ? svg`<circle class="rim" r=${RADIUS + 3} />` : nothing}
      <circle class="rim" r=${RADIUS} />
      ${keyed(step, svg`<circle class="mass" r=${discRadius(mass)} .style=${`--kept: ${kept}`} />`)}
      ${node === null ? svg`<text class="name" y=${-RADIUS - 8}>${shortened(name, absorbing ? 15 : 8)}</text>` : nothing}
      <text class=${mass > 0 ? "share" : ""} y=${RADIUS + 16}>${state === 0 && mass === 0 ? "" : percent(mass)}</text>
    </g>`;
  });
}

/** The distribution of the count so far, over the outline of the final one. */
function countBars({ chain, layout, step }: ChainScene): SVGTemplateResult[] {
  const bins = countBins(chain);
  const [now, final] = [answerAt(chain, step), answerAt(chain, chain.steps.length)];
  const pitch = Math.min(BAR.mostPitch, (layout.bottom - layout.top - 12) / bins.length);
  const top = (layout.top + layout.bottom - pitch * bins.length) / 2;
  return bins.map(
    (
      bin,
      i,
    ) => svg`<g class="bar" transform="translate(${layout.answerLeft + BAR.left} ${top + (i + 0.5) * pitch})">
      <text x="-5" y="4">${binText(bin)}</text>
      <rect class="so-far" y=${-0.35 * pitch} width=${BAR.length} height=${0.7 * pitch} .style=${`scale: ${massIn(now, bin)} 1`} />
      <rect class="final" y=${-0.35 * pitch} width=${BAR.length * massIn(final, bin)} height=${0.7 * pitch} />
      <text class="share" x=${ANSWER_WIDTH - BAR.left - 6} y="4">${percent(massIn(now, bin))}</text>
    </g>`,
  );
}

function headings({ chain, layout }: ChainScene): SVGTemplateResult {
  const { rows, columns, answerLeft, top, bottom } = layout;
  const [first = 0, last = 0] = [columns[0]?.at, columns.at(-1)?.at];
  const [title, name] = [top - HEADING_HEIGHT + 16, top - 5];
  const answer = answerLeft + ANSWER_WIDTH / 2;
  return svg`<rect class="answer" x=${answerLeft} y=${top - HEADING_HEIGHT} width=${ANSWER_WIDTH} height=${bottom - top + HEADING_HEIGHT} rx="8" />
    <text class="side" x=${(first + last) / 2} y=${title}>Progress</text>
    <text class="side" x=${answer} y=${title}>${chain.kind === "count" ? "Count so far" : "Absorbing"}</text>
    ${columns.map(({ text, at }) => svg`<text class="name" x=${at} y=${name}><title>${text}</title>${shortened(text, 11)}</text>`)}
    ${rows.map(({ text, at }) => svg`<path class="guide" d="M${first - RADIUS - 6},${at}H${answerLeft - 8}" /><text class="name row-name" x=${first - RADIUS - 12} y=${at + 4}>${text}</text>`)}`;
}

export function chainDiagram(scene: ChainScene): TemplateResult {
  const { chain, layout, step } = scene;
  const { width, top, bottom } = layout;
  const [lines, drops] = moves(scene);
  const description = `The auxiliary chain’s ${chain.states.length} states. The matrix beside it has the numbers.`;
  return html`<div class="scroller chain" role="group" tabindex="0" aria-label="The auxiliary chain" .style=${`flex-basis: ${LEAST_SCALE * width}px`}>
    <svg viewBox="0 ${top - HEADING_HEIGHT} ${width} ${bottom - top + HEADING_HEIGHT}" role="img" aria-label=${description}
      .style=${`min-width: ${LEAST_SCALE * width}px; max-width: ${MOST_SCALE * width}px`}>
      ${headings(scene)}${lines}${states(scene)}${keyed(step, svg`${drops}`)}
      ${chain.kind === "count" ? countBars(scene) : nothing}
    </svg>
  </div>`;
}
