import { resultOf } from '../core/callback-stage.js';
import { pass } from '../core/shortcut.js';
import { createBlock, type Block, type Given, type Resolved, type Result } from './block.js';
import { readTable, unmatched } from './cases.js';
import { indexResults, readMatch } from './outcomes.js';
import type { AnyPair, Checked, KeyOf, Left, Match, Matching, Missing, Misspelt } from './table-types.js';
import type { NameOf, Pairs, Plain, Reaching, TargetOf, WhenWritten } from './table-types.js';

type Results<T, M> =
  | (Plain & { readonly [Name in NameOf<KeyOf<T, M>>]?: Result<Reaching<T, M, Name>> })
  | Pairs<T, KeyOf<T, M>, Result<T>>;

/**
 * A `switch` inside a pipe. For each value, it reads the property `match`, and emits the table's result for that case.
 * A result is a constant or a function of the value.
 *
 * Each function gets its own member of a discriminated union. With no fallback, a missing case is a compile error that
 * names it, and an `UnmatchedError` at run time. `match` may also be a function that picks the case.
 *
 * The keys of a plain object match strings, and the numbers and booleans that print so. The table may also be a `Map`
 * or a list of pairs, in which a key is any value or a predicate, and `null` is the default. The compiler neither
 * checks those for gaps nor narrows their values. Nor does it narrow values when `match` is a function.
 *
 * Outside a pipe, declare the variable as a `Block<Item, Result>`. `switchCase<Item>(…)` does not compile, because
 * TypeScript infers all type arguments or none.
 *
 * @emits For each value.
 * @holds Nothing.
 * @example
 * type Input = { type: 'click'; x: number } | { type: 'key'; code: string };
 * const inputs: Input[] = [{ type: 'click', x: 3 }, { type: 'key', code: 'a' }];
 * from(inputs).pipe(switchCase('type', { click: (e) => e.x, key: (e) => e.code })); // → 3, 'a'
 * of(200, 404).pipe(switchCase((status) => status < 400, { true: 'ok' }, 'failed')); // → 'ok', 'failed'
 */
export function switchCase<T, M extends Match<T>, Table extends Results<T, M>, const Pair extends AnyPair = never>(
  match: Matching<T, M>,
  table: Checked<Table, Pair, Misspelt<KeyOf<T, M>, Table> | Missing<KeyOf<T, M>, Table>>,
): Block<T, Resolved<TargetOf<Table>>>;
export function switchCase<
  T,
  M extends Match<T>,
  Table extends Results<T, M>,
  F extends Result<Left<T, M, Table>> = Result<Left<T, M, Table>>,
  const Pair extends AnyPair = never,
>(
  match: Matching<T, M>,
  table: Checked<Table, Pair, Misspelt<KeyOf<T, M>, Table>>,
  fallback: Given<F, Left<T, M, Table>>,
): Block<T, Resolved<TargetOf<Table> | F>>;
export function switchCase<T, K, Table, F = never>(
  ...args: WhenWritten<T, K, Table, Given<F, T>>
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
