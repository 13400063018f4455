// One user's screen. Orders and lines are rows of one subject, so one undo covers both. It keeps no other state.
import { from, lastValueFrom, map } from 'rxjs';
import { filter, groupRows, KnifeSubject, leftJoin, lines, sum, syncRows, where } from 'rxjs-knife';

/** `fetch` resolves on a 500 too, which would pass for acceptance. */
async function bodyOf(response) {
  const body = await response.json();
  if (!response.ok) throw new Error(`${response.status}, ${body.error}`);
  return body;
}

async function send(url, { key, after }) {
  const request = after ? { method: 'PUT', body: JSON.stringify(after) } : { method: 'DELETE' };
  const response = await fetch(`${url}/rows/${key}`, { ...request, headers: { 'content-type': 'application/json' } });
  // Someone else has deleted it first, which is just as good.
  if (!after && response.status === 404) return response.body.cancel();
  return bodyOf(response);
}

/** A browser has `EventSource` for this. */
const eventsOf = (response) =>
  from(response.body).pipe(
    lines(),
    filter((line) => line.startsWith('data: ')),
    map((line) => JSON.parse(line.slice('data: '.length))),
  );

const isLine = (row) => row.kind === 'line';

/** Each order with its total. A change of a line costs only that order. */
function ordersWithTotals(rows) {
  const amount = sum((line) => line.quantity * line.price);
  const totals = groupRows(rows, (row) => row.order, where(isLine, amount));
  const joined = leftJoin(
    rows,
    totals,
    (row) => row.id,
    (row, total) => ({ ...row, total: total?.value ?? 0 }),
  );
  return joined.step(filter((row) => row.kind === 'order'));
}

export async function connect(url, onRefusal) {
  const rows = new KnifeSubject({ key: (row) => row.id, tombstone: (row) => row.deleted, snapshots: 100 });
  const server = syncRows(rows, {
    version: (row) => row.rev,
    write: (change) =>
      send(url, change).catch((error) => {
        onRefusal(change.key, error);
        throw error;
      }),
  });

  // It listens before it loads, so that no change falls between the two.
  const ended = eventsOf(await fetch(`${url}/events`)).forEach(server.receive);
  const loading$ = server.refresh(() => fetch(`${url}/rows`).then(bodyOf));
  await lastValueFrom(loading$, { defaultValue: undefined });
  return { rows, orders: ordersWithTotals(rows), pending$: server.pending$, ended };
}
