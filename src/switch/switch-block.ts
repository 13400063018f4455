import { checkFunction } from '../core/arguments.js';
import { resultOf, type CallbackOutcome } from '../core/callback-stage.js';
import { pass } from '../core/shortcut.js';
import { createBlock, type Block, type Given, type Resolve, type Resolved, type Result } from './block.js';
import { caseFor, readTable, type Case, type CaseIndex } from './cases.js';
import { indexResults } from './outcomes.js';
import type { Pairs, TargetOf, When } from './table-types.js';

/**
 * A block for items `T` with keys `K`. Its cases give `R` and its default gives `Rest`. `Own` says that the key is the
 * item itself, so that a type guard on one narrows the other.
 */
export interface SwitchBlock<T, K = T, R = never, Rest = undefined, Own extends boolean = false> extends Block<
  T,
  R | Rest
> {
  /** A new block with a case for the keys that pass a type guard. */
  case<S extends K, G extends Result<Own extends true ? S : T>>(
    guard: (key: K, item: T) => key is S,
    result: Given<G, Own extends true ? S : T>,
  ): SwitchBlock<T, K, R | Resolved<G>, Rest, Own>;
  /** A new block with a case for one value of the key, or for a predicate. Values are tried first. */
  case<G extends Result<T>>(when: When<T, K>, result: Given<G, T>): SwitchBlock<T, K, R | Resolved<G>, Rest, Own>;
  /** A new block with the cases of a `Map`, a list of pairs or a plain object. */
  cases<const Table extends Pairs<T, K, Result<T>> | Readonly<Record<string, Result<T>>>>(
    table: Table,
  ): SwitchBlock<T, K, R | Resolved<TargetOf<Table>>, HasDefault<Table> extends true ? never : Rest, Own>;
  /** A new block with this result for the items that no case matches. */
  default<G extends Result<T>>(result: Given<G, T>): SwitchBlock<T, K, R, Resolved<G>, Own>;
}

type HasDefault<Table> =
  Table extends ReadonlyArray<infer Pair>
    ? [Extract<Pair, readonly [null, unknown]>] extends [never]
      ? false
      : true
    : false;

/** The cases of a block, latest first. Blocks share their earlier cases, so adding one is O(1). */
interface Added {
  readonly cases: readonly Case[];
  readonly earlier: Added | undefined;
}

/**
 * A block whose key is `match(item)`, or the item. Add cases with `case`, `cases` and `default`; each gives a new
 * block. Value cases are tried first, in O(1), then predicates in order. With no default the rest give `undefined`.
 *
 * A later case for the same value replaces the earlier one. A predicate gets `(key, item)`, and a result gets the item
 * alone. To give a function as a result, wrap it: `() => fn`.
 *
 * @emits For each item.
 * @holds Nothing.
 * @example
 * const words = switchBlock<number>().case(1, 'one').case((n) => n > 9, 'many').default((n) => `${n}`);
 * of(1, 5, 50).pipe(words); // → 'one', '5', 'many'
 * words.resolve(1); // → 'one'
 */
export function switchBlock<T>(): SwitchBlock<T, T, never, undefined, true>;
export function switchBlock<T, K = unknown>(match: (item: T) => K): SwitchBlock<T, K>;
export function switchBlock(match?: Resolve): unknown {
  if (match !== undefined) checkFunction('switchBlock', 'match', match);
  return blockOf(match, undefined);
}

function blockOf(match: Resolve | undefined, added: Added | undefined): unknown {
  let index: CaseIndex<CallbackOutcome> | undefined;
  const add = (cases: Case[]): unknown => blockOf(match, { cases, earlier: added });
  return createBlock(
    (next) => {
      const cases = (index ??= indexResults(inOrder(added)));
      const { shortcut } = next;
      return (item) => {
        const outcome = cases.find(match !== undefined ? match(item) : item, item);
        return pass(next, shortcut, outcome && resultOf(outcome, item));
      };
    },
    {
      case: (when: unknown, result: unknown) => add([caseFor(when, result)]),
      cases: (table: unknown) => add(readTable('cases', table)),
      default: (result: unknown) => add([{ target: result }]),
    },
  );
}

function inOrder(added: Added | undefined): Case[] {
  const groups: (readonly Case[])[] = [];
  for (; added; added = added.earlier) groups.push(added.cases);
  return groups.reverse().flat();
}
