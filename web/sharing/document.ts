/** HTML that holds a calculator. The build makes the page with this too. */

import { BROWSER_CHECK } from "./old-browsers.ts";

export type Attributes = Record<string, string>;

/** The part of an address after its #. Commas stay as they are, to be read. */
export function toFragment(attributes: Partial<Attributes>): string {
  return String(new URLSearchParams(attributes as Attributes)).replaceAll("%2C", ",");
}

function escaped(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll('"', "&quot;").replaceAll("<", "&lt;");
}

/** An HTML parser must not see a script's end, or a comment's start, inside it. */
function inlineScript(script: string): string {
  return `<script>${script.replace(/<(?=\/script|!--)/gi, "\\x3C")}</script>`;
}

function calculatorTag(attributes: Attributes): string {
  const written = Object.entries(attributes).map(([name, value]) =>
    value === "" ? ` ${name}` : ` ${name}="${escaped(value)}"`,
  );
  return `<sojourn-calculator${written.join("")}></sojourn-calculator>`;
}

export function elementTags(scriptAddress: string, attributes: Attributes): string {
  return `<script src="${escaped(scriptAddress)}"></script>\n${calculatorTag(attributes)}`;
}

export function frameTag(address: string, height: number): string {
  const size = `width="100%" height="${height}" style="border: 0"`;
  return `<iframe src="${escaped(address)}" title="Sojourn calculator" ${size}></iframe>`;
}

const ICON =
  "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 16 16'>" +
  "<path fill='#0b68a5' d='M0 10h3v5H0zM4 1h3v14H4zM8 6h3v9H8zM12 12h3v3h-3z'/></svg>";

/** One file that needs nothing else. Its check stands apart, for a browser that cannot parse the rest. */
export function wholePage(script: string, attributes: Attributes = {}): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>Sojourn: exact answers about hidden states</title>
<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(ICON)}">
<style>body { margin: 0 }</style>
</head>
<body>
<main>${calculatorTag({ page: "", ...attributes })}</main>
<noscript>Sojourn computes in your browser, and needs JavaScript for that.</noscript>
${inlineScript(BROWSER_CHECK)}
${inlineScript(script)}
</body>
</html>
`;
}
