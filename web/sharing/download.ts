export * from "../widgets/download.ts";
