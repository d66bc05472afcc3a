/** BED and GFF3 (or GTF) files, as intervals with names. */

import { type Input, inputName, readText } from "../input/index.ts";
import { SojournError } from "./error.ts";
import type { Annotation } from "./request.ts";

const NOT_DATA = /^(#|(track|browser)(\s|$)|\s*$)/;
/** A whole number, also as spreadsheets and R write one: 1,000 or 1e+05. */
const WHOLE = /^(\d+(\.0*)?|\d{1,3}(,\d{3})+|\d(\.\d+)?e\+?\d+)$/i;
/** Rows that stand for a whole sequence. */
const WHOLE_SEQUENCE = /^(region|source|chromosome|scaffold|contig|supercontig)$/;

class LineFault extends Error {}

function position(cell: string | undefined, what: string): number {
  const value = WHOLE.test(cell ?? "") ? Number(cell?.replaceAll(",", "")) : Number.NaN;
  if (Number.isSafeInteger(value)) return value;
  throw new LineFault(`the ${what} "${(cell ?? "").slice(0, 40)}" is not a whole number from 0.`);
}

function cellsOf(line: string): string[] {
  const quoted = line.replace(/"[^"]*"/g, "");
  const delimiter = ["\t", ";", ","].find((mark) => quoted.split(mark).length > 2);
  const spaced = /^\S+ +[\d,]+ +[\d,]+(\s|$)/.test(line) || !delimiter;
  const cells = spaced ? line.trim().split(/\s+/) : line.split(delimiter);
  return cells.map((cell) => cell.trim().replace(/^"([^"]*)"$/, "$1"));
}

function unescaped(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text; // a bare per cent sign
  }
}

function gffName(attributes: string): string | undefined {
  for (const key of ["Name", "gene_name", "gene", "ID", "gene_id", "Parent"]) {
    const [, plain, quoted] =
      new RegExp(`(?:^|;)\\s*${key}(?:=([^;]+)| "([^"]+)")`).exec(attributes) ?? [];
    if (plain ?? quoted) return quoted ?? unescaped(plain ?? "");
  }
  return undefined;
}

function interval(
  sequence: string,
  start: number,
  end: number,
  name: string | undefined,
  strand: string | undefined,
): Annotation {
  return {
    sequence,
    start,
    end,
    name: name && name !== "." ? name : `${sequence}:${start}-${end}`,
    ...((strand === "+" || strand === "-") && { strand }),
  };
}

function ordered(first: number, last: number): void {
  if (last < first) throw new LineFault(`the end ${last} is before the start ${first}.`);
}

function fromGff([id = "", , type = "", from, to, , strand, , rest = ""]: string[]): Annotation[] {
  const [start, end] = [position(from, "start"), position(to, "end")];
  if (start < 1) throw new LineFault("the start is 0, but GFF3 counts from 1.");
  ordered(start, end);
  if (start === 1 && WHOLE_SEQUENCE.test(type)) return [];
  return [{ ...interval(unescaped(id), start, end, gffName(rest), strand), type }];
}

/** An empty interval is a point between two bases, and stands for the one after it. */
function fromBed(cells: string[]): Annotation[] {
  if (cells.length < 3) {
    throw new LineFault("BED needs a sequence, a start and an end, separated by tabs.");
  }
  const [sequence = "", from, to, name, , strand] = cells;
  const [start, end] = [position(from, "start"), position(to, "end")];
  ordered(start, end);
  return [interval(sequence, start + 1, Math.max(end, start + 1), name, strand)];
}

/** UCSC's table browser puts its index, "bin", before the columns of BED. */
const UCSC_TABLE = /^#?"?bin"?\W+chrom\W+chromStart/;
const HEADER = /^"?(chr|seq)\w*\W+\w*start\W+\w*(end|stop)/i;

/** The intervals of a BED, GFF3 or GTF file, gzipped or not, 1-based and inclusive. */
export async function readAnnotation(input: Input): Promise<Annotation[]> {
  const refuse = (fault: string): SojournError =>
    new SojournError("invalidData", `${inputName(input) || "The annotation"}: ${fault}`);
  const intervals: Annotation[] = [];
  let skipped = 0;
  for (const [index, line] of (await readText(input)).split(/\r\n?|\n/).entries()) {
    if (line.startsWith("##FASTA")) break;
    if (line.startsWith(">")) throw refuse("This is FASTA, where BED or GFF3 is needed.");
    if (UCSC_TABLE.test(line)) skipped = 1;
    if (
      NOT_DATA.test(line) ||
      (intervals.length === 0 && (HEADER.test(line) || UCSC_TABLE.test(line)))
    )
      continue;
    const cells = cellsOf(line).slice(skipped);
    if (cells.every((cell) => !cell)) continue;
    const isGff = cells.length >= 8 && !WHOLE.test(cells[2] ?? "") && !WHOLE.test(cells[1] ?? "");
    try {
      intervals.push(...(isGff ? fromGff(cells) : fromBed(cells)));
    } catch (error) {
      throw error instanceof LineFault ? refuse(`Line ${index + 1}: ${error.message}`) : error;
    }
  }
  if (intervals.length === 0) throw refuse("There is no interval in it.");
  return intervals;
}
