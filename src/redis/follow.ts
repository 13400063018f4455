// Reading a job's own streams, by plain commands: a reader may have no right to run scripts.
import type { Observable } from 'rxjs';
import type { Client } from './clients/client.js';
import { onAppConnection, onOwnConnection, type Sender } from './connection.js';
import { failureOf } from './errors.js';
import type { Job } from './options.js';
import { Scripts } from './scripts.js';
import { readStatus } from './upkeep.js';

type OutputName = 'results' | 'rejects';

const PAGE_SIZE = 100;
/** Short enough for a client with a `socketTimeout` not to take the wait for a dead connection. */
const PAGE_WAIT = 1000;
/** A reader that came before its job looks more often, since it cannot tell that a job is gone unless it has seen it. */
const JOB_WAIT = 100;

export const deletionOf = (job: Job): Error => failureOf(job, 'has been deleted');

/** The entries of one of the job's own streams: the stored ones, then each new one, until the job is deleted. */
export function follow<Stored, T>(
  client: Client,
  job: Job,
  output: OutputName,
  after: string,
  revive: (id: string, stored: Stored) => T[],
): Observable<T> {
  const key = job.keys[output];
  return onOwnConnection(client, async (connection, emit, signal) => {
    // The app's client is connected already, so it misses nothing that is stored just after the subscription.
    let last = after === '$' ? await onAppConnection(client, (app) => lastIdOf(app, key), signal) : after;
    const watch = new JobWatch(new Scripts(connection, job));
    await watch.look();
    for (;;) {
      const hadSeenJob = watch.hasSeenJob;
      const request = { key, after: last, count: PAGE_SIZE, wait: hadSeenJob ? PAGE_WAIT : JOB_WAIT };
      const page = await connection.send((redis) => redis.read(request));
      await watch.look();
      // A page is known to be this job's only if the job was seen both before and after it.
      if (watch.hasSeenJob && !hadSeenJob) continue;
      if (page.length === 0 && hadSeenJob) await watch.checkNotEvicted(output);
      for (const { id, message } of page) {
        for (const value of revive(id, JSON.parse(String(message.json)) as Stored)) emit(value);
        last = id;
      }
    }
  });
}

async function lastIdOf(sender: Sender, key: string): Promise<string> {
  return (await sender.send((redis) => redis.lastId(key))) ?? '0';
}

/** Keeps a reader to the first stored job that it sees, and from a later one of the same name. */
class JobWatch {
  hasSeenJob = false;
  /** A job of format 1 has none until it is converted. */
  private id: string | null = null;

  constructor(private readonly scripts: Scripts) {}

  /** Throws if the stored job has other settings, or if the one that was seen is gone. */
  async look(): Promise<void> {
    const isStored = await this.scripts.isStored();
    const id = isStored ? await this.field('id') : null;
    if (this.hasSeenJob && !(isStored && id === (this.id ?? id))) throw deletionOf(this.scripts.job);
    this.hasSeenJob = isStored;
    this.id = id;
  }

  /** It runs a script only to confirm what plain reads suggest. */
  async checkNotEvicted(output: OutputName): Promise<void> {
    const { sender, job } = this.scripts;
    if ((await this.field(`has:${output}`)) !== '1') return;
    if (await sender.send((redis) => redis.exists(job.keys[output]))) return;
    await this.look();
    await readStatus(this.scripts);
  }

  private field(name: string): Promise<string | null> {
    const { sender, job } = this.scripts;
    return sender.send((redis) => redis.hGet(job.keys.job, name));
  }
}
