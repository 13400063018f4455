import { Subscription } from 'rxjs';
import { NOTHING } from '../../algorithms/statistics/accumulator.js';
import type { Output, Stage } from '../../core/kernel.js';
import { appendedTo, type Entry, type Things } from '../things.js';
import type { StartView, View } from '../view.js';

/** What one thing becomes, or `NOTHING`. */
export type Give = (thing: unknown, entry: Entry) => unknown;

/** Each result takes the place of its thing. So when that leaves, the place finds the result and no callback runs. */
class EachView implements View {
  constructor(
    readonly things: Things,
    private readonly give: Give,
    /** Whether `give` counts the things that it is given, as a stage that passes the index does. */
    private readonly counts: boolean,
  ) {}

  get immutable(): boolean {
    return !this.counts;
  }

  advance(after: Things, before: Things): View | undefined {
    if (this.counts && !appendedTo(before, after)) return undefined;
    const { things, give } = this;
    const { removed, added } = after.changesSince(before);
    const given: Entry[] = [];
    for (const entry of added) {
      const thing = give(entry.thing, entry);
      if (thing !== NOTHING) given.push(Object.is(thing, entry.thing) ? entry : { thing, place: entry.place });
    }
    return new EachView(things.patch(things.findAll(removed), given), give, this.counts);
  }
}

/** The view of a function of each thing alone. One that `counts` is right only while things are added at the end. */
export function eachView(makeGive: () => Give, counts = false): StartView {
  return (empty) => new EachView(empty, makeGive(), counts);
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
export function stagesView(stages: readonly Stage<unknown, unknown>[], counts: boolean): StartView {
  // Such a stage uses nothing of its output but `next`, and never leaves its input.
  const connect = (push: (result: unknown) => void): ((thing: unknown) => void) =>
    stages.reduceRight((next, stage) => stage({ next } as Output<unknown>, Subscription.EMPTY).next, push);
  return eachView(() => pulling(connect), counts);
}
