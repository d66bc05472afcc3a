/** Figures as files for a paper: black on white whatever the theme, at one size. */

import { html, render } from "lit";
import type { Figure } from "../plots/figure.ts";
import { withPrintColours } from "../styles/palette.ts";

const PADDING = 12;
/** Over 400 dots an inch across a page. */
const PNG_SCALE = 4;

export function figureSvg(figure: Figure, width: number): string {
  const { height, body } = figure.draw(width);
  const [fullWidth, fullHeight] = [width + 2 * PADDING, Math.ceil(height) + 2 * PADDING];
  const holder = document.createElement("div");
  render(
    html`<svg width=${fullWidth} height=${fullHeight} viewBox="0 0 ${fullWidth} ${fullHeight}"
      font-family="Helvetica, Arial, sans-serif" font-size="12">
      <title>${figure.description}</title>
      <rect width="100%" height="100%" fill="#ffffff" />
      <g transform="translate(${PADDING} ${PADDING})">${body}</g>
    </svg>`,
    holder,
  );
  for (const element of holder.querySelectorAll("*")) {
    for (const attribute of element.attributes) attribute.value = withPrintColours(attribute.value);
  }
  return (
    new XMLSerializer()
      .serializeToString(holder.firstElementChild as Element)
      .replace(/<!--.*?-->/g, "") // Lit's markers
      // XML allows no control characters, which a name might hold.
      .replace(/[^\P{Cc}\t\n\r]/gu, "\uFFFD")
  );
}

export async function figurePng(figure: Figure, width: number): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(figureSvg(figure, width))}`;
  await image.decode();
  const canvas = new OffscreenCanvas(PNG_SCALE * image.width, PNG_SCALE * image.height);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}
