import { Subscription } from 'rxjs';
import { isObject } from '../../algorithms/kinds.js';
import { NOTHING } from '../../algorithms/statistics/accumulator.js';
import type { Output, Stage } from '../../core/kernel.js';
import { onlyPicks, type Part } from '../parts.js';
import { appendedTo, type Entry, type Things } from '../things.js';
import type { StartView, View } from '../view.js';

/** What one thing becomes, or `NOTHING`. */
export type Give = (thing: unknown, entry: Entry) => unknown;

interface Manner {
  /** It counts the things that it is given, as a stage that passes the index does. So they may only be appended. */
  readonly counts?: boolean;
  /** It only tests things. Otherwise an object that it gives back may have been changed, and needs a new entry. */
  readonly onlyTests?: boolean;
}

/** Each result takes the place of its thing. So when that leaves, the place finds the result and no callback runs. */
class EachView implements View {
  constructor(
    readonly things: Things,
    private readonly give: Give,
    private readonly manner: Manner,
  ) {}

  get immutable(): boolean {
    return !this.manner.counts;
  }

  advance(after: Things, before: Things): View | undefined {
    if (this.manner.counts && !appendedTo(before, after)) return undefined;
    const { things, give, manner } = this;
    const { removed, added } = after.changesSince(before);
    const given: Entry[] = [];
    for (const entry of added) {
      const thing = give(entry.thing, entry);
      if (thing === NOTHING) continue;
      const isUntouched = manner.onlyTests || (Object.is(thing, entry.thing) && !isObject(thing));
      given.push(isUntouched ? entry : { thing, place: entry.place });
    }
    return new EachView(things.patch(things.findAll(removed), given), give, manner);
  }
}

/** The view of a function of each thing alone. */
export function eachView(makeGive: () => Give, manner: Manner = {}): StartView {
  return (empty) => new EachView(empty, makeGive(), manner);
}

/** Turns something that pushes at most one result for each thing into a function that returns it. */
export function pulling(connect: (push: (result: unknown) => void) => (thing: unknown) => unknown): Give {
  let pushed: unknown;
  const take = connect((result) => (pushed = result));
  return (thing) => {
    pushed = NOTHING;
    take(thing);
    return pushed;
  };
}

/** The view of per-thing stages in a row, which it drives as a subscription would. */
export function stagesView(parts: readonly Part[], counts: boolean): StartView {
  const stages = parts.map(({ stage }) => stage as Stage<unknown, unknown>);
  // Such a stage uses nothing of its output but `next`, and never leaves its input.
  const connect = (push: (result: unknown) => void): ((thing: unknown) => void) =>
    stages.reduceRight((next, stage) => stage({ next } as Output<unknown>, Subscription.EMPTY).next, push);
  return eachView(() => pulling(connect), { counts, onlyTests: parts.every(onlyPicks) });
}
