import { defer, finalize, type Observable, type Subscriber } from 'rxjs';
import { reduceEntries } from './batch.js';
import { combineLog } from './combining.js';
import { onOwnConnection, singleTry, type Connection, type RedisClient } from './connection.js';
import type { Job, WorkOptions } from './options.js';
import { Store } from './store.js';

/** A batch that a worker has committed. */
export interface Committed {
  /** How many entries of the stream it had, unreadable ones included. */
  readonly entries: number;
  /** How many things the readable ones gave, late ones included. */
  readonly things: number;
}

/** Combining rewrites each cell that it touches, so it waits for this many ms, or else for this many batches. */
const COMBINE_INTERVAL = 100;
const COMBINE_BACKLOG = 32;
/** It waits longer while batches are full: the worker is behind, and catching up brings results soonest. */
const BUSY_COMBINE_INTERVAL = 1000;
/** With this many batches still to combine, workers take no more entries. */
const MAX_BACKLOG = 256;
/** The longest that an idle worker goes without looking for entries to take over. */
const IDLE_WAIT = 1000;

export function work(client: RedisClient, job: Job, options: Required<WorkOptions>): Observable<Committed> {
  return defer(() => {
    const consumer = crypto.randomUUID();
    return onOwnConnection<Committed>(client, (connection, subscriber) =>
      runWorker(job, options, connection, new Store(connection, job, consumer), subscriber),
    ).pipe(finalize(() => leave(client, job, consumer)));
  });
}

async function runWorker(
  job: Job,
  options: Required<WorkOptions>,
  connection: Connection,
  store: Store,
  subscriber: Subscriber<Committed>,
): Promise<never> {
  await store.open();
  let combinedAt = -Infinity;
  for (;;) {
    const { backlog, lost, entries: reclaimed } = await store.reclaim(options);
    if (lost > 0) throw store.failure(lossOf(lost));

    let entries = reclaimed;
    if (entries.length === 0 && backlog < MAX_BACKLOG) {
      const wait = Math.min(backlog > 0 ? COMBINE_INTERVAL : IDLE_WAIT, options.reclaimAfter);
      entries = await store.takeNew(options.batchSize, wait);
    }
    if (entries.length > 0) {
      const { batch, rejects, things } = reduceEntries(job, entries);
      if (await store.commit(entries, batch, rejects)) subscriber.next({ entries: entries.length, things });
    }

    const interval = entries.length < options.batchSize ? COMBINE_INTERVAL : BUSY_COMBINE_INTERVAL;
    if (backlog >= COMBINE_BACKLOG || performance.now() - combinedAt >= interval) {
      const combined = await combineLog(job, store);
      combinedAt = performance.now();
      if (!combined && backlog >= MAX_BACKLOG) await connection.pause(COMBINE_INTERVAL);
    }
  }
}

function lossOf(lost: number): string {
  const entries = lost === 1 ? '1 entry that was' : `${lost} entries that were`;
  return `has lost ${entries} trimmed or deleted before being done. A new work() goes on with the rest`;
}

/**
 * Spares the other workers the wait for `reclaimAfter`. The worker's own connection is closed by now, so this makes one
 * try on the app's. If that fails, the worker is as one that was killed.
 */
function leave(client: RedisClient, job: Job, consumer: string): void {
  if (client.isReady === false) return;
  new Store(singleTry(client), job, consumer).leave().catch(() => {});
}
