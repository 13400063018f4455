import type { Observable } from 'rxjs';
import { combine } from '../index.js';
import { readStream, type Client } from './client.js';
import { onAppConnection, onOwnConnection, type Sender } from './connection.js';
import { keyFromText } from './key-text.js';
import type { Job } from './options.js';
import type { StoredReject, StoredWindow } from './records.js';
import { Scripts } from './scripts.js';
import { outputsOf, resultOf } from './synchronous.js';
import { readStatus } from './upkeep.js';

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

type Output = 'results' | 'rejects';

const PAGE_SIZE = 100;
/** Short enough for a client with a `socketTimeout` not to take the wait for a dead connection. */
const PAGE_WAIT = 1000;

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

/** The entries of one of the job's own streams: the stored ones, then each new one. */
function follow<Stored, T>(
  client: Client,
  job: Job,
  output: Output,
  after: string,
  revive: (id: string, stored: Stored) => T[],
): Observable<T> {
  const key = job.keys[output];
  return onOwnConnection(client, async (connection, emit, signal) => {
    // The app's client is connected already, so it misses nothing that is stored just after the subscription.
    let last = after === '$' ? await onAppConnection(client, (app) => lastIdOf(app, key), signal) : after;
    const scripts = new Scripts(connection, job);
    await scripts.checkSettings();
    for (;;) {
      const from = { key, id: last };
      const page = await connection.send((redis) => readStream(redis, from, { COUNT: PAGE_SIZE, BLOCK: PAGE_WAIT }));
      // The job may have been made since the last look.
      if (page.length > 0) await scripts.checkSettings();
      else await checkNotEvicted(scripts, output);
      for (const { id, message } of page) {
        for (const value of revive(id, JSON.parse(message.json) as Stored)) emit(value);
        last = id;
      }
    }
  });
}

async function lastIdOf(sender: Sender, key: string): Promise<string> {
  const [last] = await sender.send((redis) => redis.xRevRange(key, '+', '-', { COUNT: 1 }));
  return last?.id ?? '0';
}

/** A reader may have no right to run scripts, so it runs one only to confirm what plain reads suggest. */
async function checkNotEvicted(scripts: Scripts, output: Output): Promise<void> {
  const { sender, job } = scripts;
  if ((await sender.send((redis) => redis.hGet(job.keys.job, `has:${output}`))) !== '1') return;
  if ((await sender.send((redis) => redis.exists(job.keys[output]))) === 0) await readStatus(scripts);
}
