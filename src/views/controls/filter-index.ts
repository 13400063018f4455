import type { Callback } from '../../core/arguments.js';
import type { Part } from '../part.js';
import type { Arena, Table } from '../rows/arena.js';
import { ControlIndex, HIDDEN, lookupOf, PASSES, THREW } from './control-index.js';

/** Any filter. Nothing is known of its test, so each value of its control tests every row. */
export class FilterIndex extends ControlIndex {
  #test: Callback;

  constructor(table: Table, arena: Arena, part: Part) {
    super(table, arena);
    this.#test = testOf(part) as Callback;
  }

  override moveTo(part: Part | undefined): (readonly number[])[] | undefined {
    const test = part && !lookupOf(part) ? testOf(part) : undefined;
    if (!test) return undefined;
    this.#test = test;
    this.forgetThrows();
    return [this.#testAll()];
  }

  /** Gives the rows whose verdict has changed. */
  #testAll(): number[] {
    const verdicts = this.verdicts.at;
    const { things } = this.table;
    const crossed: number[] = [];
    for (let slot = 0; slot < verdicts.length; slot++) {
      if (verdicts[slot] === 0) continue;
      const verdict = this.read(slot, things.get(slot));
      if (verdict === verdicts[slot]) continue;
      crossed.push(slot);
      verdicts[slot] = verdict;
    }
    return crossed;
  }

  protected read(slot: number, thing: unknown): number {
    // This runs for every row at every move, and is a fifth quicker with a call site of its own than with `tryApp`.
    const test = this.#test;
    try {
      return test(thing, 0) ? PASSES : HIDDEN;
    } catch {
      this.noteThrow(slot);
      return THREW;
    }
  }
}

function testOf({ traits: { role } }: Part): Callback | undefined {
  return role?.kind === 'each' ? role.test : undefined;
}
