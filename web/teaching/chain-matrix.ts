/** One step as the paper writes it: the vector before it, times its matrix, is the vector after. */

import { range } from "d3-array";
import { html, nothing, type TemplateResult } from "lit";
import { shortened } from "../plots/format.ts";
import type { ChainScene } from "./chain-diagram.ts";
import { countBins, flowsAt, vectorAt } from "./flows.ts";

/** The vector is also split by count, if there are no more counts than this. */
const MOST_COUNT_ROWS = 5;

function entry(value: number | undefined): string {
  if (!value) return "·";
  return value > 1 - 1e-12
    ? "1"
    : value < 0.0005
      ? value.toExponential(0).replace("-", "−")
      : value.toFixed(3).replace(/^0/, "");
}

function heading({ chain, names }: ChainScene, state: number): TemplateResult {
  const { node = null, progress = null } = chain.states[state] ?? {};
  if (node === null || progress === null)
    return html`<b title=${names[state] ?? ""}>${shortened(names[state] ?? "", 10)}</b>`;
  return html`<b>${chain.nodes[node]?.label}</b> <span>${chain.progress[progress]?.label}</span>`;
}

export function chainMatrix(scene: ChainScene): TemplateResult {
  const { chain, layout, pointed, point } = scene;
  // Before the first step, its matrix is ready and its result is not.
  const [step, isTaken] = [Math.max(1, scene.step), scene.step > 0];
  const { position = 1, byCount = [] } = chain.steps[step - 1] ?? {};
  const [before, flows] = [vectorAt(chain, step - 1), flowsAt(chain, step)];
  const all = range(chain.states.length);
  const columns = all.filter((state) => state > 0 || layout.arrows.some(({ to }) => to === 0));

  const cell = (from: number, to: number): TemplateResult => {
    const flow = flows.find((each) => each.from === from && each.to === to);
    const value = from === to && chain.states[from]?.absorbing ? 1 : flow?.probability;
    return html`<td class=${flow?.scores ? "scores" : ""} .style=${`--p: ${value ?? 0}`}>${entry(value)}</td>`;
  };
  const row = (from: number): TemplateResult =>
    html`<tr class=${from === pointed ? "pointed" : ""} @pointerenter=${() => point(from)} @pointerleave=${() => point(undefined)}>
      <th scope="row">${heading(scene, from)}</th><td class="vector">${entry(before[from])}</td>${columns.map((to) => cell(from, to))}</tr>`;
  const result = (name: unknown, vector: number[] | undefined, style: string): TemplateResult =>
    html`<tr><th scope="row" colspan="2">${name}</th>${columns.map((to) => html`<td class=${style}>${isTaken ? entry(vector?.[to]) : ""}</td>`)}</tr>`;
  const counts = chain.kind === "count" ? countBins(chain).map(({ first }) => first) : [];
  const psi = (at: number): TemplateResult => html`<i>ψ</i><sub>${at}</sub>`;

  return html`<div class="step-matrix">
    <p class="formula">${psi(position)} = ${psi(position - 1)} <i>M</i><sub>${position}</sub></p>
    <div class="scroller" role="group" tabindex="0" aria-label="The matrix of this step">
      <table>
        <thead><tr><th scope="col"><b>State</b> <span>progress</span></th><th scope="col">${psi(position - 1)}</th>
          ${columns.map((to) => html`<th scope="col">${heading(scene, to)}</th>`)}</tr></thead>
        <tbody>${all.map(row)}</tbody>
        <tfoot>${result(psi(position), vectorAt(chain, step), "vector")}
          ${counts.length <= MOST_COUNT_ROWS ? counts.map((count) => result(`with count ${count}`, byCount[count], "")) : nothing}</tfoot>
      </table>
    </div>
  </div>`;
}
