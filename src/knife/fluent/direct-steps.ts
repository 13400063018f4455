// Stages keep a row, a slot and columns for every value, so that the next change is cheap. A completed knife has no next
// change, so its steps are run by a plain loop, and each step's list is kept for the next step and for `undo`.
import { Subscription } from 'rxjs';
import { isIterator } from '../../algorithms/kinds.js';
import { link, type Output } from '../../core/kernel.js';
import { pass, type Next } from '../../core/shortcut.js';
import { FrozenList } from '../../views/frozen-list.js';
import { pagesOf, type List, type Outcome } from '../../views/list.js';
import type { Query } from '../../views/query.js';
import type { Step } from '../../views/step.js';
import { Values } from '../state/values.js';

/** What a step has given when run directly, both as its memo keeps it and as the values of the steps after it. */
class DirectOutcome implements Outcome {
  readonly values: Values;

  constructor(readonly things: FrozenList) {
    this.values = Values.plain(things);
  }
}

/** The same query with its first steps done. Their things are its values, so no stage calls their callbacks again. */
export function withFirstStepsDone(query: Query): Query {
  if (query.exact) return query;
  let { values } = query;
  let memo = query.memo();
  let done = 0;
  for (const step of query.steps) {
    const next = memo.after(step);
    // Values that are no longer plain have got rows, so the stages may have run this step already.
    if (values.plain && isDirect(step)) next.outcome ??= runDirectly(step, values.plain);
    if (!(next.outcome instanceof DirectOutcome)) break;
    ({ values } = next.outcome);
    memo = next;
    done++;
  }
  return done === 0 ? query : { ...query, values, steps: query.steps.slice(done), memo: () => memo };
}

/** A sort is left to the stages, which do only as much of it as is read. What gives many things may never end. */
function isDirect({ parts, copy }: Step): boolean {
  return !copy && parts.every(({ kernelStage, gives, holdsAll }) => kernelStage && gives !== 'many' && !holdsAll);
}

/** It gives up if the step throws or gives an iterator, since only a run of all steps can tell what comes of that. */
function runDirectly({ parts }: Step, input: List): DirectOutcome | undefined {
  // Growing an array to hold a large list would take as long as the step does.
  const things = new Array<unknown>(parts.some(({ gives }) => gives === 'one') ? 1 : input.size);
  let size = 0;
  let isComplete = false;
  const end: Output<unknown> = Object.assign(new Subscription(), {
    next: (thing: unknown) => (isIterator(thing) ? end.unsubscribe() : (things[size++] = thing)),
    error: () => end.unsubscribe(),
    complete: () => {
      isComplete ||= !end.closed;
      end.unsubscribe();
    },
  });
  try {
    let start = end;
    for (const { kernelStage } of [...parts].reverse())
      if (kernelStage && !start.closed) start = link(kernelStage, start);
    for (const page of pagesOf(input)) feed(start, page);
    start.complete();
  } catch {
    end.unsubscribe();
  }
  things.length = size;
  return isComplete ? new DirectOutcome(FrozenList.of(things)) : undefined;
}

function feed(start: Output<unknown>, things: readonly unknown[]): void {
  const next: Next<unknown> = start.next;
  const { shortcut } = next;
  for (let i = 0; i < things.length && !start.closed; i++) pass(next, shortcut, things[i]);
}
