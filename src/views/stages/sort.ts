import { keepKey } from '../../algorithms/same-data.js';
import type { Callback } from '../../core/arguments.js';
import type { KeyOrder } from '../../core/key-order.js';
import { isMissing, kindOf } from '../../core/order.js';
import { derivedOrder, reversed, type Order } from '../rows/change.js';
import type { ValueColumn } from '../rows/columns.js';
import { CannotAnswer, type Plan, type Stage } from '../stage.js';
import { EachStage, type Give } from './each.js';

/** A sort is an order, not a list: it reads each row's key, and leaves sorting to whoever needs it. */
export function sortPlan(key: Callback | undefined, order: KeyOrder): Plan {
  return orderPlan(
    (recentKey) => sortKeyReader(key, order, recentKey),
    (keys, ties) => byKeys(keys, order, ties),
  );
}

/** Reads a key for each row, and orders the rows by those keys. A row with `NOTHING` for a key is left out. */
export function orderPlan(
  makeReadKey: (recentKey: () => unknown) => Give,
  orderBy: (keys: ValueColumn, ties: Order) => Order,
): Plan {
  return (input, arena) => {
    const readKey = makeReadKey(() => keys.results.recent());
    const keys: EachStage = new EachStage(input, arena, readKey);
    const orderAfter = derivedOrder((ties) => orderBy(keys.results, ties));
    const stage: Stage = {
      apply(change) {
        const { removed, added, order } = keys.apply(change);
        return { removed, added, order: orderAfter(order) };
      },
    };
    return { output: input, start: () => stage };
  };
}

export const reversePlan: Plan = (input) => {
  const orderAfter = derivedOrder(reversed);
  const stage: Stage = { apply: ({ removed, added, order }) => ({ removed, added, order: orderAfter(order) }) };
  return { output: input, start: () => stage };
};

/**
 * Gives each thing's key, or `undefined` for a missing one. Most keys will never be compared, so it also throws for a
 * key that might make the real sort fail. A comparer is tried on it and on `recentKey`, that of another row.
 */
export function sortKeyReader(keyOf: Callback | undefined, order: KeyOrder, recentKey: () => unknown): Give {
  const readKey = order.reader();
  const shape = new KeyShape();
  return (thing) => {
    const given = keyOf ? keyOf(thing) : thing;
    if (isMissing(given)) return undefined;
    const key = keepKey(readKey(given, 0));
    if (order.by !== 'comparer' && Array.isArray(key)) shape.check(key);
    else if (order.by !== 'rules') order.compare(recentKey() ?? key, key, 0);
    return key;
  };
}

const DEEPEST_KEY = 8;

/** The kind of value in each column of array keys. Keys that agree with it can all be compared. */
export class KeyShape {
  #kind: string | undefined;
  readonly #columns: KeyShape[] = [];

  /** Whether a key agrees with those before it. Later keys must then agree with this one too. */
  admits(key: unknown, depth = 0): boolean {
    if (isMissing(key)) return true;
    const kind = kindOf(key);
    this.#kind ??= kind;
    if (kind === undefined || kind !== this.#kind || depth > DEEPEST_KEY) return false;
    if (!Array.isArray(key)) return true;
    return key.every((element, column) => (this.#columns[column] ??= new KeyShape()).admits(element, depth + 1));
  }

  check(key: unknown): void {
    if (!this.admits(key)) throw new CannotAnswer('keys may not compare');
  }
}

/** The order of rows by the keys that `sortKeyReader` gave, with missing keys last. */
export function byKeys(keys: ValueColumn, order: KeyOrder, ties: Order): Order {
  const compare = order.by === 'rules' ? order.compare : evenHanded(order);
  const general: Order = (a, b) => {
    const first = keys.get(a);
    const second = keys.get(b);
    if (first !== undefined && second !== undefined) return compare(first, second, 0) || ties(a, b);
    return Number(first === undefined) - Number(second === undefined) || ties(a, b);
  };
  if (order.by !== 'rules') return general;
  const { sign } = order;
  // Each comparison of two strings reads both. In a scan for a page `a` mostly comes later, so `>` is tried first.
  const byText: Order = (a, b) => {
    const first = keys.get(sign > 0 ? a : b);
    const second = keys.get(sign > 0 ? b : a);
    if (typeof first !== 'string' || typeof second !== 'string') return general(a, b);
    return first > second ? 1 : first < second ? -1 : ties(a, b);
  };
  // Numbers are by far the commonest keys, and comparing them unboxed is several times faster.
  return (a, b) => {
    if (!keys.isNumber(a) || !keys.isNumber(b)) return byText(a, b);
    const first = keys.numberAt(a);
    const second = keys.numberAt(b);
    return first < second ? -sign : first > second ? sign : ties(a, b);
  };
}

/** A comparer such as `(a, b) => (a < b ? -1 : 1)` never says "equal", which ties need. Asking both ways does. */
function evenHanded({ compare, sign, by }: KeyOrder): KeyOrder['compare'] {
  return (a, b) => {
    try {
      const order = compare(a, b, 0);
      if (order === 0 || by === 'collator') return order;
      return sign * (Number(sign * compare(b, a, 0) < 0) - Number(sign * order < 0));
    } catch {
      throw new CannotAnswer('a comparer threw');
    }
  };
}
