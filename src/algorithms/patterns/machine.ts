import { compile, FIXED, FORGET, GREEDY, LAZY, NOT_BEFORE, SAVE, SPLIT, type InstructionNode } from './instructions.js';
import type { Groups, PatternPart } from './parts.js';

const UNSET = -1;

/** Most lines match or fail within this many retreats, and never pay for remembering. */
const FREE_RETREATS = 16;

/**
 * Matches a pattern by backtracking, with the preferences of a regular expression. Unlike the platform's, it never
 * tries an instruction twice at one position, so its time is linear in the text, whatever that holds.
 */
export class Machine {
  /** Where each capture starts and ends, on the path that is being tried. */
  private readonly slots: number[];
  private readonly start: InstructionNode;
  /** The alternatives still to try: an instruction, its position, and how many more characters it may take. */
  private readonly nodes: InstructionNode[] = [];
  private readonly positions: number[] = [];
  private readonly allowances: number[] = [];
  private depth = 0;
  private marked: InstructionNode[] | undefined;

  /** The parts must match in turn from the start of the text. */
  constructor(parts: readonly PatternPart[], ignoreCase: boolean) {
    const { start, captures } = compile(parts, ignoreCase);
    this.start = start;
    this.slots = new Array<number>(2 * captures).fill(UNSET);
  }

  match(text: string): Groups | null {
    if (!this.matches(text)) return null;
    const { slots } = this;
    const groups: (string | undefined)[] = [undefined];
    for (let i = 0; i < slots.length; i += 2) {
      groups.push(slots[i] === UNSET ? undefined : text.slice(slots[i], slots[i + 1]));
    }
    return groups;
  }

  matches(text: string): boolean {
    this.slots.fill(UNSET);
    this.depth = 0;
    this.keep(this.start, 0);
    let matched = false;
    for (let retreats = 0; !matched && this.depth > 0; retreats++) {
      if (retreats === FREE_RETREATS) this.marked = [];
      const top = --this.depth;
      matched = this.advance(text, this.nodes[top], this.positions[top], this.allowances[top]);
    }
    this.marked?.forEach((node) => (node.tried = undefined));
    this.marked = undefined;
    return matched;
  }

  /** Follows the preferred path until it matches or fails, keeping each alternative that it passes. */
  private advance(text: string, node: InstructionNode, at: number, allowance: number): boolean {
    for (; at >= 0; node = node.next, allowance = node.count) {
      while (node.kind === SPLIT && at < text.length && !node.follow.has(text.codePointAt(at) as number)) {
        node = node.other;
        allowance = node.count;
      }
      const { kind } = node;
      if (kind === FIXED) at = skipFixed(text, node, at);
      else if (kind === SAVE) this.save(node, at);
      else if (kind === GREEDY || kind === LAZY) at = this.skipRun(text, node, at, allowance);
      else if (kind === NOT_BEFORE) at = at < text.length && node.set.has(text.codePointAt(at) as number) ? -1 : at;
      else if (kind === FORGET) return this.forget(node);
      else if (kind !== SPLIT) return true;
      else if (this.marked && this.triedBefore(text, node, at)) return false;
      else this.keep(node.other, at);
    }
    return false;
  }

  private save(node: InstructionNode, at: number): void {
    this.slots[node.count] = at;
    if (node.other.kind === FORGET) this.keep(node.other, at);
  }

  /** The path has retreated from a capture, so it fails here too. */
  private forget(node: InstructionNode): false {
    this.slots[node.count] = UNSET;
    return false;
  }

  /** Where a repetition prefers to stop, or -1. */
  private skipRun(text: string, node: InstructionNode, at: number, allowance: number): number {
    const { set, follow, count } = node;
    for (; ; allowance--) {
      // A bounded run that is under way may stop sooner than a fresh one here would, so it must leave no mark.
      if (this.marked && allowance === count && this.triedBefore(text, node, at)) return -1;
      if (at === text.length || allowance === 0) return at;
      const code = text.codePointAt(at) as number;
      const mayStop = follow.has(code);
      if (!set.has(code)) return mayStop ? at : -1;
      const after = at + (code > 0xffff ? 2 : 1);
      if (mayStop && node.kind === LAZY) {
        this.keep(node, after, allowance - 1);
        return at;
      }
      if (mayStop) this.keep(node.next, at);
      at = after;
    }
  }

  private keep(node: InstructionNode, at: number, allowance = node.count): void {
    const top = this.depth++;
    this.nodes[top] = node;
    this.positions[top] = at;
    this.allowances[top] = allowance;
  }

  private triedBefore(text: string, node: InstructionNode, at: number): boolean {
    if (!node.tried) this.marked?.push(node);
    const tried = (node.tried ??= new Uint8Array((text.length >> 3) + 1));
    const before = tried[at >> 3];
    return before === (tried[at >> 3] |= 1 << (at & 7));
  }
}

function skipFixed(text: string, { set, count }: InstructionNode, at: number): number {
  for (let taken = 0; taken < count; taken++) {
    if (at === text.length) return -1;
    const code = text.codePointAt(at) as number;
    if (!set.has(code)) return -1;
    at += code > 0xffff ? 2 : 1;
  }
  return at;
}
