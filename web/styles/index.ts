import { type CSSResult, unsafeCSS } from "lit";
import answers from "./answers.css?inline";
import base from "./base.css?inline";
import controls from "./controls.css?inline";
import frame from "./frame.css?inline";
import { PALETTES } from "./palette.ts";
import series from "./series.css?inline";
import tables from "./tables.css?inline";
import teaching from "./teaching.css?inline";

function theme(name: keyof typeof PALETTES): string {
  const colours = Object.entries(PALETTES[name]).map(([colour, value]) => `--${colour}: ${value};`);
  return `{ color-scheme: ${name}; ${colours.join(" ")} }`;
}

const themes = `
  .calculator ${theme("light")}
  .calculator.dark ${theme("dark")}
  @media screen and (prefers-color-scheme: dark) { .calculator.auto ${theme("dark")} }`;

export const styles: CSSResult[] = [
  base,
  themes,
  controls,
  tables,
  frame,
  answers,
  series,
  teaching,
].map(unsafeCSS);
