/** Builds dist/sojourn.js, the one classic script, its types, and the pages that hold it. */

import { readFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { defineConfig, type Plugin } from "vite";
import { wholePage } from "./sharing/document.ts";
import { BROWSER_CHECK } from "./sharing/old-browsers.ts";

const SCRIPT = "sojourn.js";

function here(path: string): string {
  return fileURLToPath(new URL(path, import.meta.url));
}

/** A host page in another encoding would misread anything else. */
function inAscii(code: string): string {
  const escaped = (unit: string): string =>
    `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return code.replace(/[\u0080-\uffff]/g, escaped);
}

function pages(): Plugin {
  return {
    name: "sojourn-pages",
    enforce: "post",
    async generateBundle(_, bundle) {
      const script = bundle[SCRIPT];
      if (script?.type !== "chunk") this.error(`${SCRIPT} was not built.`);
      // sharing/bundle.ts reads this function's text to save an offline page.
      script.code = `(function sojournBundle(){if(!${BROWSER_CHECK})return;${inAscii(script.code)}\n})();`;
      const lesson = await readFile(here("examples/lesson.html"), "utf8");
      this.emitFile({ type: "asset", fileName: "index.html", source: wholePage(script.code) });
      this.emitFile({ type: "asset", fileName: "lesson.html", source: lesson });
      const types = await readFile(here("element/types.ts"), "utf8");
      const source = types.replace("../../wasm/api/index.ts", "./lib/types/api/index.js");
      this.emitFile({ type: "asset", fileName: "sojourn.d.ts", source });
    },
  };
}

export default defineConfig({
  root: here("."),
  logLevel: "warn",
  assetsInclude: ["**/*.gz"],
  plugins: [pages()],
  worker: { format: "iife" },
  build: {
    outDir: here("../dist"),
    emptyOutDir: false,
    // Older than what the page needs, so that an old browser gets as far as saying so.
    target: "es2020",
    lib: { entry: here("index.ts"), formats: ["iife"], name: "sojourn", fileName: () => SCRIPT },
    rolldownOptions: { output: { minify: true } },
  },
});
