import { deepCopy } from '../../algorithms/deep-copy.js';
import { isAggregate } from '../../core/aggregate.js';
import { perThing } from '../../core/kernel.js';
import { compose, operatorStep, type Operator, type Step } from './step.js';

/** Adds operators to a list of steps. A link ends at each aggregate, which can then advance value by value. */
export function chain(last: Step | undefined, operators: readonly Operator[], copy: boolean): Step | undefined {
  let from = 0;
  do {
    const rest = operators.slice(from);
    const link = rest.slice(0, rest.findIndex(isAggregate) + 1 || undefined);
    last = operatorStep(last, compose(copy ? [copying(), ...link] : link), link.length);
    from += link.length;
  } while (from < operators.length);
  return last;
}

/** Copies each object once, so that things which were one object still are. */
function copying(): Operator {
  return perThing(({ next }) => {
    const copies = new WeakMap<object, object>();
    return (thing) => next(deepCopy(thing, copies));
  });
}
