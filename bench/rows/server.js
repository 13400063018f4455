// What `syncRows` adds to an edit and to a poll, on a table of 100,000 rows with 100 undo steps held.
import * as rx from 'rxjs';
import * as k from 'rxjs-knife';
import { dice, idOf, isDear, latestOf, ordersOf, perEvent, priceOf, ROWS, TOP_PRICE } from '../orders.js';
import { MILLION } from '../support.js';

const EDITS = 10_000;
const UNDO_STEPS = 100;

const revisedOrders = (count) => ordersOf(count).map((order) => Object.assign(order, { rev: 1 }));
const version = (order) => order.rev;
/** The server answers at once, so that only the client's work is timed. */
const write = ({ after }) => rx.of({ ...after, rev: after.rev + 1 });

const liveTotal = (table) => latestOf(table.select(k.filter(isDear), k.sum(priceOf)));
const noSubscriber = (table) => () => table.lookup(0).price;

/** A table with as many undo steps as it holds. `watch` gives the function that reads its answer. */
function editor(rows, watch = liveTotal) {
  const table = new k.KnifeSubject({ key: idOf, equals: true, snapshots: UNDO_STEPS, initial: rows });
  for (const { id } of rows.slice(0, UNDO_STEPS)) table.patch(id, { quantity: -1 });
  return { table, answer: watch(table) };
}

function editsOf(count, keys) {
  const roll = dice(11);
  return Array.from({ length: count }, () => ({ id: roll(keys), price: roll(4 * TOP_PRICE) / 4 }));
}

function editing(watch, connect) {
  return perEvent(EDITS, ({ rows }) => {
    const { table, answer } = editor(rows, watch);
    connect(table);
    return { apply: ({ id, price }) => table.patch(id, { price }), answer };
  });
}

/** `pollerOf` gives the function that takes a list. Its rows are new objects, as from `JSON.parse`. */
function polling(pollerOf) {
  return {
    prepare(rows) {
      const { table, answer } = editor(rows);
      return { poll: pollerOf(table), list: table.values().map((row) => ({ ...row })), table, answer };
    },
    run({ poll, list, table, answer }) {
      poll(list);
      return [answer(), table.undoLabels.length];
    },
  };
}

function refreshRow(name, options) {
  const refresher = (table) => {
    const server = k.syncRows(table, { write, ...options });
    return (list) => server.refresh(() => rx.of(list)).subscribe();
  };
  return {
    name: `syncRows: a refresh of 100,000 rows in which nothing changed, ${name}`,
    input: () => revisedOrders(ROWS),
    ours: polling(refresher),
    peers: [['our replaceAll with equals', polling((table) => (list) => table.replaceAll(list)), 0.33]],
  };
}

function editRow(name, watch) {
  return {
    name: `syncRows: an edit with its reply, of 100,000 rows with 100 undo steps held, ${name}`,
    input: () => ({ rows: revisedOrders(ROWS), events: editsOf(EDITS, ROWS) }),
    ours: editing(watch, (table) => k.syncRows(table, { write, version })),
    peers: [['our ordinary edit', editing(watch, () => {}), 0.2]],
  };
}

export default [
  editRow('under a live sum', liveTotal),
  editRow('with no subscriber', noSubscriber),
  refreshRow('with version', { version }),
  refreshRow('with no version', {}),
];

export const MEMORY = {
  'syncRows: 1M answered writes over 1,000 of 100,000 rows, with 100 undo steps held': () => {
    // Whole orders fit too, but leave so little room that collecting garbage takes minutes.
    const { table, answer } = editor(Array.from({ length: ROWS }, (_, id) => ({ id, price: 0, quantity: 0, rev: 1 })));
    const server = k.syncRows(table, { write, version });
    const roll = dice(5);
    for (let price = 0; price < MILLION; price++) table.patch(roll(1000), { price });
    return [server, table.canUndo, answer];
  },
};
