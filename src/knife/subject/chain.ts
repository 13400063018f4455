import { defer, map, NEVER, type Observable } from 'rxjs';
import { deepCopy } from '../../algorithms/deep-copy.js';
import { isAggregate } from '../../core/aggregate.js';
import { isFused } from '../../core/kernel.js';
import { Cursor } from './cursor.js';
import { compose, OPERATORS_PER_STACK, runAfresh, type Operator, type Step } from './step.js';

/** Each operator deepens the call stack of a subscriber. */
const MOST_OPERATORS = 1000;

/** Adds operators to a list of steps. A link ends at each aggregate, which can then advance value by value. */
export function chain(last: Step | undefined, operators: readonly Operator[], copy: boolean): Step {
  if ((last?.count ?? 0) + operators.length > MOST_OPERATORS) {
    throw new RangeError(`KnifeSubject: more than ${MOST_OPERATORS} steps`);
  }
  do {
    const size = operators.slice(0, OPERATORS_PER_STACK).findIndex(isAggregate) + 1 || OPERATORS_PER_STACK;
    last = link(last, operators.slice(0, size), copy);
    operators = operators.slice(size);
  } while (operators.length > 0);
  return last;
}

/** A step that advances value by value if its operators allow it, and otherwise runs them afresh. */
function link(parent: Step | undefined, operators: Operator[], copy: boolean): Step {
  let advances = true;
  let most: number | undefined;
  const end = compose(operators)(NEVER);
  let source = end;
  for (; isFused(source); source = source.upstream) {
    const { perThing, role, vast } = source.traits;
    advances &&= perThing || (source === end && role?.kind === 'aggregate');
    most ??= vast;
  }
  advances &&= source === NEVER;

  const operator = compose(copy ? [copying, ...operators] : operators);
  let cursor: Cursor | undefined;
  const run: Step['run'] = (input, limit) => {
    if (!advances) return runAfresh(operator, input, limit);
    return cursor?.advance(input) ?? (cursor = new Cursor(operator)).advance(input);
  };
  return { parent, operator, most, run, count: (parent?.count ?? 0) + operators.length };
}

/** Copies each object once, so that things which were one object still are. */
function copying(source: Observable<unknown>): Observable<unknown> {
  return defer(() => {
    const copies = new WeakMap<object, object>();
    return source.pipe(map((thing) => deepCopy(thing, copies)));
  });
}
