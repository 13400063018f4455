import { pipe } from 'rxjs';
import { isDate } from '../algorithms/kinds.js';
import { flattenOnce, map, partial, perKey } from '../index.js';
import type { Grid, Stretch } from '../operators/event-time/windows/grid.js';
import type { Entry } from './clients/client.js';
import { messageOf } from './errors.js';
import { keyToText } from './key-text.js';
import { demand, type Job } from './options.js';
import { rowOf, type Batch, type Cell, type PackedBatch, type Unreadable } from './records.js';
import { outputsOf, valuesOf } from './synchronous.js';

/** What is committed for some entries. */
export interface Commit {
  readonly ids: readonly string[];
  /** The record for the log and the rejects, as JSON. */
  readonly record: string;
  readonly rejects: readonly string[];
  /** How many things are in the batch. */
  readonly things: number;
}

interface Reduction {
  readonly batch: Batch;
  readonly rejects: readonly Unreadable[];
  readonly things: number;
}

/** What some of a batch's entries come to. */
interface BatchShare {
  readonly cells: readonly Cell[];
  readonly latest: number;
  readonly things: number;
}

/** A fault of the program, not of an entry: as a reject, it would take the whole stream with it. */
class NotSynchronous extends TypeError {}

/** A commit holds Redis up for a time that grows with its length. */
const LONGEST_COMMIT = 2 ** 22;

/** One commit for the entries, or several if that would be too long. An entry is never split. */
export function* commitsOf(job: Job, entries: readonly Entry[]): Generator<Commit> {
  if (entries.length === 0) return;
  const { batch, rejects, things } = reduceEntries(job, entries);
  const firstEntry = entries[0].id;
  // The rows are measured one by one, since together they may be longer than a string can be.
  const rows = batch.cells.map((cell) => JSON.stringify(rowOf(cell, firstEntry)));
  const length = rows.reduce((total, row) => total + row.length, 0);
  if (length > LONGEST_COMMIT && entries.length > 1) {
    const size = Math.ceil((entries.length * LONGEST_COMMIT) / length / 2);
    for (let from = 0; from < entries.length; from += size) yield* commitsOf(job, entries.slice(from, from + size));
    return;
  }
  const { lastEntry, latest, cells } = batch;
  const partial = cells[0] && { format: cells[0].partial.format, aggregate: cells[0].partial.aggregate };
  const head: Omit<PackedBatch, 'rows'> = { firstEntry, lastEntry, latest, partial };
  yield {
    ids: entries.map(({ id }) => id),
    record: `{"batch":${JSON.stringify(head).slice(0, -1)},"rows":[${rows.join()}]}}`,
    rejects: rejects.map((reject) => JSON.stringify(reject)),
    things,
  };
}

/** Reduces entries to a partial for each pane and key. An entry for which a callback throws is left out whole. */
function reduceEntries(job: Job, entries: readonly Entry[]): Reduction {
  const failures = new Map<Entry, unknown>();

  function thingsOf(entry: Entry): unknown[] {
    let things;
    try {
      things = valuesOf(job.read(entry));
    } catch (error) {
      failures.set(entry, error);
      return [];
    }
    if (things) return things;
    throw new NotSynchronous(`streamJob: read must give a synchronous input, and did not for the entry ${entry.id}`);
  }

  // A partial cannot give things back, so after a throw each half starts again, until the culprit is alone.
  function sharesOf(some: readonly Entry[]): BatchShare[] {
    try {
      return [shareOf(job, some, thingsOf)];
    } catch (error) {
      if (error instanceof NotSynchronous) throw error;
      const half = Math.floor(some.length / 2);
      if (half > 0) return [...sharesOf(some.slice(0, half)), ...sharesOf(some.slice(half))];
      failures.set(some[0], error);
      return [];
    }
  }

  const shares = sharesOf(entries);
  const cells = shares.flatMap((share) => share.cells);
  const latest = shares.reduce((time, share) => Math.max(time, share.latest), -Infinity);
  return {
    batch: { lastEntry: entries.at(-1)!.id, latest: cells.length > 0 ? latest : undefined, cells },
    rejects: entries
      .filter((entry) => failures.has(entry))
      .map((entry) => ({ reason: 'unreadable', entry: entry.id, message: messageOf(failures.get(entry)) })),
    things: shares.reduce((total, share) => total + share.things, 0),
  };
}

/** It holds the things of one entry at a time. */
function shareOf(job: Job, entries: readonly Entry[], thingsOf: (entry: Entry) => unknown[]): BatchShare {
  const panes = new Map<number, Stretch>();
  let pane: Stretch | undefined;
  let entryTime = 0;
  let latest = -Infinity;
  let things = 0;

  function begin(entry: Entry): unknown[] {
    entryTime = parseInt(entry.id);
    return thingsOf(entry);
  }

  function paneOf(thing: unknown): Stretch {
    const time = timeOf(job.timestamp(thing));
    if (time - entryTime > job.maxAhead) {
      const ahead = `${time - entryTime} ms ahead of its entry's id`;
      throw new RangeError(`streamJob: the time ${time} is ${ahead}, and maxAhead is ${job.maxAhead}`);
    }
    latest = Math.max(latest, time);
    things++;
    if (pane && time >= pane.start && time < pane.end) return pane;
    const found = paneAt(job.grid, time);
    // Panes are keys below, so each must be one object.
    pane = panes.get(found.start) ?? found;
    panes.set(pane.start, pane);
    return pane;
  }

  const partialPerKey = perKey(job.key, partial(job.aggregate), { byValue: true });
  const partials = outputsOf(entries, pipe(map(begin), flattenOnce(), perKey(paneOf, partialPerKey)));
  const entry = entries[0].id;
  const cells = partials.map(([{ first, last }, [key, partial]]) => ({
    first,
    last,
    key: keyToText(key),
    entry,
    partial,
  }));
  return { cells, latest, things };
}

function paneAt(grid: Grid, time: number): Stretch {
  try {
    return grid.stretchAt(time);
  } catch (cause) {
    throw new RangeError(`streamJob: the time ${time} is too large to tell its windows apart`, { cause });
  }
}

function timeOf(timestamp: unknown): number {
  const time = isDate(timestamp) ? timestamp.getTime() : timestamp;
  demand(Number.isFinite(time), 'a timestamp', 'a finite number or a valid Date', timestamp);
  return time as number;
}
