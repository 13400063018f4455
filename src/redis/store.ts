import { messageOf, type Entry, type Sender } from './connection.js';
import { COMMIT, LEAVE, OPEN, RECLAIM, REQUEST_FLUSH } from './lua/entries.js';
import { BEGIN_STEP, CELLS_NAMED, CELLS_TO_CLOSE, IS_IN_LOG, SAVE_STEP } from './lua/steps.js';
import type { Job, Settings, WorkOptions } from './options.js';
import { NO_PROGRESS } from './progress.js';
import type { Batch, Cell, LogRecord, Progress, StoredReject, StoredWindow } from './records.js';

/** All that one step of combining changes. */
export interface Step {
  readonly progress: Progress;
  readonly changed: readonly Cell[];
  /** The cells whose windows are all written. */
  readonly spent: readonly Cell[];
  readonly results: readonly StoredWindow[];
  readonly rejects: readonly StoredReject[];
}

interface Turn {
  /** The progress as it is stored, by which a rival's step shows. */
  readonly before: string;
  readonly progress: Progress;
  /** By their ids, in order. */
  readonly records: Map<string, LogRecord>;
}

interface Reclaimed {
  /** How many records of the log wait to be combined. */
  readonly backlog: number;
  /** How many entries were just found to have been trimmed before they were done. */
  readonly lost: number;
  readonly entries: Entry[];
}

/** Lua unpacks no more than a few thousand arguments. */
const CELLS_PER_READ = 1000;

export const nameOf = ({ first, last, key }: Cell): string => `${first} ${last} ${key}`;

/** A job in Redis, as one consumer sees it. It turns records into text and back, and refusals into advice. */
export class Store {
  private readonly settings: string;

  constructor(
    private readonly connection: Sender,
    private readonly job: Job,
    private readonly consumer: string = crypto.randomUUID(),
  ) {
    this.settings = JSON.stringify(job.settings);
  }

  /** Creates the job if it is new, and gives the id of the stream's last entry. */
  open(): Promise<string> {
    return this.run(OPEN);
  }

  /** Throws if a job of this name is stored with other settings. */
  async checkSettings(): Promise<void> {
    const stored = await this.connection.send((redis) => redis.hGet(this.job.keys.job, 'settings'));
    if (stored !== null && stored !== this.settings) throw this.failure(differenceOf(stored, this.job.settings));
  }

  async reclaim({ batchSize, reclaimAfter, maxDeliveries }: Required<WorkOptions>): Promise<Reclaimed> {
    type Reply = [backlog: number, lost: number, taken: [id: string, fields: string[]][]];
    const [backlog, lost, taken] = await this.run<Reply>(RECLAIM, batchSize, reclaimAfter, maxDeliveries);
    return { backlog, lost, entries: taken.map(([id, fields]) => ({ id, message: objectOf(fields) })) };
  }

  /** Entries that no worker has had, after waiting up to `wait` ms for the first. */
  async takeNew(count: number, wait: number): Promise<Entry[]> {
    const from = { key: this.job.stream, id: '>' };
    const streams = await this.connection
      .send((redis) => redis.xReadGroup(this.job.name, this.consumer, from, { COUNT: count, BLOCK: wait }))
      .catch((error) => this.explain(error));
    return streams?.[0].messages ?? [];
  }

  /** Gives `false`, and changes nothing, if another worker has taken over any of the entries. */
  async commit(entries: readonly Entry[], batch: Batch, rejects: readonly StoredReject[]): Promise<boolean> {
    const ids = entries.map(({ id }) => id).join('\n');
    return (await this.run(COMMIT, ids, JSON.stringify(batch), jsonLines(rejects))) === 1;
  }

  leave(): Promise<unknown> {
    return this.run(LEAVE);
  }

  /** Gives the id of the request in the log, or `''` while an entry up to `lastEntry` is not done. */
  requestFlush(lastEntry: string): Promise<string> {
    return this.run(REQUEST_FLUSH, lastEntry);
  }

  async isInLog(id: string): Promise<boolean> {
    return (await this.run(IS_IN_LOG, id)) === 1;
  }

