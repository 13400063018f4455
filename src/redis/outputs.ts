import type { Observable } from 'rxjs';
import { combine } from '../index.js';
import type { Client } from './clients/client.js';
import { follow } from './follow.js';
import { keyFromText } from './key-text.js';
import type { Job } from './options.js';
import type { StoredReject, StoredWindow } from './records.js';
import { outputsOf, resultOf } from './synchronous.js';

/** A closed window of a job. */
export interface JobResult<R, K = undefined> {
  /** Give it to `results` to go on after this one. */
  readonly id: string;
  /** The first ms of the window. */
  readonly start: number;
  /** The first ms after the window. */
  readonly end: number;
  /** What `window.key` gave for its things. */
  readonly key: K;
  /** The aggregate's result. */
  readonly value: R;
}

/** What a job left out of its windows: an entry that it could not read, or things that came late. */
export type JobReject<R, K = undefined> =
  | { readonly id: string; readonly reason: 'unreadable'; readonly entry: string; readonly message: string }
  | ({ readonly reason: 'late' } & JobResult<R, K>);

export function resultsOf(client: Client, job: Job, after: string): Observable<JobResult<unknown, unknown>> {
  return follow(client, job, 'results', after, (id, window: StoredWindow) =>
    // A window may have no result, as when `variance` has one thing.
    outputsOf([window.partial], combine(job.aggregate)).map((value) => ({ id, ...placeOf(job, window), value })),
  );
}

export function rejectsOf(client: Client, job: Job, after: string): Observable<JobReject<unknown, unknown>> {
  return follow(client, job, 'rejects', after, (id, reject: StoredReject): JobReject<unknown, unknown>[] => {
    if (reject.reason === 'unreadable') return [{ id, ...reject }];
    return [{ id, reason: 'late', ...placeOf(job, reject), value: resultOf([reject.partial], combine(job.aggregate)) }];
  });
}

function placeOf(job: Job, { start, end, key }: StoredWindow): { start: number; end: number; key: unknown } {
  // As in `perWindow`, windows with no key have no such member.
  return (job.settings.window.keyed ? { start, end, key: keyFromText(key) } : { start, end }) as StoredWindow;
}
