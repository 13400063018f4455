// Each control, step and select twice: as operators, and as plain code over an iterable. The plain code is lazy where
// the operator is, so that it reaches a throw exactly when a pipe would.
import * as rx from 'rxjs';
import * as k from '../../src/index.js';

export const POISON = 13;

/** A row's quantity, unless the row is poisoned. */
function risky({ qty }) {
  if (qty === POISON) throw new Error('poison');
  return qty;
}

const isMissing = (key) => key === null || key === undefined || Number.isNaN(key);

const where = (test) =>
  function* (rows) {
    for (const row of rows) if (test(row)) yield row;
  };

const each = (change) =>
  function* (rows) {
    for (const row of rows) yield change(row);
  };

const take = (count) =>
  function* (rows) {
    let taken = 0;
    for (const row of rows) {
      yield row;
      if (++taken === count) return;
    }
  };

const sortedBy =
  (key, sign = 1) =>
  (rows) => {
    const keyed = Array.from(rows, (row) => ({ row, key: key(row) }));
    const present = keyed.filter(({ key }) => !isMissing(key));
    present.sort((a, b) => sign * (Number(a.key > b.key) - Number(a.key < b.key)));
    return [...present, ...keyed.filter(({ key }) => isMissing(key))].map(({ row }) => row);
  };

const between = (key, { min, max, below }) =>
  where((row) => {
    const value = key(row);
    if (isMissing(value)) return [min, max, below].every(isMissing);
    return !(value < min) && !(value > max) && !(value >= below);
  });

function groupsOf(rows, key) {
  const groups = new Map();
  for (const row of rows) groups.set(key(row), [...(groups.get(key(row)) ?? []), row]);
  return [...groups];
}

const total = (rows, value) => Array.from(rows, value).reduce((a, b) => a + b, 0);
const price = (row) => row.price;
const shop = (row) => row.shop;
const qty = (row) => row.qty;
const doubled = (row) => ({ ...row, qty: row.qty * 2 });

/** Whole numbers from 0 to 9 become a control's values. Some ranges are open, and some are empty. */
const boundsOf = (n) => (n === 0 ? {} : n % 3 ? { min: n, below: 19 - n * (n % 2) * 2 } : { max: n * 2 });
const shopsOf = (n) => ['a', 'b', 'c', 'd'].filter((_, bit) => n & (1 << bit));
const COLUMNS = ['price', 'qty', 'shop'];

export const CONTROLS = {
  price: { make: k.inRange(price), toValue: boundsOf, plain: (bounds) => between(price, bounds) },
  risky: { make: k.inRange(risky), toValue: boundsOf, plain: (bounds) => between(risky, bounds) },
  shop: { make: k.oneOf(shop), toValue: shopsOf, plain: (shops) => where((row) => shops.includes(row.shop)) },
  riskyKeys: {
    make: k.oneOf((row) => risky(row) % 4),
    toValue: (n) => [n % 4, n % 3],
    plain: (keys) => where((row) => keys.includes(risky(row) % 4)),
  },
  most: { make: (n) => k.filter((row) => row.qty < n * 2), plain: (n) => where((row) => row.qty < n * 2) },
  riskyFilter: { make: (n) => k.filter((row) => risky(row) > n), plain: (n) => where((row) => risky(row) > n) },
  order: {
    make: (n) => k.sort((row) => row[COLUMNS[n % 3]], { reverse: n > 4 }),
    plain: (n) => sortedBy((row) => row[COLUMNS[n % 3]], n > 4 ? -1 : 1),
  },
  riskyOrder: {
    make: (n) => k.sort((row) => risky(row) % (n + 1)),
    plain: (n) => sortedBy((row) => risky(row) % (n + 1)),
  },
  // It is a different kind of control for different values.
  changeable: {
    make: (n) => [k.inRange(qty)({ min: n }), rx.pipe(k.oneOf(shop)(['a', 'b']), k.sort(qty)), k.first(n * 4)][n % 3],
    plain: (n) =>
      [between(qty, { min: n }), (rows) => sortedBy(qty)(where((row) => row.shop < 'c')(rows)), take(n * 4)][n % 3],
  },
  scale: { make: () => k.map(doubled), plain: () => each(doubled) },
};

export const STEPS = {
  filter: { operators: [k.filter((row) => row.id % 3)], plain: where((row) => row.id % 3) },
  sort: { operators: [k.sort(shop, { reverse: true })], plain: sortedBy(shop, -1) },
  first: { operators: [k.first(20)], plain: take(20) },
  map: { operators: [k.map(doubled)], plain: each(doubled) },
  unique: { operators: [k.unique(qty)], plain: (rows) => groupsOf(rows, qty).map(([, [first]]) => first) },
};

export const SELECTS = {
  all: { operators: [], plain: (rows) => rows },
  page: { operators: [k.slice(2, 7)], plain: (rows) => [...take(7)(rows)].slice(2) },
  last: { operators: [k.last(3)], plain: (rows) => [...rows].slice(-3) },
  top: {
    operators: [k.sort(price, { reverse: true }), k.first(4)],
    plain: (rows) => take(4)(sortedBy(price, -1)(rows)),
  },
  size: { operators: [k.size()], plain: (rows) => [total(rows, () => 1)] },
  riskySum: { operators: [k.sum(risky)], plain: (rows) => [total(rows, risky)] },
  riskyFirst: { operators: [k.map(risky), k.first(2)], plain: (rows) => take(2)(each(risky)(rows)) },
  bins: {
    operators: [k.histogram([0, 5, 10, 15], qty)],
    plain: ([...rows]) => [[0, 1, 2].map((bin) => rows.filter((row) => Math.floor(row.qty / 5) === bin).length)],
  },
  perShop: {
    operators: [k.perKey(shop, k.sum(qty))],
    plain: (rows) => groupsOf(rows, shop).map(([key, group]) => [key, total(group, qty)]),
  },
  topPerShop: {
    operators: [k.perKey(shop, rx.pipe(k.sort(qty), k.first(2)))],
    plain: (rows) =>
      groupsOf(rows, shop).flatMap(([key, group]) => Array.from(take(2)(sortedBy(qty)(group)), (row) => [key, row])),
  },
  tags: { operators: [k.attrs('tags'), k.merge()], plain: ([...rows]) => rows.flatMap((row) => row.tags) },
};

export function randomRow(random, id, mayBePoisoned) {
  const below = (limit) => Math.floor(random() * limit);
  const qty = below(20);
  return {
    id,
    price: [null, undefined, NaN][below(15)] ?? (below(8) ? below(20) : null),
    qty: qty === POISON && !mayBePoisoned ? 0 : qty,
    shop: 'abcd'[below(4)],
    tags: ['x', 'y', 'z'].slice(below(4)),
  };
}
