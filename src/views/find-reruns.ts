import type { OperatorFunction } from 'rxjs';
import { compile } from './compile.js';
import type { Operator } from './part.js';

/** An argument of a select that is run afresh, and why. */
export interface Rerun {
  /** Its position among the arguments, from 0. */
  readonly index: number;
  readonly reason: string;
}

/**
 * Which of these operators a select would run afresh when a row leaves. None means that all stay current, unless the
 * subject has `copy`. It names the causes: an operator that is run afresh only along with one of them is not listed.
 *
 * @example
 * findReruns(sort(), shuffle(), sum()); // → [{ index: 1, reason: 'no stage keeps it current' }]
 */
export function findReruns(...operators: OperatorFunction<never, unknown>[]): Rerun[] {
  return operators.flatMap((operator, index) => {
    const reason = compile(operator as Operator).find((part) => part.rerunReason)?.rerunReason;
    return reason === undefined ? [] : [{ index, reason }];
  });
}
