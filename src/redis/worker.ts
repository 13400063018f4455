import { defer, finalize, tap, type Observable } from 'rxjs';
import { commitsOf } from './batch.js';
import type { Client, Entry, Integer } from './clients/client.js';
import { entryOf, type RawEntry } from './clients/entries.js';
import { combineLog } from './combining.js';
import { onAppConnection, onOwnConnection, type Connection } from './connection.js';
import { codeOf, failureOf } from './errors.js';
import { COMMIT, LEAVE, RECLAIM } from './lua/entries.js';
import { OPEN } from './lua/job.js';
import type { Job, WorkOptions } from './options.js';
import { Scripts } from './scripts.js';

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

/** The error that tells of entries which were trimmed before they were done. */
class Loss extends Error {}

export function work(client: Client, job: Job, options: Required<WorkOptions>): Observable<Committed> {
  return defer(() => {
    const consumer = crypto.randomUUID();
    let hasReportedLoss = false;
    return onOwnConnection<Committed>(client, async (connection, emit, signal) => {
      // "Now" is the subscription: the app may add entries before the worker's own connection is made.
      if (job.start === 'now') await onAppConnection(client, (app) => open(new Scripts(app, job)), signal);
      return runWorker(connection, new Scripts(connection, job, consumer), options, emit);
    }).pipe(
      tap({ error: (error) => (hasReportedLoss = error instanceof Loss) }),
      finalize(() => leave(client, job, consumer, hasReportedLoss)),
    );
  });
}

async function runWorker(
  connection: Connection,
  scripts: Scripts,
  options: Required<WorkOptions>,
  emit: (committed: Committed) => void,
): Promise<never> {
  await open(scripts);
  let combinedAt = -Infinity;
  for (;;) {
    const { backlog, reclaimed } = await reclaim(scripts, options);
    let entries = reclaimed;
    if (entries.length === 0 && backlog < MAX_BACKLOG) {
      const wait = Math.min(backlog > 0 ? COMBINE_INTERVAL : IDLE_WAIT, options.reclaimAfter);
      entries = await takeNew(scripts, options.batchSize, wait);
    }
    for (const { ids, record, rejects, things } of commitsOf(scripts.job, entries)) {
      const counts = await scripts.run<Integer>(COMMIT, ids.join('\n'), record, rejects.join('\n'));
      if (Number(counts) === 1) emit({ entries: ids.length, things });
    }

    const interval = entries.length < options.batchSize ? COMBINE_INTERVAL : BUSY_COMBINE_INTERVAL;
    if (backlog >= COMBINE_BACKLOG || performance.now() - combinedAt >= interval) {
      const combined = await combineLog(scripts);
      combinedAt = performance.now();
      if (!combined && backlog >= MAX_BACKLOG) await connection.pause(COMBINE_INTERVAL);
    }
  }
}

async function open(scripts: Scripts): Promise<void> {
  scripts.bindTo(await scripts.run<string>(OPEN, scripts.job.start ?? ''));
}

/** Gives how many records of the log wait to be combined, and the entries that the worker must do before new ones. */
async function reclaim(
  scripts: Scripts,
  { batchSize, reclaimAfter, maxDeliveries }: Required<WorkOptions>,
): Promise<{ backlog: number; reclaimed: Entry[] }> {
  type Reply = [backlog: Integer, lost: Integer, taken: RawEntry[]];
  const [backlog, lost, taken] = await scripts.runForEntries<Reply>(RECLAIM, batchSize, reclaimAfter, maxDeliveries);
  if (Number(lost) === 0) return { backlog: Number(backlog), reclaimed: taken.map(entryOf) };
  const entries = Number(lost) === 1 ? '1 entry that was' : `${lost} entries that were`;
  const problem = `has lost ${entries} trimmed or deleted before being done. A new work() goes on with the rest`;
  throw new Loss(failureOf(scripts.job, problem).message);
}

/** Entries that no worker has had, after waiting up to `wait` ms for the first. */
async function takeNew({ sender, job, consumer }: Scripts, count: number, wait: number): Promise<Entry[]> {
  const member = [job.name, consumer] as const;
  try {
    return await sender.send((redis) =>
      redis.read({ key: job.stream, after: '>', count, wait, member, binary: job.binary }),
    );
  } catch (error) {
    // The next script will say whether the job was deleted or only its group.
    if (codeOf(error) === 'NOGROUP') return [];
    throw error;
  }
}

/**
 * Spares the other workers the wait for `reclaimAfter`. The worker's own connection is closed by now, so this makes one
 * try on the app's. If that fails, the worker is as one that was killed.
 */
function leave(client: Client, job: Job, consumer: string, hasReportedLoss: boolean): void {
  new Scripts({ send: client.sendOnce }, job, consumer).run(LEAVE, String(hasReportedLoss)).catch(() => {});
}
