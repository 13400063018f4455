import { isName } from '../algorithms/kinds.js';
import { badArgument } from '../core/errors.js';
import { functionOf, type Resolve } from './block.js';
import { CaseIndex, type Case } from './cases.js';

/** A result, sorted once into function or constant so that no item pays for asking. */
export interface Outcome {
  readonly fn: Resolve | undefined;
  readonly constant: unknown;
}

export function indexResults(cases: readonly Case[]): CaseIndex<Outcome> {
  return new CaseIndex(cases.map((one) => ({ ...one, target: { fn: functionOf(one.target), constant: one.target } })));
}

export function resultOf({ fn, constant }: Outcome, item: unknown): unknown {
  return fn ? fn(item) : constant;
}

/** The key function that `match` is or names. An item that is `null` or `undefined` has the key `undefined`. */
export function readMatch(operator: string, match: unknown): Resolve {
  if (typeof match === 'function') return match as Resolve;
  if (isName(match)) {
    return (item) => (item as Record<PropertyKey, unknown> | undefined)?.[match];
  }
  throw badArgument(operator, 'match', 'a function or a property name', match);
}
