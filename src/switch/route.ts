import { identity, type OperatorFunction } from 'rxjs';
import { checkFunction } from '../core/arguments.js';
import { Branches } from '../core/branches.js';
import { operate } from '../core/kernel.js';
import type { Resolve } from './block.js';
import { CaseIndex, readTable, unmatched, type Case } from './cases.js';
import { readMatch } from './outcomes.js';
import type { Complete, KeyOf, Match, Member, NameOf, Pairs, Remaining, Spelt, TargetOf } from './table-types.js';

type ByMember<T, P extends keyof T> = {
  readonly [Name in NameOf<T[P]>]?: OperatorFunction<Member<T, P, Name>, unknown>;
};
type ByKey<T> = Readonly<Record<PropertyKey, OperatorFunction<T, unknown>>>;
export type OutputOf<Table> = Emitted<TargetOf<Table>>;
type Emitted<Operator> = Operator extends OperatorFunction<never, infer R> ? R : never;

/**
 * As `switchCase`, but each case is an operator, fed the items of that case. Branches keep state, may be
 * asynchronous, and complete in table order. When all have ended, the source is released.
 *
 * @emits What the branches emit, as they emit it.
 * @holds What the branches hold.
 * @example
 * of(1, 2, 3, 4).pipe(route((n) => n % 3, { 0: sum(), 1: sum() }, first())); // → 2, 3, 5
 */
export function route<
  T,
  M extends Match<T>,
  const Table extends Pairs<T, KeyOf<T, M>, OperatorFunction<T, unknown>>,
  F = never,
>(match: M, table: Table, fallback?: OperatorFunction<NoInfer<T>, F>): OperatorFunction<T, OutputOf<Table> | F>;
export function route<T, P extends keyof T, Table extends ByMember<T, P>>(
  name: P,
  table: Table & NoInfer<Complete<T[P], keyof Table>>,
): OperatorFunction<T, OutputOf<Table>>;
export function route<T, K, Table extends ByKey<T>>(
  match: (item: T) => K,
  table: Table & NoInfer<Complete<K, keyof Table>>,
): OperatorFunction<T, OutputOf<Table>>;
export function route<T, P extends keyof T, Table extends ByMember<T, P>, F>(
  name: P,
  table: Table & NoInfer<Spelt<T[P], keyof Table>>,
  fallback: OperatorFunction<NoInfer<Remaining<T, P, keyof Table>>, F>,
): OperatorFunction<T, OutputOf<Table> | F>;
export function route<T, K, Table extends ByKey<T>, F>(
  match: (item: T) => K,
  table: Table & NoInfer<Spelt<K, keyof Table>>,
  fallback: OperatorFunction<NoInfer<T>, F>,
): OperatorFunction<T, OutputOf<Table> | F>;
export function route(match: unknown, table: unknown, fallback?: unknown): OperatorFunction<unknown, unknown> {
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
