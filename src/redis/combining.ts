// Combining goes in steps. Each reads what it needs, works in memory, and is saved whole, unless another came first.
import { combine, partial, type PartialResult } from '../index.js';
import { messageOf } from './connection.js';
import type { Job } from './options.js';
import { advance } from './progress.js';
import type { Cell, LogRecord, Progress, StoredReject, StoredWindow } from './records.js';
import { nameOf, type Step, type Store } from './store.js';
import { resultOf } from './synchronous.js';

/** Bounds the memory of a step, and the time for which saving it holds Redis up. */
const RESULTS_PER_STEP = 200;

/**
 * Merges the log's next records into the open panes, and stores the results of the windows that this closes.
 * It gives `false` if another is doing that.
 */
export async function combineLog(job: Job, store: Store): Promise<boolean> {
  for (;;) {
    const turn = await store.beginStep();
    if (!turn) return false;
    const { progress, records, before } = turn;
    const step = hasUnwritten(progress)
      ? await write(job, store, progress)
      : await merge(job, store, progress, records);
    if (!(await store.saveStep(before, step))) return false;
    if (!hasUnwritten(step.progress)) return true;
  }
}

const hasUnwritten = ({ written, closed }: Progress): boolean => written < closed;

async function merge(job: Job, store: Store, progress: Progress, records: Map<string, LogRecord>): Promise<Step> {
  const rejects: StoredReject[] = [];
  const arrivals = new Map<string, Cell[]>();
  for (const [id, record] of records) {
    for (const cell of record.batch?.cells ?? []) {
      if (cell.first > progress.closed) addTo(arrivals, nameOf(cell), cell);
      else rejects.push({ reason: 'late', ...windowOf(job, cell.first, cell.key, cell.partial) });
    }
    progress = advance(progress, id, record, job.grid);
  }

  for (const stored of await store.cellsNamed([...arrivals.keys()])) arrivals.get(nameOf(stored))!.unshift(stored);
  const changed = Array.from(arrivals.values(), (cells) => ({ ...cells[0], partial: merged(job, cells, rejects) }));
  return { progress, changed, spent: [], results: [], rejects };
}

async function write(job: Job, store: Store, progress: Progress): Promise<Step> {
  const { cells, wholeUpTo } = await store.cellsToClose(progress, RESULTS_PER_STEP);
  cells.sort((a, b) => a.first - b.first || a.last - b.last);

  const results: StoredWindow[] = [];
  const rejects: StoredReject[] = [];
  let { written } = progress;
  let oldest = 0;
  while (written < wholeUpTo && results.length < RESULTS_PER_STEP) {
    // Leaps over windows that have nothing in them.
    written = Math.min(Math.max(written + 1, cells[oldest]?.first ?? Infinity), wholeUpTo);
    const byKey = new Map<string, Cell[]>();
    for (let i = oldest; cells[i]?.first <= written; i++) addTo(byKey, cells[i].key, cells[i]);
    for (const [key, parts] of byKey) results.push(windowOf(job, written, key, merged(job, parts, rejects)));
    while (cells[oldest]?.last <= written) oldest++;
  }
  return { progress: { ...progress, written }, changed: [], spent: cells.slice(0, oldest), results, rejects };
}

/** One partial for them all. A cell that will not join, as bigints after numbers, must not stall the job. */
function merged({ aggregate }: Job, cells: readonly Cell[], rejects: StoredReject[]): PartialResult {
  const partials = cells.map((cell) => cell.partial);
  if (partials.length === 1) return partials[0];
  const joined = partial(combine(aggregate));
  try {
    return resultOf(partials, joined);
  } catch {
    return partials.reduce((earlier, later, index) => {
      try {
        return resultOf([earlier, later], joined);
      } catch (error) {
        const { entry, key } = cells[index];
        const message = `things with the key ${key}, from this entry on, do not combine with earlier ones of their window: ${messageOf(error)}`;
        rejects.push({ reason: 'unreadable', entry, message });
        return earlier;
      }
    });
  }
}

function windowOf({ grid }: Job, window: number, key: string, partial: PartialResult): StoredWindow {
  return { start: grid.startOf(window), end: grid.endOf(window), key, partial };
}

function addTo(groups: Map<string, Cell[]>, name: string, cell: Cell): void {
  const group = groups.get(name);
  if (group) group.push(cell);
  else groups.set(name, [cell]);
}
