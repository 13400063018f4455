// What a job keeps in Redis, each as JSON. This is format 2, which docs/formats.md describes.
import type { PartialResult } from '../index.js';

/** What all users of a stored job must agree on. */
export interface Settings {
  readonly format: number;
  readonly stream: string;
  readonly window: { time: number; every: number; offset: number; grace: number | 'Infinity'; keyed: boolean };
  /** Its kind, options and members, as its partials name them. */
  readonly aggregate: string;
}

/** One key in one pane: a stretch of time that lies throughout in the windows numbered `first` to `last`. */
export interface CellPlace {
  readonly first: number;
  readonly last: number;
  /** As `keyToText` gives it. */
  readonly key: string;
}

/** What is known of the things of one key in one pane. */
export interface Cell extends CellPlace {
  /** The first entry of the first batch in it, by which a reject can point to the stream. */
  readonly entry: string;
  readonly partial: PartialResult;
}

export const nameOf = ({ first, last, key }: CellPlace): string => `${first} ${last} ${key}`;

export function placeOf(name: string): CellPlace {
  const [first, last] = name.split(' ', 2);
  return { first: Number(first), last: Number(last), key: name.slice(first.length + last.length + 2) };
}

/** A cell in the log, without what the cells of its batch share. `entry` is left out if it is the batch's first. */
export type PartialRow = readonly [
  first: number,
  last: number,
  key: string,
  state: PartialResult['state'],
  entry?: string,
];

/** A batch as it is stored. It is never split, so its length decides for how long a script holds Redis up. */
export interface PackedBatch {
  readonly firstEntry: string;
  readonly lastEntry: string;
  /** The latest time of its things, if it has any. */
  readonly latest?: number;
  /** What its partials have besides their states, if it has any. */
  readonly partial?: Omit<PartialResult, 'state'>;
  readonly rows: readonly PartialRow[];
}

/** What a worker made of some entries. Format 1 stored it like this. */
export interface Batch {
  readonly lastEntry: string;
  readonly latest?: number;
  readonly cells: readonly Cell[];
}

export function rowOf({ first, last, key, entry, partial }: Cell, firstEntry: string): PartialRow {
  return entry === firstEntry ? [first, last, key, partial.state] : [first, last, key, partial.state, entry];
}

/** In format 1, `oldestPending` was part of the JSON. */
export function parseRecord(json: string, oldestPending: string): LogRecord {
  const { batch, ...rest } = JSON.parse(json) as Omit<LogRecord, 'batch'> & { batch?: PackedBatch | Batch };
  const record = oldestPending ? { ...rest, oldestPending } : rest;
  if (!batch || 'cells' in batch) return { ...record, batch };
  const { firstEntry, lastEntry, latest, partial, rows } = batch;
  const cells = rows.map(([first, last, key, state, entry = firstEntry]) => {
    return { first, last, key, entry, partial: { ...partial!, state } };
  });
  return { ...record, batch: { lastEntry, latest, cells } };
}

/** A record of the log: what workers and `flush` have left for the combining, in the order in which they did. */
export interface LogRecord {
  readonly batch?: Batch;
  /** The oldest entry that was delivered and not done when this was written, if there was one. */
  readonly oldestPending?: string;
  readonly flush?: true;
}

/** How far the combining has come. Windows go by their numbers. */
export interface Progress {
  /** The id of the last record of the log that was merged. */
  readonly cursor: string;
  /** The last window that has a thing. */
  readonly opened: number;
  /** The last window that takes no more things. */
  readonly closed: number;
  /** The last window whose results are stored. */
  readonly written: number;
  /** Each closes the windows up to `closes` once all entries up to `entry` are done. */
  readonly marks: readonly ClosingMark[];
  /** While the records after `cursor`, up to this id, are partly merged: how many of their tasks are done. */
  readonly merging?: { readonly upTo: string; readonly done: number };
  /** While the window after `written` is partly written: the last key whose result is stored. */
  readonly writtenKey?: string;
}

export interface ClosingMark {
  readonly entry: string;
  readonly closes: number;
}

/** A result is stored as a partial, so that it can be anything that the aggregate gives. */
export interface StoredWindow {
  readonly start: number;
  readonly end: number;
  readonly key: string;
  readonly partial: PartialResult;
}

export interface Unreadable {
  readonly reason: 'unreadable';
  readonly entry: string;
  readonly message: string;
}

export type StoredReject = Unreadable | ({ readonly reason: 'late' } & StoredWindow);
