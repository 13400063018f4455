import { pipe } from 'rxjs';
import { flattenOnce, map, partial, perKey } from '../index.js';
import { messageOf, type Entry } from './connection.js';
import type { Pane } from './grid.js';
import { keyToText } from './key-text.js';
import { demand, type Job } from './options.js';
import type { Batch, Cell, Unreadable } from './records.js';
import { outputsOf, valuesOf } from './synchronous.js';

export interface Reduction {
  readonly batch: Batch;
  readonly rejects: readonly Unreadable[];
  /** How many things are in the batch. */
  readonly things: number;
}

/** What some of a batch's entries come to. */
interface Share {
  readonly cells: readonly Cell[];
  readonly latest: number;
  readonly things: number;
}

/** A fault of the program, not of an entry: as a reject, it would take the whole stream with it. */
class NotSynchronous extends TypeError {}

/** Reduces entries to a partial for each pane and key. An entry for which a callback throws is left out whole. */
export function reduceEntries(job: Job, entries: readonly Entry[]): Reduction {
  const failures = new Map<Entry, unknown>();

  function thingsOf(entry: Entry): unknown[] {
    let things;
    try {
      things = valuesOf(job.read(entry.message));
    } catch (error) {
      failures.set(entry, error);
      return [];
    }
    if (things) return things;
    throw new NotSynchronous(`streamJob: read must give a synchronous input, and did not for the entry ${entry.id}`);
  }

  // A partial cannot give things back, so after a throw each half starts again, until the culprit is alone.
  function sharesOf(some: readonly Entry[]): Share[] {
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
function shareOf(job: Job, entries: readonly Entry[], thingsOf: (entry: Entry) => unknown[]): Share {
  const panes = new Map<number, Pane>();
  let latest = -Infinity;
  let things = 0;

  function paneOf(thing: unknown): Pane {
    const time = timeOf(job.timestamp(thing));
    latest = Math.max(latest, time);
    things++;
    const pane = job.grid.paneAt(time);
    // From one pane to the next, `first` or `last` grows and neither shrinks, so their sum tells panes apart.
    const known = panes.get(pane.first + pane.last);
    if (!known) panes.set(pane.first + pane.last, pane);
    return known ?? pane;
  }

  const partialPerKey = perKey(job.key, partial(job.aggregate), { byValue: true });
  const partials = outputsOf(entries, pipe(map(thingsOf), flattenOnce(), perKey(paneOf, partialPerKey)));
  const entry = entries[0].id;
  const cells = partials.map(([pane, [key, partial]]): Cell => ({ ...pane, key: keyToText(key), entry, partial }));
  return { cells, latest, things };
}

function timeOf(timestamp: unknown): number {
  const time = timestamp instanceof Date ? timestamp.getTime() : timestamp;
  demand(Number.isFinite(time), 'a timestamp', 'a finite number or a valid Date', timestamp);
  return time as number;
}
