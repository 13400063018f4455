import { isName } from '../algorithms/kinds.js';
import type { CallbackOutcome } from '../core/callback-stage.js';
import { badArgument } from '../core/errors.js';
import { outcomeOf, type Resolve } from './block.js';
import { CaseIndex, type Case } from './cases.js';

export function indexResults(cases: readonly Case[]): CaseIndex<CallbackOutcome> {
  return new CaseIndex(cases.map((one) => ({ ...one, target: outcomeOf(one.target) })));
}

/** The key function that `match` is or names. An item that is `null` or `undefined` has the key `undefined`. */
export function readMatch(operator: string, match: unknown): Resolve {
  if (typeof match === 'function') return match as Resolve;
  if (isName(match)) {
    return (item) => (item as Record<PropertyKey, unknown> | undefined)?.[match];
  }
  throw badArgument(operator, 'match', 'a function or a property name', match);
}
