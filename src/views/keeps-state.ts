import { Observable, type OperatorFunction } from 'rxjs';
import { isFused } from '../core/kernel.js';

type Operator = OperatorFunction<unknown, unknown>;

/**
 * Whether an operator may make state for its callbacks each time it is applied, as
 * `(source) => { let total = 0; return source.pipe(map((n) => (total += n))); }` does. Views would share that state
 * among all runs and all keys, so such an operator must stay whole.
 */
export function keepsState(operator: Operator): boolean {
  const probe = new Probe();
  const result = operator(probe);
  if (sameStages(result, operator(new Observable()))) return false;
  const { piped } = probe;
  const declaresVariables = /\b(let|const|var)\b/.test(String(operator));
  return declaresVariables || piped?.result !== result || piped.operators.some(keepsState);
}

/** A source that notes what is piped to it. */
class Probe extends Observable<unknown> {
  piped: { readonly operators: Operator[]; readonly result: unknown } | undefined;

  override pipe(...operators: Operator[]): never {
    const result = super.pipe(...(operators as []));
    this.piped = { operators, result };
    return result as never;
  }
}

/** Stages that were made before the operator was applied can hold nothing of one application. */
function sameStages(a: Observable<unknown>, b: Observable<unknown>): boolean {
  for (; isFused(a) && isFused(b); a = a.upstream, b = b.upstream) if (a.stage !== b.stage) return false;
  return true;
}
