// A small HTTP server of orders and their lines, on loopback. It tells of each change by server-sent events.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';

/** An answer waits up to `delay` ms, and so does its request. `refuse` is the share of writes that get a 500. */
export async function startServer(initial, { delay, refuse, random }) {
  const rows = new Map(initial.map((row) => [row.id, { ...row, rev: 0 }]));
  const listeners = new Set();
  const tally = { accepted: 0, refused: 0 };
  let rev = 0;

  /** A deletion is told as a tombstone. That has a `rev` too, so a client knows when it comes late. */
  function store(row) {
    const stored = { ...row, rev: ++rev };
    if (row.deleted) rows.delete(row.id);
    else rows.set(row.id, stored);
    for (const listener of listeners) listener.write(`data: ${JSON.stringify(stored)}\n\n`);
    tally.accepted++;
    return [200, stored];
  }

  function refusal(status, error) {
    tally.refused++;
    return [status, { error }];
  }

  async function handle(request) {
    const { method, url } = request;
    if (method === 'GET' && url === '/rows') return [200, [...rows.values()]];
    const id = /^\/rows\/([\w-]+)$/.exec(url)?.[1];
    if (!id || !['PUT', 'DELETE'].includes(method)) return [404, { error: 'no such resource' }];
    const row = method === 'PUT' ? await json(request).catch(() => null) : undefined;
    if (random() < refuse) return refusal(500, 'the server is having a bad day');
    if (method === 'DELETE') return rows.has(id) ? store({ id, deleted: true }) : [404, { error: 'no such row' }];
    if (row?.id !== id) return refusal(400, 'the body must be a row with that id');
    return row.quantity < 1 ? refusal(422, 'a quantity must be at least 1') : store(row);
  }

  function listen(response) {
    response.writeHead(200, { 'content-type': 'text/event-stream' }).flushHeaders();
    listeners.add(response);
    response.on('close', () => listeners.delete(response));
  }

  const server = createServer(async (request, response) => {
    if (request.url === '/events') return listen(response);
    await sleep(random() * delay);
    const [status, body] = await handle(request);
    await sleep(random() * delay);
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  return {
    url: `http://127.0.0.1:${server.address().port}`,
    rows: () => [...rows.values()],
    tally,
    /** Ends each stream of events after what has been written to it. */
    close() {
      for (const listener of listeners) listener.end();
      server.close();
    },
  };
}
