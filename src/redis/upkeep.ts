// The members of a job that give a promise. None sends a blocking command, so they can use the app's client.
import type { Client } from './client.js';
import { combineLog } from './combining.js';
import { onAppConnection, type Connection } from './connection.js';
import { AWAIT_FLUSH, REQUEST_FLUSH } from './lua/flush.js';
import { DELETE, STATUS, TRIM } from './lua/job.js';
import type { Job } from './options.js';
import { NO_WINDOW, parseProgress } from './progress.js';
import { Scripts } from './scripts.js';

/** How far a job has come, and who works on it. */
export interface JobStatus {
  /** How many entries no worker has been given. Deleted ones may count. */
  readonly waiting: number;
  /** How many entries were given to workers and are not done. */
  readonly pending: number;
  /** How many workers were running within the last minute, idle ones too, and have not been unsubscribed. */
  readonly workers: number;
  /** The `end` of the last closed window, if any. All results up to it are stored. */
  readonly closedUntil: number | undefined;
}

const FLUSH_POLL = 20;

export function flush(client: Client, job: Job, signal: AbortSignal | undefined): Promise<void> {
  async function flushOn(connection: Connection): Promise<void> {
    const scripts = new Scripts(connection, job);
    const [jobId, request] = await scripts.run<[string, string]>(REQUEST_FLUSH, job.start ?? '');
    scripts.bindTo(jobId);
    for (;;) {
      const awaited = await scripts.run<'entries' | 'log' | 'nothing'>(AWAIT_FLUSH, request);
      if (awaited === 'nothing') return;
      const combined = awaited === 'log' && (await combineLog(scripts));
      if (!combined) await connection.pause(FLUSH_POLL);
    }
  }
  return onAppConnection(client, flushOn, signal);
}

export function statusOf(client: Client, job: Job): Promise<JobStatus> {
  return onAppConnection(client, (connection) => readStatus(new Scripts(connection, job)));
}

/** It throws if the job is damaged. */
export async function readStatus(scripts: Scripts): Promise<JobStatus> {
  type Reply = [waiting: number, pending: number, workers: number, progress: string];
  const [waiting, pending, workers, progress] = await scripts.run<Reply>(STATUS, scripts.job.start ?? '');
  const { written } = parseProgress(progress);
  const closedUntil = written === NO_WINDOW ? undefined : scripts.job.grid.endOf(written);
  return { waiting, pending, workers, closedUntil };
}

export function trim(client: Client, job: Job): Promise<number> {
  return onAppConnection(client, async (connection) => {
    const scripts = new Scripts(connection, job);
    for (let total = 0; ;) {
      const [removed, hasMore] = await scripts.run<[number, 0 | 1]>(TRIM);
      total += removed;
      if (!hasMore) return total;
    }
  });
}

export async function deleteJob(client: Client, job: Job): Promise<void> {
  await onAppConnection(client, (connection) => new Scripts(connection, job).run(DELETE));
}
