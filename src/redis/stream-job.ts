import { map, merge, Subject, type Observable } from 'rxjs';
import type { DefiniteAggregate } from '../index.js';
import type { IoredisClient } from './clients/ioredis.js';
import type { RedisClient } from './clients/node-redis.js';
import { readClient } from './clients/read-client.js';
import { deletionOf } from './follow.js';
import { readId, readJob, readSignal, readWorkOptions, type StreamJobOptions, type WorkOptions } from './options.js';
import { rejectsOf, resultsOf, type JobReject, type JobResult } from './outputs.js';
import { deleteJob, flush, statusOf, trim, type JobStatus } from './upkeep.js';
import { work, type Committed } from './worker.js';

/** Windows over a Redis stream, shared by any number of processes. */
export interface StreamJob<R, K = undefined, Late = R | undefined> {
  /**
   * A subscription is a worker, which also does its share of the combining. It emits `{ entries, things }` for each
   * batch that it commits, and takes no more entries until then.
   */
  work(options?: WorkOptions): Observable<Committed>;
  /** Each closed window, once, in order of `end`: those stored after the given `id`, then each new one. After `'$'`, only new ones. */
  results(after?: string): Observable<JobResult<R, K>>;
  /**
   * As `results`, for what was left out: `{ id, reason: 'unreadable', entry, message }` for an entry that could not be
   * read, and `{ id, reason: 'late', start, end, key, value }` for things that came after their window had closed.
   */
  rejects(after?: string): Observable<JobReject<Late, K>>;
  /**
   * Waits for workers to finish every entry that is now in the stream, then closes all open windows. The option
   * `signal`, an `AbortSignal`, gives up the wait, which then rejects with its reason; workers still close the windows.
   */
  flush(options: { readonly signal?: AbortSignal } | undefined): Promise<void>;
  flush(): Promise<void>;
  /** How far behind the job is, how many workers it has, and how many entries it has lost. It creates nothing. */
  status(): Promise<JobStatus>;
  /** Removes the stream's entries before the oldest that any consumer group still needs, and gives how many. */
  trim(): Promise<number>;
  /**
   * Removes the job's keys, with its results, and its consumer group. The stream stays. Running workers fail, and so do
   * open subscriptions to `results` and `rejects`.
   */
  delete(): Promise<void>;
}

/**
 * `perWindow` across processes, from `rxjs-knife/redis`. Workers in a consumer group each reduce their share of a Redis
 * stream to partials, which are combined into closed windows. Each thing counts exactly once, whichever workers are
 * killed, paused or cut off. The client is one of the `redis` package or of `ioredis`, version 5 or later. The job sends
 * nothing to Redis until one of its members is used.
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
export function streamJob<T, R, K = undefined, Binary extends boolean = false>(
  client: RedisClient | IoredisClient,
  options: StreamJobOptions<T, R, K, Binary> & { readonly aggregate: DefiniteAggregate<NoInfer<T>, R> },
): StreamJob<R, K, R>;
// A window with no result is passed over, but late things with none are still reported.
export function streamJob<T, R, K = undefined, Binary extends boolean = false>(
  client: RedisClient | IoredisClient,
  options: StreamJobOptions<T, R, K, Binary>,
): StreamJob<R, K>;
export function streamJob(
  given: RedisClient | IoredisClient,
  options: StreamJobOptions<unknown, unknown, unknown, boolean>,
): StreamJob<unknown, unknown> {
  const client = readClient(given);
  const job = readJob(options);
  // Readers also watch the stored job, but one that has only just subscribed may never have seen it.
  const deleted$ = new Subject<void>();
  const failure$ = deleted$.pipe(
    map(() => {
      throw deletionOf(job);
    }),
  );
  return {
    work: (workOptions) => work(client, job, readWorkOptions(workOptions)),
    results: (after) => merge(failure$, resultsOf(client, job, readId(after))),
    rejects: (after) => merge(failure$, rejectsOf(client, job, readId(after))),
    flush: (flushOptions?: unknown) => flush(client, job, readSignal(flushOptions)),
    status: () => statusOf(client, job),
    trim: () => trim(client, job),
    async delete() {
      if (await deleteJob(client, job)) deleted$.next();
    },
  };
}
