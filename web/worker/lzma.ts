/** Unpacks LZMA in its plain container, which is a fifth smaller than gzip and which no browser reads. */

/** The options of xz whose output this reads: no contexts by position, and 3 bits of the last byte. */
export const XZ_OPTIONS = ["--format=lzma", "--lzma1=preset=6,lc=3,lp=0,pb=0,nice=128"];

const CONTEXT_BITS = 3;
const HEADER_BYTES = 13;
const STATES = 12;
/** The states from here on follow a match. */
const AFTER_MATCH = 7;
const LEAST_MATCH = 2;
/** Distances from this slot on have middle bits that are not modelled. */
const FIRST_DIRECT_SLOT = 14;

/** Adaptive probabilities that a bit is 0, out of 2,048. */
function evenOdds(count: number): Uint16Array {
  return new Uint16Array(count).fill(1024);
}

class RangeDecoder {
  private readonly bytes: Uint8Array;
  private at = HEADER_BYTES + 5;
  /** The range and the code, both unsigned. In fields, engines would box them. */
  private readonly registers: Int32Array;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    const code = new DataView(bytes.buffer, bytes.byteOffset).getInt32(HEADER_BYTES + 1);
    this.registers = Int32Array.of(-1, code);
  }

  bit(odds: Uint16Array, index: number): number {
    return this.descend(odds, index - 1, 1, 2) - 2;
  }

  /** A number of so many bits, the highest first, each with odds that depend on those before. */
  number(odds: Uint16Array, base: number, bits: number): number {
    return this.descend(odds, base, 1, 1 << bits) - (1 << bits);
  }

  /** Goes down a binary tree of odds, from a node to one of at least `leaves`. All the time is here. */
  descend(odds: Uint16Array, base: number, from: number, leaves: number): number {
    const { registers } = this;
    let range = registers[0] as number;
    let code = registers[1] as number;
    let node = from;
    while (node < leaves) {
      const zero = odds[base + node] as number;
      const bound = Math.imul(range >>> 11, zero);
      // All ones if code >= bound, which is a bit of 1. A branch would be mispredicted half the time.
      const one = (((~code & bound) | (~(code ^ bound) & (code - bound))) >> 31) ^ -1;
      odds[base + node] = zero + (((2048 - zero) >> 5) & ~one) - ((zero >> 5) & one);
      code = (code - (bound & one)) | 0;
      range = (bound & ~one) | ((range - bound) & one);
      node = 2 * node - one;
      if (range >>> 24 === 0) {
        range <<= 8;
        code = (code << 8) | (this.bytes[this.at++] as number);
      }
    }
    registers[0] = range;
    registers[1] = code;
    return node;
  }

  /** The same, the lowest bit first. */
  reversed(odds: Uint16Array, base: number, bits: number): number {
    const value = this.number(odds, base, bits);
    let mirrored = 0;
    for (let i = 0; i < bits; i++) mirrored = 2 * mirrored + ((value >> i) & 1);
    return mirrored;
  }

  /** A number whose bits have even odds. */
  direct(bits: number): number {
    const { registers } = this;
    let range = registers[0] as number;
    let code = registers[1] as number;
    let value = 0;
    for (let i = 0; i < bits; i++) {
      range >>>= 1;
      const one = ~((code - range) >> 31);
      code = (code - (range & one)) | 0;
      value = 2 * value - one;
      if (range >>> 24 > 0) continue;
      range <<= 8;
      code = (code << 8) | (this.bytes[this.at++] as number);
    }
    registers[0] = range;
    registers[1] = code;
    return value;
  }
}

/** Reads the length of a match. */
function lengthReader(input: RangeDecoder): () => number {
  const [choice, short, middle, long] = [evenOdds(2), evenOdds(8), evenOdds(8), evenOdds(256)];
  return () => {
    if (!input.bit(choice, 0)) return LEAST_MATCH + input.number(short, 0, 3);
    if (!input.bit(choice, 1)) return LEAST_MATCH + 8 + input.number(middle, 0, 3);
    return LEAST_MATCH + 16 + input.number(long, 0, 8);
  };
}

/** Reads how far back a match of some length starts. */
function distanceReader(input: RangeDecoder): (length: number) => number {
  const [slots, near, lowest] = [evenOdds(256), evenOdds(128), evenOdds(16)];
  return (length) => {
    const slot = input.number(slots, 64 * Math.min(length - LEAST_MATCH, 3), 6);
    if (slot < 4) return 1 + slot;
    const bits = (slot >> 1) - 1;
    const least = (2 | (slot & 1)) << bits;
    if (slot < FIRST_DIRECT_SLOT) return 1 + least + input.reversed(near, least - slot, bits);
    return 1 + least + 16 * input.direct(bits - 4) + input.reversed(lowest, 0, 4);
  };
}

/** After a match, the byte that would have continued it is context for as long as the bits agree. */
function literal(input: RangeDecoder, odds: Uint16Array, base: number, expected?: number): number {
  let node = 1;
  for (let place = 7; place >= 0 && expected !== undefined; place--) {
    const guess = (expected >> place) & 1;
    node = 2 * node + input.bit(odds, base + 256 * (1 + guess) + node);
    if ((node & 1) !== guess) break;
  }
  return input.descend(odds, base, node, 256) - 256;
}

/** For the build's own stream, which is trusted. */
export function unpackLzma(packed: Uint8Array, size: number): Uint8Array {
  const input = new RangeDecoder(packed);
  const [isMatch, isLong] = [evenOdds(STATES), evenOdds(STATES)];
  const [choices, literals] = [evenOdds(4 * STATES), evenOdds(768 << CONTEXT_BITS)];
  const [newLength, repeatedLength] = [lengthReader(input), lengthReader(input)];
  const newDistance = distanceReader(input);
  const output = new Uint8Array(size);
  /** The last four distances, the latest first. */
  const recent = Int32Array.of(1, 1, 1, 1);

  for (let at = 0, state = 0; at < size; ) {
    if (!input.bit(isMatch, state)) {
      const context = at > 0 ? (output[at - 1] as number) >> (8 - CONTEXT_BITS) : 0;
      const expected = state < AFTER_MATCH ? undefined : output[at - (recent[0] as number)];
      output[at++] = literal(input, literals, 768 * context, expected);
      state = state < 4 ? 0 : state - (state < 10 ? 3 : 6);
      continue;
    }
    let length = 1;
    let age = 0;
    const isRepeat = input.bit(choices, 4 * state);
    if (isRepeat) while (age < 3 && input.bit(choices, 4 * state + 1 + age)) age++;
    if (!isRepeat) length = newLength();
    else if (age > 0 || input.bit(isLong, state)) length = repeatedLength();
    const distance = isRepeat ? (recent[age] as number) : newDistance(length);
    for (let i = isRepeat ? age : 3; i > 0; i--) recent[i] = recent[i - 1] as number;
    recent[0] = distance;
    if (state < AFTER_MATCH) state = isRepeat ? (length > 1 ? 8 : 9) : 7;
    else state = isRepeat ? 11 : 10;
    for (const end = at + length; at < end; at++) output[at] = output[at - distance] as number;
  }
  return output;
}
