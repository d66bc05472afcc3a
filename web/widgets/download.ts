/** Hands a file to the user. */

import type { Session } from "../state/session.ts";

const KEEP_URL_MS = 60_000;

export function download(name: string, content: BlobPart, type = "text/plain"): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content], { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_URL_MS);
}

export function downloadJson(name: string, value: unknown): void {
  // A row of numbers or a pair of positions stays on one line.
  const text = JSON.stringify(value, null, 2).replace(/\[\n[-+\d\s.,e]*\]/g, (row) =>
    row.replace(/\s+/g, "").replaceAll(",", ", "),
  );
  download(name, `${text}\n`, "application/json");
}

/** A data set's name without its endings, and with nothing that a file system or shell minds. */
export function fileStem(name = "sojourn"): string {
  const stem = name.replace(/(\.\w{1,5})?(\.b?gz)?$/i, "").replace(/[^\p{L}\p{N}_]+/gu, "-");
  return stem.replace(/^-|-$/g, "").slice(0, 60) || "sojourn";
}

/** What the names of downloads begin with, or nothing where downloads are hidden. */
export function downloadStem({ layout, outcome }: Session): string | undefined {
  return layout.shows("export") ? fileStem(outcome?.settings.data?.name) : undefined;
}
