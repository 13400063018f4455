import { CharSet, charSet } from './char-set.js';
import { ANY, capturesOf, escaped, type Capture, type Chars, type PatternPart } from './parts.js';

export const MATCH = 0;
/** No character of `set` comes next. With the set of all, that is the end of the text. */
export const NOT_BEFORE = 1;
/** Exactly `count` characters of `set`. */
export const FIXED = 2;
/** Up to `count` characters of `set`: as many as will do, or as few. */
export const GREEDY = 3;
export const LAZY = 4;
/** Go on at `next`, and failing that at `other`. */
export const SPLIT = 5;
/** Note the position in slot `count`. If `other` is a `FORGET`, a retreat runs that. */
export const SAVE = 6;
/** Clear slot `count`, and retreat further. */
export const FORGET = 7;

/** One instruction of a compiled pattern. All have the same fields, which keeps the matcher's loop fast. */
export class InstructionNode {
  other: InstructionNode = this;
  /** The positions at which this has been tried, as bits, while a match is remembering them. */
  tried: Uint8Array | undefined = undefined;
  /** The characters that can start `next`, for an instruction that has a choice. Looking ahead spares most backtracking. */
  readonly follow: CharSet;

  constructor(
    readonly kind: number,
    public next: InstructionNode = this,
    readonly count = 0,
    readonly set: CharSet = undefined as never,
  ) {
    this.follow = (
      kind === GREEDY || kind === LAZY || kind === SPLIT ? new CharSet((code) => canStart(this.next, code)) : undefined
    ) as CharSet;
  }
}

function canStart(first: InstructionNode, code: number): boolean {
  for (let node = first; ; node = node.kind === SPLIT ? node.other : node.next) {
    const { kind, set } = node;
    if (kind === MATCH) return true;
    if (kind === NOT_BEFORE && set.has(code)) return false;
    if (kind === FIXED) return set.has(code);
    if (kind === SPLIT ? node.follow.has(code) : kind !== SAVE && set.has(code)) return true;
  }
}

/** The first instruction of a pattern, and how many captures it has. Capture n fills slots 2n - 2 and 2n - 1. */
export function compile(
  pattern: readonly PatternPart[],
  ignoreCase: boolean,
): { start: InstructionNode; captures: number } {
  const captures = pattern.flatMap(capturesOf).length;
  // Instructions are made last to first, since each points to the next.
  let capturesLeft = captures;
  const sets = new Map<string, CharSet>();

  function setOf(source: string): CharSet {
    if (!sets.has(source)) sets.set(source, charSet(source, ignoreCase));
    return sets.get(source) as CharSet;
  }

  function chars({ set: source, least, most, lazy, keepsCase }: Chars, next: InstructionNode): InstructionNode {
    const set = keepsCase ? charSet(source, false) : setOf(source);
    const extra = most > least ? new InstructionNode(lazy ? LAZY : GREEDY, next, most - least, set) : next;
    return least > 0 ? new InstructionNode(FIXED, extra, least, set) : extra;
  }

  function captured(capture: Capture, next: InstructionNode, inChoice: boolean): InstructionNode {
    const slot = 2 * (capturesLeft - capturesOf(capture).length);
    const save = new InstructionNode(
      SAVE,
      link(capture.part, new InstructionNode(SAVE, next, slot + 1), inChoice),
      slot,
    );
    // Any other capture is on every path, so a later try overwrites it.
    if (inChoice) save.other = new InstructionNode(FORGET, next, slot);
    capturesLeft--;
    return save;
  }

  function link(part: PatternPart, next: InstructionNode, inChoice: boolean): InstructionNode {
    switch (part.kind) {
      case 'literal':
        return [...part.text].reduceRight(
          (rest, char) => new InstructionNode(FIXED, rest, 1, setOf(escaped(char))),
          next,
        );
      case 'chars':
        return chars(part, next);
      case 'capture':
        return captured(part, next, inChoice);
      case 'end':
        return new InstructionNode(NOT_BEFORE, next, 0, setOf(ANY));
      case 'notBefore':
        return new InstructionNode(NOT_BEFORE, next, 0, setOf(part.set));
      case 'sequence':
        return part.parts.reduceRight((rest, member) => link(member, rest, inChoice), next);
      case 'either':
        return [...part.parts]
          .reverse()
          .map((member) => link(member, next, true))
          .reduce((other, first) => Object.assign(new InstructionNode(SPLIT, first), { other }));
      case 'many': {
        const loop = new InstructionNode(SPLIT);
        return Object.assign(loop, { next: link(part.part, loop, true), other: next });
      }
    }
  }

  return { start: link({ kind: 'sequence', parts: pattern }, new InstructionNode(MATCH), false), captures };
}
