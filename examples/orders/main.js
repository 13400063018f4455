// Usage: npm run start:orders [-- --delay MS --refuse SHARE --seed N]
// Two users edit orders at the same time, through a server that is slow and sometimes says no.
import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual, parseArgs } from 'node:util';
import { filter, firstValueFrom } from 'rxjs';
import { connect } from './client.js';
import { startServer } from './server.js';

const order = (id, customer) => ({ id, kind: 'order', customer });
const line = (id, order, product, quantity, price) => ({ id, kind: 'line', order, product, quantity, price });

const FIRST_ROWS = [
  order('cafe', 'Corner Café'),
  line('beans', 'cafe', 'Beans', 2, 15),
  line('cups', 'cafe', 'Cups', 10, 2),
  order('hotel', 'Harbour Hotel'),
  line('towels', 'hotel', 'Towels', 5, 8),
];

function addOrder(rows, customer, ...firstLine) {
  const id = randomUUID();
  rows.next(order(id, customer));
  rows.next(line(randomUUID(), id, ...firstLine));
}

function deleteOrder(rows, id) {
  for (const row of rows.values()) if (row.id === id || row.order === id) rows.delete(row.id);
}

/** What each user does, in order. A step with no edit is an undo. */
const SESSIONS = {
  Ann: [
    ['Order 3 of the beans', (rows) => rows.patch('beans', { quantity: 3 })],
    ['Add an order for the school', (rows) => addOrder(rows, 'Hill School', 'Chalk', 20, 1)],
    ['Order 4 of the beans', (rows) => rows.patch('beans', { quantity: 4 })],
    ['Undo'],
    ['Order no cups', (rows) => rows.patch('cups', { quantity: 0 })],
  ],
  Bob: [
    ['Add soap', (rows) => rows.next(line(randomUUID(), 'hotel', 'Soap', 12, 3))],
    ["Delete the hotel's order", (rows) => deleteOrder(rows, 'hotel')],
    ['Undo'],
    ['Rename the café', (rows) => rows.patch('cafe', { customer: 'Corner Bistro' })],
  ],
};

function readOptions() {
  const option = (fallback) => ({ type: 'string', default: fallback });
  const { values } = parseArgs({ options: { delay: option('100'), refuse: option('0.1'), seed: option('1') } });
  const [delay, refuse, seed] = [values.delay, values.refuse, values.seed].map(Number);
  if (!(delay >= 0 && delay <= 60_000)) throw new Error('--delay must be from 0 to 60000 ms');
  if (!(refuse >= 0 && refuse <= 1)) throw new Error('--refuse must be a share from 0 to 1');
  if (!Number.isSafeInteger(seed) || seed < 1) throw new Error('--seed must be a whole number above 0');
  return { delay, refuse, random: seeded(seed) };
}

function seeded(seed) {
  let state = (seed * 69_621) % 2_147_483_647;
  return () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
}

const sorted = (rows, field) => rows.toSorted((a, b) => a[field].localeCompare(b[field]));
const screenOf = ({ orders }) =>
  sorted(orders.toArray(), 'customer')
    .map(({ customer, total }) => `${customer} ${total}`)
    .join(', ');

async function work(name, client, { delay, random }) {
  const { rows, pending$ } = client;
  for (const [label, edit] of SESSIONS[name]) {
    const deed = edit ? label : `Undo "${rows.undoLabel ?? 'nothing'}"`;
    if (edit) rows.batch(() => edit(rows), { label });
    else rows.undo();
    console.log(`${name}: ${deed.padEnd(34)} ${screenOf(client)}`);
    await sleep(random() * delay);
  }
  await firstValueFrom(pending$.pipe(filter((count) => count === 0)));
}

async function run(options) {
  const server = await startServer(FIRST_ROWS, options);
  const names = Object.keys(SESSIONS);
  const tell = (name) => (key, error) => console.log(`${name}: ${key.slice(0, 8)} was refused: ${error.message}`);
  const clients = await Promise.all(names.map((name) => connect(server.url, tell(name))));
  await Promise.all(names.map((name, index) => work(name, clients[index], options)));
  server.close();
  await Promise.all(clients.map(({ ended }) => ended));

  console.log(`\nThe server accepted ${server.tally.accepted} writes and refused ${server.tally.refused}.`);
  clients.forEach((client, index) => {
    const isEqual = isDeepStrictEqual(sorted(client.rows.values(), 'id'), sorted(server.rows(), 'id'));
    console.log(`${names[index]} ${isEqual ? 'has' : 'does NOT have'} the server's rows: ${screenOf(client)}`);
    if (!isEqual) process.exitCode = 1;
  });
}

let options;
try {
  options = readOptions();
} catch (error) {
  console.error(error.message);
  process.exit(2);
}
await run(options);
