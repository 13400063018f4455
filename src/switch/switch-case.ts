import { resultOf } from '../core/callback-stage.js';
import { pass } from '../core/shortcut.js';
import { createBlock, type Block, type Given, type Resolved, type Result } from './block.js';
import { readTable, unmatched } from './cases.js';
import { indexResults, readMatch } from './outcomes.js';
import type { Complete, KeyOf, Match, Member, NameOf, Pairs, Remaining, Spelt, TargetOf } from './table-types.js';

type ByMember<T, P extends keyof T> = { readonly [Name in NameOf<T[P]>]?: Result<Member<T, P, Name>> };
type ByKey<T, K> = { readonly [Name in NameOf<K>]?: Result<T> };

/**
 * A block from a table, fully inferred inside `pipe`. `match` is a function or a property name; with a name, each
 * result gets its own member of a discriminated union. With no fallback, a missing case is a compile error that names
 * it, and an `UnmatchedError` at run time.
 *
 * @emits For each item.
 * @holds Nothing.
 * @example
 * type Input = { type: 'click'; x: number } | { type: 'key'; code: string };
 * const inputs: Input[] = [{ type: 'click', x: 3 }, { type: 'key', code: 'a' }];
 * from(inputs).pipe(switchCase('type', { click: (e) => e.x, key: (e) => e.code })); // → 3, 'a'
 * of(200, 404).pipe(switchCase((status) => status < 400, { true: 'ok' }, 'failed')); // → 'ok', 'failed'
 */
export function switchCase<
  T,
  M extends Match<T>,
  const Table extends Pairs<T, KeyOf<T, M>, Result<T>>,
  F extends Result<T> = never,
>(match: M, table: Table, fallback?: Given<F, T>): Block<T, Resolved<TargetOf<Table> | F>>;
export function switchCase<T, P extends keyof T, Table extends ByMember<T, P>>(
  name: P,
  table: Table & NoInfer<Complete<T[P], keyof Table>>,
): Block<T, Resolved<TargetOf<Table>>>;
export function switchCase<T, K, Table extends ByKey<T, K>>(
  match: (item: T) => K,
  table: Table & NoInfer<Complete<K, keyof Table>>,
): Block<T, Resolved<TargetOf<Table>>>;
export function switchCase<
  T,
  P extends keyof T,
  Table extends ByMember<T, P>,
  F extends Result<Remaining<T, P, keyof Table>>,
>(
  name: P,
  table: Table & NoInfer<Spelt<T[P], keyof Table>>,
  fallback: Given<F, Remaining<T, P, keyof Table>>,
): Block<T, Resolved<TargetOf<Table> | F>>;
export function switchCase<T, K, Table extends ByKey<T, K>, F extends Result<T>>(
  match: (item: T) => K,
  table: Table & NoInfer<Spelt<K, keyof Table>>,
  fallback: Given<F, T>,
): Block<T, Resolved<TargetOf<Table> | F>>;
export function switchCase(match: unknown, table: unknown, ...fallback: unknown[]): unknown {
  const keyOf = readMatch('switchCase', match);
  const cases = indexResults([...readTable('switchCase', table), ...fallback.map((target) => ({ target }))]);
  return createBlock((next, streaming) => {
    const { shortcut } = next;
    let index = -1;
    return (item) => {
      index++;
      const key = keyOf(item);
      const outcome = cases.find(key, item);
      if (!outcome) throw unmatched('switchCase', key, item, streaming ? index : undefined);
      return pass(next, shortcut, resultOf(outcome, item));
    };
  }, {});
}
