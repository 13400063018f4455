// What the history costs, and that no cost outlives its cause. Each peer is the library itself without that cause.
import * as k from 'rxjs-knife';
import { dice, idOf, latestOf, orderOf, ordersOf, perEvent, priceOf, ROWS } from '../orders.js';

const EDITS = 20_000;
const OUTSIDE = { undoable: false };

const tableOf = (initial, options) => new k.KnifeSubject({ key: idOf, snapshots: 100, initial, ...options });

function input() {
  const roll = dice(11);
  return { rows: ordersOf(), events: Array.from({ length: EDITS }, () => orderOf(roll(ROWS), roll)) };
}

/** `edit` is given the table, and gives what to do with each event. The first edit pays for the reorder, and is not timed. */
function afterReorder(name, edit) {
  const side = (arrange) =>
    perEvent(EDITS, ({ rows, events }) => {
      const table = tableOf(rows, { equals: true }).replaceAll(arrange([...rows]));
      const apply = edit(table);
      apply({ ...events[0], price: -1 });
      return { apply, answer: latestOf(table.select(k.sum(priceOf))) };
    });
  return {
    name: `${name}, after replaceAll has reversed 100,000 rows`,
    input,
    ours: side((rows) => rows.reverse()),
    peers: [['with no reorder', side((rows) => rows), 0.2]],
  };
}

const saving = (hasOutsideChange) => ({
  prepare({ rows, events }) {
    const table = tableOf(rows, { snapshots: 5000 });
    for (const row of events.slice(0, 5000)) table.next(row);
    if (hasOutsideChange) table.batch(() => table.delete(-1), OUTSIDE);
    return table;
  },
  run: (table) => table.save().states.length,
  count: 1,
});

/** Each order belongs to one of so many customers. */
function parentsRow(parents) {
  const side = (totalOf) =>
    perEvent(EDITS, ({ rows }) => {
      const orders = tableOf(rows);
      const customers = tableOf(Array.from({ length: parents }, (_, id) => ({ id })));
      const total = totalOf(orders, customers, (order) => order.id % parents);
      return { apply: (order) => orders.next(order), answer: latestOf(total.select(k.sum())) };
    });
  const grouped = (orders, customers, customerOf) =>
    k.leftJoin(customers, k.groupRows(orders, customerOf, k.sum(priceOf)), idOf, (_, group) => group?.value ?? 0);
  return {
    name: `a child's edit through groupRows and leftJoin to a sum, with ${parents.toLocaleString('en')} parents`,
    input,
    ours: side(grouped),
    peers: [
      [
        "a join's update",
        side((orders, customers, customerOf) => k.leftJoin(orders, customers, customerOf, priceOf)),
        0.333,
      ],
    ],
  };
}

export default [
  afterReorder('an outside edit', (table) => (row) => table.batch(() => table.next(row), OUTSIDE)),
  afterReorder('an edit under atBaseline$', (table) => {
    table.atBaseline$.subscribe();
    return (row) => table.next(row);
  }),
  {
    name: 'save with 5,000 undo steps, after an outside change',
    input,
    ours: saving(true),
    peers: [['with none', saving(false), 0.2]],
  },
  parentsRow(1000),
  parentsRow(ROWS),
];

export const MEMORY = {
  '500,000 outside rows of 1 kB, of which all but 1,000 have expired': {
    run() {
      let time = 0;
      const table = tableOf([], { windowTime: 1000, scheduler: { now: () => time, schedule() {} } });
      for (; time < 500_000; time++) {
        table.batch(() => table.next({ id: time, samples: new Array(125).fill(0.5) }), OUTSIDE);
        if (table.canUndo) throw new Error('an outside change cannot be undone');
      }
      return table;
    },
  },
};
