/** Points and curves, for diagrams with arrows. */

import { sum } from "d3-array";

export type Point = [number, number];

export function step([x, y]: Point, angle: number, length: number): Point {
  return [x + length * Math.cos(angle), y + length * Math.sin(angle)];
}

export function direction(from: Point, to: Point): number {
  return Math.atan2(to[1] - from[1], to[0] - from[0]);
}

export function distance(from: Point, to: Point): number {
  return Math.hypot(to[0] - from[0], to[1] - from[1]);
}

/** The point a share `t` along a cubic Bézier curve. */
export function onCurve(points: Point[], t: number): Point {
  const weights = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t ** 2 * (1 - t), t ** 3];
  const mix = (axis: 0 | 1): number => sum(points, (point, i) => point[axis] * (weights[i] ?? 0));
  return [mix(0), mix(1)];
}
