/** Where the auxiliary chain's states and arrows lie: the model's states down, progress across. */

import { greatest, max, min, range } from "d3-array";
import { textWidth } from "../plots/axes.ts";
import { shortened } from "../plots/format.ts";
import { direction, distance, onCurve, type Point, step } from "../plots/geometry.ts";
import { type Chain, flowsAt } from "./flows.ts";

export interface Arrow {
  from: number;
  to: number;
  scores: boolean;
  /** From rim to rim. */
  line: string;
  head: string;
  /** From centre to centre, along the same curve. */
  route: string;
}

export interface Heading {
  text: string;
  at: number;
}

export interface ChainLayout {
  centres: Point[];
  arrows: Arrow[];
  rows: Heading[];
  columns: Heading[];
  /** Where the answer begins: the absorbing states, or the bars of a count. */
  answerLeft: number;
  width: number;
  top: number;
  bottom: number;
}

export const RADIUS = 21;
export const ANSWER_WIDTH = 140;
const PITCH: Point = [96, 96];
const MOST_LETTERS = 14;
/** How far an arrow bows to its left, as a share of its length, so that the way back is clear. */
const BOW = 0.13;
const MOST_BOW = 36;
/** The multiples of that bow to try, and how far from another state's centre an arrow is clear. */
const BOWS = [1, 1.7, -0.5, -1.3, 2.4, -2.2];
const CLEAR = RADIUS + 12;
const HEAD_LENGTH = 7;

/** The two control points of the curve between two centres, or of a loop over one. */
function controls(from: Point, to: Point, centres: Point[]): [Point, Point] {
  if (from === to) return [step(from, -2.1, 3.1 * RADIUS), step(from, -1.04, 3.1 * RADIUS)];
  const [heading, length] = [direction(from, to), distance(from, to)];
  const bowed = (times: number): [Point, Point] => {
    const bow = times * Math.min(MOST_BOW, BOW * length);
    const aside = (share: number): Point =>
      step(step(from, heading, share * length), heading - Math.PI / 2, bow);
    return [aside(0.33), aside(0.67)];
  };
  const others = centres.filter((centre) => centre !== from && centre !== to);
  const clearance = ([near, far]: [Point, Point]): number => {
    const points = range(0.1, 1, 0.05).map((share) => onCurve([from, near, far, to], share));
    return (
      min([CLEAR, ...points.flatMap((point) => others.map((other) => distance(point, other)))]) ??
      CLEAR
    );
  };
  // The first that passes the other states, or else the one that comes nearest to it.
  return greatest(BOWS.map(bowed), clearance) as [Point, Point];
}

function curve(
  from: Point,
  to: Point,
  centres: Point[],
): Pick<Arrow, "line" | "head" | "route"> & { apex: number } {
  const [near, far] = controls(from, to, centres);
  const back = direction(to, far);
  const [start, tip] = [step(from, direction(from, near), RADIUS), step(to, back, RADIUS + 2)];
  const end = step(tip, back, HEAD_LENGTH);
  const barbs = [1, -1].map((side) => step(end, back + (side * Math.PI) / 2, 3.5));
  const middle = `${start}C${near} ${far} ${end}`;
  return {
    line: `M${middle}`,
    head: `M${tip}L${barbs.join("L")}Z`,
    route: `M${from}L${middle}L${to}`,
    apex: (start[1] + end[1] + 3 * (near[1] + far[1])) / 8,
  };
}

/** Every move that some step allows. */
function movesOf(chain: Chain): Pick<Arrow, "from" | "to" | "scores">[] {
  const flows = range(chain.steps.length).flatMap((index) => flowsAt(chain, index + 1));
  return [
    ...new Map(
      flows.map(({ from, to, scores }) => [`${from} ${to}`, { from, to, scores }]),
    ).values(),
  ];
}

export function layOut(chain: Chain): ChainLayout {
  const { states, nodes, progress } = chain;
  const inGrid = states.filter(({ node }) => node !== null);
  const used = (side: "node" | "progress"): (number | null)[] =>
    [...new Set(inGrid.map((state) => state[side]))].sort((a, b) => Number(a) - Number(b));
  const [usedNodes, usedProgress] = [used("node"), used("progress")];
  const absorbing = states.filter((state) => state.absorbing);
  const starts = states.filter((state) => state.node === null && !state.absorbing);
  const height = (Math.max(usedNodes.length, absorbing.length, 2) - 1) * PITCH[1];
  const spread = (index: number, count: number): number =>
    height / 2 + (index - (count - 1) / 2) * PITCH[1];

  const rows = usedNodes.map((node, i) => ({
    text: shortened(nodes[node ?? 0]?.label ?? "", MOST_LETTERS),
    at: spread(i, usedNodes.length),
  }));
  const startX = RADIUS + 4;
  const left = Math.max(
    startX + 0.85 * PITCH[0],
    (max(rows, ({ text }) => 1.25 * textWidth(text)) ?? 0) + 2 * RADIUS,
  );
  const columns = usedProgress.map((index, i) => ({
    text: progress[index ?? 0]?.label ?? "",
    at: left + i * PITCH[0],
  }));
  const answerLeft = left + (columns.length - 0.5) * PITCH[0];

  const centres = states.map((state): Point => {
    if (state.absorbing)
      return [answerLeft + ANSWER_WIDTH / 2, spread(absorbing.indexOf(state), absorbing.length)];
    // Between two rows, where no row has its name.
    if (state.node === null)
      return [startX, (rows[0]?.at ?? 0) + (starts.indexOf(state) + 0.5) * PITCH[1]];
    return [
      columns[usedProgress.indexOf(state.progress)]?.at ?? 0,
      rows[usedNodes.indexOf(state.node)]?.at ?? 0,
    ];
  });
  const arrows = movesOf(chain).map((move) => ({
    ...move,
    ...curve(centres[move.from] as Point, centres[move.to] as Point, centres),
  }));
  const levels = [
    ...arrows.map(({ apex }) => apex),
    ...centres.flatMap(([, y]) => [y - RADIUS - 18, y + RADIUS + 16]),
  ];
  const [top, bottom] = [
    Math.min(min(levels) ?? 0, -RADIUS - 18) - 8,
    Math.max(max(levels) ?? 0, height + RADIUS) + 8,
  ];
  return {
    centres,
    arrows,
    rows,
    columns,
    answerLeft,
    width: answerLeft + ANSWER_WIDTH,
    top,
    bottom,
  };
}
