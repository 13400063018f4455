import type { Observable } from 'rxjs';
import type { DefiniteAggregate } from '../index.js';
import { combineLog } from './combining.js';
import { Connection, type RedisClient } from './connection.js';
import {
  checkClient,
  readId,
  readJob,
  readWorkOptions,
  type Job,
  type StreamJobOptions,
  type WorkOptions,
} from './options.js';
import { rejectsOf, resultsOf, type JobReject, type JobResult } from './outputs.js';
import { Store } from './store.js';
import { work, type Committed } from './worker.js';

/** Windows over a Redis stream, shared by any number of processes. */
export interface StreamJob<R, K = undefined, Late = R | undefined> {
  /** A subscription is a worker, which also does its share of the combining. It emits for each committed batch. */
  work(options?: WorkOptions): Observable<Committed>;
  /** Each closed window, once, in order of `end`: those stored after the given `id`, then each new one. */
  results(after?: string): Observable<JobResult<R, K>>;
  /** Likewise, each entry that could not be read, and the things that came after their window had closed. */
  rejects(after?: string): Observable<JobReject<Late, K>>;
  /** Waits for workers to finish every entry that is now in the stream, then closes all open windows. */
  flush(): Promise<void>;
}

const FLUSH_POLL = 20;

/**
 * `perWindow` across processes, from `rxjs-knife/redis`. Workers in a consumer group each reduce their share of a Redis
 * stream to partials, which are combined into closed windows. Each thing counts exactly once, whichever workers are
 * killed, paused or cut off. It sends nothing to Redis until one of its members is used.
 *
 * @example
 * import { createClient } from 'redis';
 * import { firstValueFrom } from 'rxjs';
 * import { sum } from 'rxjs-knife';
 * import { streamJob } from 'rxjs-knife/redis';
 *
 * const client = await createClient({ url: process.env.REDIS_URL }).connect();
 * await client.xAdd('readings', '*', { at: '61000', litres: '2.5' });
 * const job = streamJob(client, {
 *   stream: 'readings',
 *   name: 'usage',
 *   read: (fields) => [{ at: Number(fields.at), litres: Number(fields.litres) }],
 *   window: { time: 60_000, timestamp: (reading) => reading.at },
 *   aggregate: sum((reading) => reading.litres),
 * });
 * const worker = job.work().subscribe();
 * await job.flush();
 * const { start, value } = await firstValueFrom(job.results());
 * [start, value]; // → [60_000, 2.5]
 * worker.unsubscribe();
 * await client.close();
 */
export function streamJob<T, R, K = undefined>(
  client: RedisClient,
  options: StreamJobOptions<T, R, K> & { readonly aggregate: DefiniteAggregate<NoInfer<T>, R> },
): StreamJob<R, K, R>;
// A window with no result is passed over, but late things with none are still reported.
export function streamJob<T, R, K = undefined>(
  client: RedisClient,
  options: StreamJobOptions<T, R, K>,
): StreamJob<R, K>;
export function streamJob(
  client: RedisClient,
  options: StreamJobOptions<unknown, unknown, unknown>,
): StreamJob<unknown, unknown> {
  checkClient(client);
  const job = readJob(options);
  return {
    work: (workOptions) => work(client, job, readWorkOptions(workOptions)),
    results: (after) => resultsOf(client, job, readId(after)),
    rejects: (after) => rejectsOf(client, job, readId(after)),
    flush: () => flush(client, job),
  };
}

/** It sends no blocking command, so it can use the app's client, and closing that ends the wait. */
async function flush(client: RedisClient, job: Job): Promise<void> {
  const connection = new Connection(client);
  const store = new Store(connection, job);
  const lastEntry = await store.open();
  let request: string;
  while (!(request = await store.requestFlush(lastEntry))) await connection.pause(FLUSH_POLL);
  while (await store.isInLog(request)) {
    if (!(await combineLog(job, store))) await connection.pause(FLUSH_POLL);
  }
}
