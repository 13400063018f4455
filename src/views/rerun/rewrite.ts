import type { Observable } from 'rxjs';
import { isFused, operate, type Fused } from '../../core/kernel.js';
import type { Operator } from '../part.js';

/**
 * The operator, with some of this library's operators that it ends in replaced. `replace` is also told how many of
 * them come after the one that it is given.
 */
export function rewritten(
  operator: Operator,
  replace: (fused: Fused<unknown, unknown>, following: number) => Operator | undefined,
): Operator {
  return (source) => {
    const operators: Operator[] = [];
    let piped: Observable<unknown> = operator(source);
    for (; piped !== source && isFused(piped); piped = piped.upstream) {
      operators.push(replace(piped, operators.length) ?? operate(piped.stage, piped.traits));
    }
    return operators.reduceRight((upstream, next) => next(upstream), piped);
  };
}
