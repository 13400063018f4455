import { checkFunction, type Callback } from '../core/arguments.js';
import { definitionOf, type Aggregate, type MarkedAggregate } from '../core/aggregate.js';
import type { Known } from '../core/overloads.js';
import { derive, type JoinOptions } from './derived/derived-subject.js';
import { GroupedRows } from './derived/grouped-rows.js';
import type { KnifeSubject } from './knife-subject.js';
import { storeOfArgument } from './subject-argument.js';

/** A row of `groupRows`: one group's key, and the aggregate's result for it. */
export interface GroupRow<Key, Value> {
  readonly key: Key;
  readonly value: Value;
}

/** A `KnifeSubject` whose steps give `T`. */
type SubjectOfThings<T> = Pick<KnifeSubject<unknown, T>, 'toArray'>;

/**
 * A live table with one row for each group of another subject's rows, such as each customer's total. Join it to the
 * parents with `leftJoin`; with `collect()` as the aggregate, they get their children's lists.
 *
 * It groups what a select of `source` sees, so controls and steps apply. Keys that are arrays or dates are compared by
 * value, and `value` is `undefined` where the aggregate has no result. A group with no rows is deleted, and the order of
 * groups is unspecified. A change costs the groups that it touches, and is published once. Other groups stay the same
 * objects, as does one whose result is the same number or string. In all else it is as a subject of `leftJoin`: it is
 * read-only, has its own controls and history, and fails if its source fails or a callback throws.
 *
 * @example
 * const orders = new KnifeSubject({ initial: [{ by: 'ann', price: 5 }, { by: 'ann', price: 7 }] });
 * groupRows(orders, (order) => order.by, sum((order) => order.price)).lookup('ann'); // → { key: 'ann', value: 12 }
 */
export function groupRows<T, Key, Value, Mark>(
  source: SubjectOfThings<T>,
  key: (thing: T) => Key,
  aggregate: MarkedAggregate<Known<T>, Value, Mark>,
  options?: JoinOptions,
): KnifeSubject<GroupRow<Key, [Mark] extends [true] ? Value : Value | undefined>>;
export function groupRows(source: unknown, key: Callback, aggregate: unknown, options?: JoinOptions): unknown {
  const store = storeOfArgument('groupRows', 'the source', source);
  checkFunction('groupRows', 'key', key);
  definitionOf('groupRows', aggregate as Aggregate<unknown, unknown>);
  const refusal = 'the rows of groupRows follow its source; change that';
  const grouped = new GroupedRows(store, key, aggregate as Aggregate<unknown, unknown>);
  return derive({ name: 'groupRows', isKeyed: true, refusal }, grouped, options);
}
