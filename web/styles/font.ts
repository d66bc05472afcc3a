/** The typeface of the answers' sentences, which is bundled so that nothing is fetched. */

import serif from "@fontsource/source-serif-4/files/source-serif-4-latin-400-normal.woff2?inline";
import { inlinedBytes } from "../examples/inlined.ts";

/** A shadow root cannot hold a font, so it goes to the document, under a name of our own. */
export function addFont(): void {
  document.fonts.add(new FontFace("Sojourn Serif", inlinedBytes(serif)));
}
