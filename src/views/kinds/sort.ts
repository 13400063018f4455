import { keepKey } from '../../algorithms/same-data.js';
import type { Callback } from '../../core/arguments.js';
import { compareKeys, isMissing, keyReader } from '../../core/order.js';
import type { Entry } from '../things.js';
import { chained, type StartView } from '../view.js';
import { eachView } from './each.js';
import { reorderView } from './reorder.js';

/** An entry of a sorted list. It is its own place, so a comparison finds the key without a jump through memory. */
class Sorted implements Entry {
  readonly thing: unknown;
  readonly place = this;

  constructor(
    /** `undefined` if it is missing. */
    readonly key: unknown,
    /** The entry before the sort, whose order keeps ties stable. */
    readonly unsorted: Entry,
  ) {
    this.thing = unsorted.thing;
  }
}

// The errors of a view are never shown, so they need neither a name nor an index.
const UNSEEN = '';

export function sortView(keyOf: Callback | undefined, reverse?: boolean, compare?: Callback): StartView {
  const sign = reverse ? -1 : 1;
  const byKey = compare ? evenHanded(compare) : compareCheckedKeys;

  const keying = eachView(() => {
    const readKey = keyReader(UNSEEN);
    return (thing, entry): Entry => {
      const given = keyOf ? keyOf(thing) : thing;
      const key = isMissing(given) ? undefined : keepKey(compare ? given : readKey(given, 0));
      return new Sorted(key, entry);
    };
  });
  const ordering = reorderView(
    (input) => (first, second) => {
      const a = first.place as Sorted;
      const b = second.place as Sorted;
      if (a.key !== undefined && b.key !== undefined)
        return sign * byKey(a.key, b.key) || input(a.unsorted, b.unsorted);
      return Number(a.key === undefined) - Number(b.key === undefined) || input(a.unsorted, b.unsorted);
    },
    ({ thing }) => thing as Entry,
  );
  return chained(keying, ordering);
}

export function compareCheckedKeys(a: unknown, b: unknown): number {
  // Numbers are by far the commonest keys, and a comparison that sees nothing else is several times faster.
  if (typeof a === 'number' && typeof b === 'number') return a < b ? -1 : a > b ? 1 : 0;
  return compareKeys(UNSEEN, a, b, 0);
}

/** A comparer such as `(a, b) => (a < b ? -1 : 1)` never says "equal", which a search needs. Asking both ways does. */
function evenHanded(compare: Callback): (a: unknown, b: unknown) => number {
  const precedes = (a: unknown, b: unknown): number => {
    const order = compare(a, b);
    if (typeof order !== 'number') throw new TypeError('compare gave no number');
    return Number(order < 0);
  };
  return (a, b) => precedes(b, a) - precedes(a, b);
}
