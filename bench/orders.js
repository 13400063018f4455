// The table of orders that the benchmarks of views share, and how they are raced.

export const ROWS = 100_000;
export const CUSTOMERS = 1000;
export const TOP_PRICE = 25_000;

/** Seeded whole numbers below a limit. */
export function dice(seed) {
  return (limit) => (seed = (seed * 16807) % 2147483647) % limit;
}

/** Prices are quarters, so that every side's sums are exact. `delay` has many ties, and the two ranks have none. */
export function orderOf(id, roll) {
  return {
    id,
    shop: roll(20),
    customer: roll(CUSTOMERS),
    price: roll(4 * TOP_PRICE) / 4,
    quantity: roll(100),
    delay: roll(100),
    rank: roll(1e9) * 1e6 + id,
    otherRank: roll(1e9) * 1e6 + id,
  };
}

export function ordersOf(count = ROWS) {
  const roll = dice(7);
  return Array.from({ length: count }, (_, id) => orderOf(id, roll));
}

export const idOf = (row) => row.id;
export const priceOf = (order) => order.price;
export const shopOf = (order) => order.shop;
export const isDear = (order) => order.price >= TOP_PRICE / 2;

/** Pairs of a key and a total, in the order of their keys. */
export const byKey = (pairs) => [...pairs].sort(([a], [b]) => a - b);

/**
 * One side of a race over events. `open(input)` builds an app and gives its `apply(event)` and its `answer()`. The time
 * is for one of `count` events, which `input.events` holds.
 */
export function perEvent(count, open) {
  return {
    count,
    prepare: (input) => ({ ...open(input), events: input.events }),
    run({ apply, answer, events }) {
      for (let n = 0; n < count; n++) apply(events[n]);
      return answer();
    },
  };
}

/** A function that gives the latest value of an observable. */
export function latestOf(observable) {
  let latest;
  observable.subscribe((value) => (latest = value));
  return () => latest;
}
