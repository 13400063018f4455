import { compose, runAfresh, type Step } from './step.js';
import type { Outcome, Things } from './things.js';

/** A vast step that gives more than this is not held; the steps after it draw from it only what they want. */
const WORTH_HOLDING = 10_000;

/** What a list of steps gives for these values. Each step's outcome is kept, so none runs twice for the same values. */
export function evaluate(values: Things, last: Step | undefined): Outcome {
  const todo: Step[] = [];
  let outcome: Outcome | undefined;
  for (let step = last; step && !(outcome = values.known?.get(step)); step = step.parent) todo.push(step);
  outcome ??= { things: values };

  for (let step; (step = todo.pop());) {
    const { most } = step;
    let next = step.run(outcome, most && todo.length > 0 ? WORTH_HOLDING : most);
    if (!next && todo.length > 0) {
      next = runAfresh(compose([step, ...todo.splice(0).reverse()].map(({ operator }) => operator)), outcome, most);
      step = last as Step;
    }
    outcome = next ?? { things: values, failure: { error: new RangeError('KnifeSubject: a step never ends') } };
    (values.known ??= new WeakMap()).set(step, outcome);
  }
  return outcome;
}
