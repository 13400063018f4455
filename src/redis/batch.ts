import { partial, perKey } from '../index.js';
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

interface ReadEntry {
  readonly id: string;
  readonly things: readonly unknown[];
}

interface Share {
  readonly cells: readonly Cell[];
  readonly latest: number;
  readonly things: number;
}

/** Reduces entries to a partial for each pane and key. An entry for which a callback throws is left out whole. */
export function reduceEntries(job: Job, entries: readonly Entry[]): Reduction {
  const rejects: Unreadable[] = [];
  const reject = (entry: string, error: unknown): [] => {
    rejects.push({ reason: 'unreadable', entry, message: messageOf(error) });
    return [];
  };

  const readable = entries.flatMap(({ id, message }): ReadEntry[] => {
    let things;
    try {
      things = valuesOf(job.read(message));
    } catch (error) {
      return reject(id, error);
    }
    // That is a fault of the program, not of the entry, and would send the whole stream to the rejects.
    if (!things) throw new TypeError(`streamJob: read must give a synchronous input, and did not for the entry ${id}`);
    return [{ id, things }];
  });

  let shares: Share[];
  try {
    shares = [shareOf(job, readable)];
  } catch {
    // A partial cannot give things back, so start again with each entry on its own.
    shares = readable.flatMap((entry) => {
      try {
        return [shareOf(job, [entry])];
      } catch (error) {
        return reject(entry.id, error);
      }
    });
  }

  const cells = shares.flatMap((share) => share.cells);
  const latest = shares.reduce((time, share) => Math.max(time, share.latest), -Infinity);
  return {
    batch: { lastEntry: entries.at(-1)!.id, latest: cells.length > 0 ? latest : undefined, cells },
    rejects,
    things: shares.reduce((total, share) => total + share.things, 0),
  };
}

function shareOf({ timestamp, key, aggregate, grid }: Job, entries: readonly ReadEntry[]): Share {
  const panes = new Map<number, Pane & { things: unknown[] }>();
  let latest = -Infinity;
  let count = 0;
  for (const { things } of entries) {
    count += things.length;
    for (const thing of things) {
      const time = timeOf(timestamp(thing));
      const { first, last } = grid.paneAt(time);
      // From one pane to the next, `first` or `last` grows and neither shrinks, so their sum tells panes apart.
      const pane = panes.get(first + last);
      if (pane) pane.things.push(thing);
      else panes.set(first + last, { first, last, things: [thing] });
      if (time > latest) latest = time;
    }
  }

  const partialPerKey = perKey(key, partial(aggregate), { byValue: true });
  const cells = [...panes.values()].flatMap(({ first, last, things }) =>
    outputsOf(things, partialPerKey).map(([key, partial]): Cell => {
      return { first, last, key: keyToText(key), entry: entries[0].id, partial };
    }),
  );
  return { cells, latest, things: count };
}

function timeOf(timestamp: unknown): number {
  const time = timestamp instanceof Date ? timestamp.getTime() : timestamp;
  demand(Number.isFinite(time), 'a timestamp', 'a finite number or a valid Date', timestamp);
  return time as number;
}
