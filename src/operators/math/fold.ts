import { identity } from 'rxjs';
import { Folding } from '../../algorithms/statistics/folding.js';
import { aggregate, readAll, type Aggregate, type DefiniteAggregate } from '../../core/aggregate.js';
import { checkFunction, readOptions, refuseExtra } from '../../core/arguments.js';

export interface FoldOptions<T, S, R = S> {
  /** The state of no things. Merging it with another state must give that other. */
  readonly initial: () => S;
  /** A new state that has the thing too. It must change neither argument. */
  readonly add: (state: S, thing: T) => S;
  /** A new state that has the things of both. It must change neither argument. */
  readonly merge: (earlier: S, later: S) => S;
  /** The result for a state. By default the state itself. */
  readonly result?: (state: S) => R;
}

/**
 * An aggregate of your own. Since its states merge, it works in every window and as a partial.
 *
 * @emits On completion; the result of `initial()` for no things.
 * @holds One state.
 * @example
 * const product = fold({ initial: () => 1, add: (p, n: number) => p * n, merge: (a, b) => a * b });
 * of(2, 3, 4).pipe(moving(2, product)); // → 2, 6, 12
 */
export function fold<T, S>(options: FoldOptions<T, S> & { readonly result?: undefined }): DefiniteAggregate<T, S>;
export function fold<T, S, R = S>(options: FoldOptions<T, S, R>): DefiniteAggregate<T, R>;
export function fold(options: unknown, ...extra: unknown[]): Aggregate<unknown, unknown> {
  refuseExtra('fold', extra);
  const checks = { initial: checkFunction, add: checkFunction, merge: checkFunction, result: checkFunction };
  const given = readOptions<FoldOptions<unknown, unknown>>('fold', options, checks);
  for (const name of ['initial', 'add', 'merge'] as const) checkFunction('fold', name, given[name]);
  const rules = { ...given, result: given.result ?? identity };
  return aggregate({ kind: 'fold', read: readAll<unknown, unknown>(identity), create: () => new Folding(rules) });
}
