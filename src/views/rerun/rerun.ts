import { isIterator } from '../../algorithms/kinds.js';
import { pagesOf, type Outcome } from '../list.js';
import { memosOf, valuesOf, type Query } from '../query.js';
import { partsOf, type Step } from '../step.js';
import { freshOperator, runOperator } from './run.js';
import { isVast } from './vast.js';

/**
 * Answers a query with the real operators, a step at a time. It goes on from the last step whose results have been
 * kept, and keeps those of each step that makes things.
 */
export function rerun(query: Query): Outcome {
  const { steps } = query;
  const memos = memosOf(query);
  const last = steps.length - 1;
  const canGoOnFrom = (index: number): boolean => {
    const { outcome } = memos[index];
    // A later step may stop short of what made a vast one fail.
    return outcome !== undefined && (index === last || !(outcome.failure || hasIterator(outcome)));
  };
  let done = last;
  while (done >= 0 && !canGoOnFrom(done)) done--;

  let outcome = (done < 0 ? undefined : memos[done].outcome) ?? { things: valuesOf(query.values) };
  for (let index = done + 1; index <= last; index++) {
    const step = steps[index];
    const output = index < last && step.parts.some(isVast) ? undefined : runSteps([step], outcome, query.exact);
    if (!output || (index < last && hasIterator(output))) {
      // What this step gives cannot be held for the next, so all the rest run as one.
      return (memos[last].outcome = runSteps(steps.slice(index), outcome, query.exact));
    }
    if (step.makesThings) memos[index].outcome = output;
    outcome = output;
  }
  return outcome;
}

export function runSteps(steps: readonly Step[], input: Outcome, exact: boolean): Outcome {
  return runOperator(freshOperator(partsOf(steps), exact), input);
}

/** An iterator is used up by its first reader, so each reader needs a run of its own. */
export function hasIterator({ things }: Outcome): boolean {
  for (const page of pagesOf(things)) if (page.some(isIterator)) return true;
  return false;
}
