import type { Observable } from 'rxjs';
import { combine } from '../index.js';
import { onOwnConnection, type RedisClient } from './connection.js';
import { keyFromText } from './key-text.js';
import type { Job } from './options.js';
import type { StoredReject, StoredWindow } from './records.js';
import { Store } from './store.js';
import { outputsOf, resultOf } from './synchronous.js';

/** A closed window of a job. */
export interface JobResult<R, K = undefined> {
  /** Give it to `results` to go on after this one. */
  readonly id: string;
  readonly start: number;
  readonly end: number;
  readonly key: K;
  readonly value: R;
}

/** What a job left out of its windows: an entry that it could not read, or things that came late. */
export type JobReject<R, K = undefined> =
  | { readonly id: string; readonly reason: 'unreadable'; readonly entry: string; readonly message: string }
  | ({ readonly reason: 'late' } & JobResult<R, K>);

const PAGE_SIZE = 100;
/** Short enough for a client with a `socketTimeout` not to take the wait for a dead connection. */
const PAGE_WAIT = 1000;

export function resultsOf(client: RedisClient, job: Job, after: string): Observable<JobResult<unknown, unknown>> {
  return follow(client, job, 'results', after, (id, window: StoredWindow) =>
    // A window may have no result, as when `variance` has one thing.
    outputsOf([window.partial], combine(job.aggregate)).map((value) => ({ id, ...placeOf(job, window), value })),
  );
}

export function rejectsOf(client: RedisClient, job: Job, after: string): Observable<JobReject<unknown, unknown>> {
  return follow(client, job, 'rejects', after, (id, reject: StoredReject): JobReject<unknown, unknown>[] => {
    if (reject.reason === 'unreadable') return [{ id, ...reject }];
    return [{ id, reason: 'late', ...placeOf(job, reject), value: resultOf([reject.partial], combine(job.aggregate)) }];
  });
}

function placeOf(job: Job, { start, end, key }: StoredWindow): { start: number; end: number; key: unknown } {
  // As in `perWindow`, windows with no key have no such member.
  return (job.settings.window.keyed ? { start, end, key: keyFromText(key) } : { start, end }) as StoredWindow;
}

/** The entries of one of the job's own streams: the stored ones, then each new one. */
function follow<Stored, T>(
  client: RedisClient,
  job: Job,
  output: 'results' | 'rejects',
  after: string,
  revive: (id: string, stored: Stored) => T[],
): Observable<T> {
  return onOwnConnection(client, async (connection, subscriber) => {
    const store = new Store(connection, job);
    await store.checkSettings();
    for (let last = after; ;) {
      const page = await store.readAfter(output, last, PAGE_SIZE, PAGE_WAIT);
      // The job may have been made since the last look.
      if (page.length > 0) await store.checkSettings();
      for (const { id, message } of page) {
        for (const value of revive(id, JSON.parse(message.json) as Stored)) subscriber.next(value);
        last = id;
      }
    }
  });
}
