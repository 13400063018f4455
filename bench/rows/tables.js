// What it costs to load a table with keys, and to update one of its rows under a view or a join.
import crossfilter from 'crossfilter2';
import * as k from 'rxjs-knife';
import {
  byKey,
  CUSTOMERS,
  dice,
  idOf,
  isDear,
  latestOf,
  orderOf,
  ordersOf,
  perEvent,
  priceOf,
  ROWS,
  shopOf,
} from '../orders.js';
import * as zero from '../peers/zero.js';
import { MILLION } from '../support.js';

const UPDATES = 50_000;

const tableOf = (initial, options) => new k.KnifeSubject({ rewind: 'steps', key: idOf, initial, ...options });

/** Each gives a function that reads what the view shows. */
const VIEWS = {
  filteredSum: (table) => latestOf(table.select(k.filter(isDear), k.sum(priceOf))),
  topTen(table) {
    const latest = latestOf(table.selectAll(k.sort(priceOf, { reverse: true }), k.first(10)));
    return () => latest().map(priceOf);
  },
  sumPerShop(table) {
    const latest = latestOf(table.selectAll(k.perKey(shopOf, k.sum(priceOf))));
    return () => byKey(latest());
  },
};

function updatesOf(count, size, make) {
  const roll = dice(11);
  return Array.from({ length: count }, () => make(roll(size), roll));
}

function updateRow(name, view, target) {
  const open = ({ rows }) => {
    const table = tableOf(rows);
    return { apply: (order) => table.next(order), answer: VIEWS[view](table) };
  };
  return {
    name: `an update by key, then ${name}`,
    input: async () => ({ zero: await zero.loadZero(), rows: ordersOf(), events: updatesOf(UPDATES, ROWS, orderOf) }),
    ours: perEvent(UPDATES, open),
    peers: [['Zero', perEvent(UPDATES, zero[view]), target]],
  };
}

const customerOf = (id, roll) => ({ id, region: roll(10) });

function sumPerRegion({ rows, customers, changed }) {
  const tables = { orders: tableOf(rows), customers: tableOf(customers) };
  const joined = k.leftJoin(
    tables.orders,
    tables.customers,
    (order) => order.customer,
    (order, buyer) => ({ order, buyer }),
  );
  const latest = latestOf(
    joined.selectAll(
      k.perKey(
        ({ buyer }) => buyer.region,
        k.sum(({ order }) => order.price),
      ),
    ),
  );
  return { apply: (row) => tables[changed].next(row), answer: () => byKey(latest()) };
}

function joinRow(name, changed, events, target) {
  const count = changed === 'orders' ? UPDATES : 1000;
  const customers = (roll) => Array.from({ length: CUSTOMERS }, (_, id) => customerOf(id, roll));
  return {
    name: `a join with 1,000 customers: ${name}, then sums per region`,
    input: async () => ({
      zero: await zero.loadZero(),
      rows: ordersOf(),
      customers: customers(dice(3)),
      changed,
      events: events(count),
    }),
    ours: perEvent(count, sumPerRegion),
    peers: [['Zero', perEvent(count, zero.sumPerRegion), target]],
  };
}

/** A table under all three views. */
function load(rows) {
  const table = tableOf(rows);
  return { table, reads: Object.values(VIEWS).map((view) => view(table)) };
}

function loadCrossfilter(rows) {
  const facts = crossfilter(rows);
  const dear = facts.groupAll().reduceSum((order) => (isDear(order) ? order.price : 0));
  const byPrice = facts.dimension(priceOf);
  const perShop = facts.dimension(shopOf).group().reduceSum(priceOf);
  const reads = [
    dear.value,
    () => byPrice.top(10).map(priceOf),
    () => perShop.all().map(({ key, value }) => [key, value]),
  ];
  return { facts, reads };
}

const readAll = ({ reads }) => reads.map((read) => read());

function loadRow(name, input, target) {
  const peers = [['crossfilter2', (rows) => readAll(loadCrossfilter(rows)), target]];
  return { name, input, ours: (rows) => readAll(load(rows)), peers };
}

/** Ids that count from 0 index an array, and any others need a `Map`. crossfilter has no keys, so it pays for neither. */
const withTextIds = (rows) => rows.map((row) => ({ ...row, id: `o-${row.id}` }));

/** An editor with 10,000 rows, and as many undo steps as it holds. */
function editor(rows) {
  const table = tableOf(rows, { rewind: 'all', snapshots: 100 });
  for (const row of rows.slice(0, 100)) table.next({ ...row, price: 0 });
  return table;
}

const editing = (options) => (input) => {
  const table = editor(input.rows);
  return { apply: (row) => table.batch(() => table.next(row), options), answer: VIEWS.filteredSum(table) };
};

export default [
  updateRow('a filtered sum', 'filteredSum', 1),
  updateRow('a top ten', 'topTen', 1.5),
  updateRow('sums per key', 'sumPerShop', 1),
  joinRow("an order's update", 'orders', (count) => updatesOf(count, ROWS, orderOf), 1),
  joinRow("a customer's update", 'customers', (count) => updatesOf(count, CUSTOMERS, customerOf), 0.25),
  loadRow('loading 1M rows under those three views', () => ordersOf(MILLION), 0.9),
  loadRow('the same load, with strings for keys', () => withTextIds(ordersOf(MILLION))),
  {
    name: 'an outside edit of 10,000 rows, with 100 undo steps held',
    input: () => ({ rows: ordersOf(10_000), events: updatesOf(UPDATES, 10_000, orderOf) }),
    ours: perEvent(UPDATES, editing({ undoable: false })),
    peers: [['our ordinary edit', perEvent(UPDATES, editing({})), 0.2]],
  },
];

export const BYTES = {
  'a table with keys, under three views': {
    input: ordersOf,
    ours: load,
    peer: ['crossfilter2', loadCrossfilter],
    most: 180,
  },
  'the same table, with strings for keys': {
    input: () => withTextIds(ordersOf()),
    ours: load,
    peer: ['crossfilter2', loadCrossfilter],
    most: 225,
  },
};

export const MEMORY = {
  '100,000 outside edits of 10,000 rows, with 100 undo steps held': {
    heap: 128,
    run() {
      const { apply, answer } = editing({ undoable: false })({ rows: ordersOf(10_000) });
      const roll = dice(5);
      for (let n = 0; n < 100_000; n++) apply(orderOf(roll(10_000), roll));
      return [apply, answer];
    },
  },
};
