/** The lane of annotation: named features, each with the probability that a run overlaps it. */

import { greatest } from "d3-array";
import { svg } from "lit";
import type { Span } from "../../wasm/api/result.ts";
import { formatPercent } from "../../wasm/report/numbers.ts";
import { type Box, label, rectangle, type Scale, shape, textWidth } from "./axes.ts";
import { shortened } from "./format.ts";
import type { Lane } from "./lanes.ts";

/** A feature, in the positions of its record. */
export interface Landmark {
  name: string;
  type?: string;
  start: number;
  end: number;
}

const ROW_HEIGHT = 24;
const BAR_HEIGHT = 7;
const MOST_ROWS = 3;
/** With more in view, the bars go without names. */
const MOST_NAMED = 40;

/** `landmarks` are in the order of their starts. */
export function featureLane(title: string, landmarks: Landmark[], probabilities?: number[]): Lane {
  const rows = Math.min(MOST_ROWS, landmarks.length);
  const all = landmarks.map((landmark, i) => ({ ...landmark, chance: probabilities?.[i] }));
  const within = ([from, to]: Span): typeof all =>
    all.filter(({ start, end }) => end >= from && start <= to);
  const textOf = ({ name, chance }: (typeof all)[number]): string =>
    shortened(name, 20) + (chance === undefined ? "" : `, ${formatPercent(chance)}`);

  function draw(box: Box, x: Scale, window: Span): ReturnType<Lane["draw"]> {
    const inView = within(window);
    /** How far along each row is taken. */
    const taken = new Array<number>(rows).fill(Number.NEGATIVE_INFINITY);
    const bars = { likely: new Set<string>(), unlikely: new Set<string>() };
    const names = inView.flatMap((feature) => {
      const left = Math.floor(x(Math.max(feature.start, window[0])));
      const right = Math.max(left + 2, Math.ceil(x(Math.min(feature.end, window[1]) + 1)));
      const text = inView.length <= MOST_NAMED ? textOf(feature) : "";
      const textLeft = Math.min(left, box.right - textWidth(text));
      const free = taken.findIndex((edge) => edge < textLeft);
      const row = free < 0 ? rows - 1 : free;
      const top = box.top + row * ROW_HEIGHT;
      bars[(feature.chance ?? 0) > 0.5 ? "likely" : "unlikely"].add(
        rectangle(left, right, top, top + BAR_HEIGHT),
      );
      taken[row] = Math.max(taken[row] ?? 0, right, textLeft + textWidth(text)) + (text ? 4 : 0);
      return text && free >= 0 ? [label(textLeft, top + BAR_HEIGHT + 12, text)] : [];
    });
    return svg`${shape([...bars.unlikely].join(""), "edge")}${shape([...bars.likely].join(""), "blue")}${names}`;
  }

  return {
    title,
    height: rows * ROW_HEIGHT,
    draw,
    read(span) {
      const feature = greatest(within(span), ({ start, end }) => start - end);
      return { cell: feature?.name, text: feature ? textOf(feature) : "none" };
    },
  };
}
