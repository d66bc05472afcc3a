/** web/vite.config.ts makes it. */
declare module "virtual:packed-wasm" {
  /** LZMA, in base64. */
  export const packed: string;
  /** In bytes, unpacked. */
  export const size: number;
}
