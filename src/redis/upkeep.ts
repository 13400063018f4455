// The members of a job that give a promise. None sends a blocking command, so they can use the app's client.
import type { Client, Integer } from './clients/client.js';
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
  /** How many entries were trimmed or deleted before they were done, over the job's whole life. It is absent while 0. */
  readonly lost?: number;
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
  type Reply = [progress: string, waiting: Integer, pending: Integer, workers: Integer, lost: Integer];
  const [progress, ...counts] = await scripts.run<Reply>(STATUS, scripts.job.start ?? '');
  const [waiting, pending, workers, lost] = counts.map(Number);
  const { written } = parseProgress(progress);
  const closedUntil = written === NO_WINDOW ? undefined : scripts.job.grid.endOf(written);
  return { waiting, pending, workers, closedUntil, ...(lost > 0 && { lost }) };
}

export function trim(client: Client, job: Job): Promise<number> {
  return onAppConnection(client, async (connection) => {
    const scripts = new Scripts(connection, job);
    for (let total = 0; ;) {
      const [removed, hasMore] = (await scripts.run<Integer[]>(TRIM)).map(Number);
      total += removed;
      if (!hasMore) return total;
    }
  });
}

/** Gives whether there was a job to delete. */
export function deleteJob(client: Client, job: Job): Promise<boolean> {
  return onAppConnection(client, async (connection) => Number(await new Scripts(connection, job).run(DELETE)) === 1);
}
