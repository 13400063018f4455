import { identity, type OperatorFunction } from 'rxjs';
import { checkFunction } from '../core/arguments.js';
import { Branches } from '../core/branches.js';
import { operate } from '../core/kernel.js';
import type { Resolve } from './block.js';
import { CaseIndex, readTable, unmatched, type Case } from './cases.js';
import { readMatch } from './outcomes.js';
import type { AnyPair, Checked, KeyOf, Left, Match, Matching, Missing, Misspelt } from './table-types.js';
import type { NameOf, Pairs, Plain, Reaching, TargetOf, WhenWritten } from './table-types.js';

type Routes<T, M> =
  | (Plain & { readonly [Name in NameOf<KeyOf<T, M>>]?: OperatorFunction<Reaching<T, M, Name>, unknown> })
  | Pairs<T, KeyOf<T, M>, OperatorFunction<T, unknown>>;
export type OutputOf<Table> = Emitted<TargetOf<Table>>;
type Emitted<Operator> = Operator extends OperatorFunction<never, infer R> ? R : never;

/**
 * As `switchCase`, but each case is an operator, fed the items of that case. Branches keep state, may be
 * asynchronous, and complete in table order. When all have ended, the source is released.
 *
 * The source is subscribed once. A branch that ends early leaves the others running. An error in one releases the
 * source and every other branch.
 *
 * @emits What the branches emit, as they emit it.
 * @holds What the branches hold.
 * @example
 * of(1, 2, 3, 4).pipe(route((n) => n % 3, { 0: sum(), 1: sum() }, first())); // → 2, 3, 5
 */
export function route<T, M extends Match<T>, Table extends Routes<T, M>, const Pair extends AnyPair = never>(
  match: Matching<T, M>,
  table: Checked<Table, Pair, Misspelt<KeyOf<T, M>, Table> | Missing<KeyOf<T, M>, Table>>,
): OperatorFunction<T, OutputOf<Table>>;
export function route<T, M extends Match<T>, Table extends Routes<T, M>, F = never, const Pair extends AnyPair = never>(
  match: Matching<T, M>,
  table: Checked<Table, Pair, Misspelt<KeyOf<T, M>, Table>>,
  fallback: OperatorFunction<NoInfer<Left<T, M, Table>>, F> | (Table extends Iterable<unknown> ? undefined : never),
): OperatorFunction<T, OutputOf<Table> | F>;
export function route<T, K, Table, F = never>(
  ...args: WhenWritten<T, K, Table, OperatorFunction<T, F>>
): OperatorFunction<T, OutputOf<Table> | F>;
export function route(...[match, table, fallback]: unknown[]): OperatorFunction<unknown, unknown> {
  const cases = readTable('route', table);
  if (fallback !== undefined) cases.push({ target: fallback });
  return routing('route', readMatch('route', match), cases);
}

export function routing(name: string, keyOf: Resolve, cases: Case[]): OperatorFunction<unknown, unknown> {
  const routes = cases.map((one, place) => {
    checkFunction(name, `the operator of case ${place}`, one.target);
    return { ...one, target: { operator: one.target as OperatorFunction<unknown, unknown>, place } };
  });
  const lookup = new CaseIndex(routes);
  const reachable = lookup.reachable();
  return operate(
    (out) => {
      const branches = new Branches(name, out);
      const inlets = routes.map(({ target }) =>
        reachable.has(target) ? branches.open(target.operator, identity) : undefined,
      );
      branches.seal();
      let index = 0;
      return {
        next: (item) => {
          const key = keyOf(item);
          const found = lookup.find(key, item);
          if (!found) throw unmatched(name, key, item, index);
          index++;
          inlets[found.place]?.next(item);
        },
        complete: () => inlets.forEach((inlet) => inlet?.end()),
      };
    },
    { inner: routes.map(({ target }) => target.operator) },
  );
}
