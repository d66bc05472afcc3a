/** What the running script knows of itself. web/vite.config.ts wraps it in this function. */

declare const sojournBundle: () => void;

const script = document.currentScript;

/** The script's own text, had without a request, which file:// and a sandbox would refuse. */
export function ownSource(): string {
  return `(${sojournBundle})();`;
}

/** Where another page can load the script from; unknown if it is inlined or part of a bundle. */
export function scriptAddress(): string | undefined {
  const address = script instanceof HTMLScriptElement ? script.src : "";
  return /\/sojourn[^/]*\.js([?#]|$)/.test(address) ? address : undefined;
}
