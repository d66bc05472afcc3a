import { strToU8 } from "fflate";

/** The bytes of a file that the build has inlined as a data URL in base64. */
export function inlinedBytes(url: string): Uint8Array<ArrayBuffer> {
  return new Uint8Array(strToU8(atob(url.slice(url.indexOf(",") + 1)), true));
}
