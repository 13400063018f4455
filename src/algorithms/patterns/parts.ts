import { CharSet, charSet, escaped } from './char-set.js';

export const MATCH = 0;
/** The end of the text. */
export const END = 1;
/** Exactly `count` characters of `set`. */
export const FIXED = 2;
/** Up to `count` characters of `set`: as many as will do, or as few. */
export const GREEDY = 3;
export const LAZY = 4;
/** Go on at `next`, and failing that at `other`. */
export const SPLIT = 5;
/** Note the position in slot `count`. */
export const SAVE = 6;

/** One instruction of a compiled pattern. All have the same fields, which keeps the matcher's loop fast. */
export class Node {
  other: Node = this;
  /** The positions at which this has been tried, as bits, while a match is remembering them. */
  tried: Uint8Array | undefined = undefined;
  /** The characters that can start `next`, for an instruction that has a choice. Looking ahead spares most backtracking. */
  readonly follow: CharSet;

  constructor(
    readonly kind: number,
    public next: Node = this,
    readonly count = 0,
    readonly set: CharSet = undefined as never,
  ) {
    this.follow = (
      kind === GREEDY || kind === LAZY || kind === SPLIT ? new CharSet((code) => canStart(this.next, code)) : undefined
    ) as CharSet;
  }
}

function canStart({ kind, set, next, other }: Node, code: number): boolean {
  if (kind === MATCH || kind === END) return kind === MATCH;
  if (kind === FIXED) return set.has(code);
  return (kind === SPLIT ? canStart(other, code) : kind !== SAVE && set.has(code)) || canStart(next, code);
}

/** A piece of a pattern. Given what follows it, it makes its instructions and gives the first. */
export type Part = (next: Node) => Node;

export function sequence(parts: readonly Part[]): Part {
  return (next) => parts.reduceRight((rest, part) => part(rest), next);
}

/** The first of the parts that leads to a match. */
export function either(parts: readonly Part[]): Part {
  return (next) =>
    parts.map((part) => part(next)).reduceRight((other, first) => Object.assign(new Node(SPLIT, first), { other }));
}

export function optional(...parts: Part[]): Part {
  return either([sequence(parts), sequence([])]);
}

/** Any number of the parts in turn, which must not match nothing. */
export function many(...parts: Part[]): Part {
  return (next) => {
    const loop = new Node(SPLIT);
    return Object.assign(loop, { next: sequence(parts)(loop), other: next });
  };
}

/** From `least` to `most` characters of a set. */
export function chars(set: CharSet, least = 1, most = least, kind = GREEDY): Part {
  return (next) => {
    const extra = most > least ? new Node(kind, next, most - least, set) : next;
    return least > 0 ? new Node(FIXED, extra, least, set) : extra;
  };
}

/** Makes the parts for plain text, with one set for each distinct character. */
export function literals(ignoreCase: boolean): (text: string) => Part {
  const known = new Map<string, Part>();
  const partFor = (char: string): Part => {
    if (!known.has(char)) known.set(char, chars(charSet(escaped(char), ignoreCase)));
    return known.get(char) as Part;
  };
  return (text) => sequence(Array.from(text, partFor));
}

/** Notes where a part starts and ends, in two slots from `slot`. It must not stand inside a choice or a repetition. */
export function capture(slot: number, part: Part): Part {
  return (next) => new Node(SAVE, part(new Node(SAVE, next, slot + 1)), slot);
}