  async beginStep(): Promise<Turn | undefined> {
    type Reply = [] | [before: string, records: [id: string, json: string][]];
    const reply = await this.run<Reply>(BEGIN_STEP);
    if (reply.length === 0) return undefined;
    const [before, records] = reply;
    return {
      before,
      progress: before ? (JSON.parse(before) as Progress) : NO_PROGRESS,
      records: new Map(records.map(([id, json]) => [id, JSON.parse(json) as LogRecord])),
    };
  }

  /** Those of them that exist. */
  async cellsNamed(names: readonly string[]): Promise<Cell[]> {
    const cells: Cell[] = [];
    for (let from = 0; from < names.length; from += CELLS_PER_READ) {
      const found = await this.run<(string | null)[]>(CELLS_NAMED, ...names.slice(from, from + CELLS_PER_READ));
      for (const json of found) if (json !== null) cells.push(JSON.parse(json) as Cell);
    }
    return cells;
  }

  /** All the cells of the next closed windows, up to the window `wholeUpTo`: about `enough` new ones. */
  async cellsToClose({ written, closed }: Progress, enough: number): Promise<{ cells: Cell[]; wholeUpTo: number }> {
    const [upTo, names] = await this.run<[string, string[]]>(CELLS_TO_CLOSE, written, closed, enough);
    return { cells: await this.cellsNamed(names), wholeUpTo: Number(upTo) };
  }

  async saveStep(before: string, { progress, changed, spent, results, rejects }: Step): Promise<boolean> {
    const saved = await this.run(
      SAVE_STEP,
      before,
      JSON.stringify(progress),
      changed.flatMap((cell) => [nameOf(cell), cell.first, JSON.stringify(cell)]).join('\n'),
      spent.map(nameOf).join('\n'),
      jsonLines(results),
      jsonLines(rejects),
    );
    return saved === 1;
  }

  /** The next results or rejects, after waiting up to `wait` ms for the first. */
  async readAfter(output: 'results' | 'rejects', id: string, count: number, wait: number): Promise<Entry[]> {
    const from = { key: this.job.keys[output], id };
    const streams = await this.connection.send((redis) => redis.xRead(from, { COUNT: count, BLOCK: wait }));
    return streams?.[0].messages ?? [];
  }

  failure(problem: string, cause?: unknown): Error {
    return new Error(`streamJob: the job "${this.job.name}" on "${this.job.stream}" ${problem}`, { cause });
  }

  private run<Reply>(script: string, ...args: (string | number)[]): Promise<Reply> {
    const keys = Object.values(this.job.keys);
    const all = [this.settings, this.job.name, this.consumer, ...args.map(String)];
    return this.connection
      .send((redis) => redis.eval(script, { keys, arguments: all }) as Promise<Reply>)
      .catch((error) => this.explain(error));
  }

  private async explain(error: unknown): Promise<never> {
    const [code] = messageOf(error).split(' ');
    if (code === 'OTHERJOB') await this.checkSettings();
    const problem = PROBLEMS.get(code);
    if (!problem) throw error;
    const keys = this.job.keys.job.replace(/job$/, '*');
    throw this.failure(`${problem}. Use another name, or delete the group and the keys ${keys} to start over`, error);
  }
}

const PROBLEMS = new Map([
  ['OTHERJOB', 'has been deleted'],
  ['NOGROUP', 'has lost its stream or its consumer group'],
  ['USEDGROUP', 'is not stored, but a consumer group of that name is already past some entries'],
  ['LEFTOVER', 'is not stored, but some of its keys exist'],
]);

function differenceOf(text: string, given: Settings): string {
  const stored = JSON.parse(text) as Settings;
  const parts = Object.keys(given) as (keyof Settings)[];
  const part = parts.find((name) => JSON.stringify(stored[name]) !== JSON.stringify(given[name])) ?? 'format';
  const [was, is] = [stored, given].map((settings) => JSON.stringify(settings[part]));
  return `differs from the stored job of that name: its ${part} is ${is}, and the stored ${part} is ${was}`;
}

const jsonLines = (records: readonly object[]): string => records.map((record) => JSON.stringify(record)).join('\n');

function objectOf(flat: readonly string[]): Record<string, string> {
  const fields: Record<string, string> = {};
  for (let i = 0; i < flat.length; i += 2) fields[flat[i]] = flat[i + 1];
  return fields;
}
