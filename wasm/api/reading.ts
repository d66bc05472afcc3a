/** How a file is read, and what a result says of that. docs/formats.md has the details. */

/** The fields of a request that say what to read from a file. */
export interface Reading {
  region?: string;
  /** A name, or a number from 1. */
  column?: string | number;
  /** The column that names each row's series. Each of its values is a record. */
  series?: string | number;
  /** The column of dates or times. False keeps the order of the file. */
  time?: string | number | false;
  /** Further values that mean "missing". */
  missing?: (string | number)[];
  transform?: "difference" | "logReturn" | "log";
}

/** Where in a genome a whole record lies, as its header says. */
export interface Locus {
  sequence: string;
  start: number;
  end: number;
  strand: "+" | "-";
  /** "id" where the record's id is itself the range, and other tools know it by that. */
  source: "header" | "id";
}

/** An annotation of a GenBank or EMBL record, in the record's positions. */
export interface Feature {
  type: string;
  name: string;
  start: number;
  end: number;
  strand: "+" | "-";
}

/** What the reader knows of a record. */
export interface RecordFacts {
  /** Of a table: the columns that were read. */
  columns?: string[];
  /** Of a table with dates: their column. */
  timeColumn?: string;
  /** The date of each position, for people to read. */
  times?: string[];
  /** The rows ran newest first, and were read from the last. */
  reversed?: boolean;
  locus?: Locus;
  circular?: boolean;
  features?: Feature[];
}

export interface Description {
  kind: "sequence" | "table" | "series";
  /** Of a table: the values that a request's `column` can take. */
  columns: string[];
}
