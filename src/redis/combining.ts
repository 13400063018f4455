// Combining merges the log's records into the cells of open windows, and turns the cells of closed ones into results.
// Both go through a list of tasks that any consumer would make alike, and the progress says how far down it they are.
import { combine, partial, type PartialResult } from '../index.js';
import { messageOf } from './errors.js';
import type { Job } from './options.js';
import { advance } from './progress.js';
import { nameOf, placeOf, type Cell, type CellPlace, type Progress, type StoredWindow } from './records.js';
import type { Scripts } from './scripts.js';
import { resultOf } from './synchronous.js';
import { Overtaken, PAGE_SIZE, Turn } from './turn.js';

/** Cells from the log, to be merged into the stored cell of their name. A late cell goes alone, and names none. */
interface MergeTask {
  readonly names: readonly string[];
  readonly arrivals: Cell[];
}

/** The result of one key in one window, and the cells that it is made of. */
interface WriteTask {
  readonly window: number;
  readonly key: string;
  readonly names: readonly string[];
}

/** Takes a turn at combining. It gives `false` if there is nothing to do, or if another is doing it. */
export async function combineLog(scripts: Scripts): Promise<boolean> {
  const turn = await Turn.begin(scripts);
  if (!turn) return false;
  try {
    if (turn.records.size > 0) await merge(scripts.job, turn);
    while (turn.progress.written < turn.progress.closed) await write(scripts.job, turn);
    return true;
  } catch (error) {
    if (error instanceof Overtaken) return false;
    throw error;
  }
}

async function merge(job: Job, turn: Turn): Promise<void> {
  const { merging, ...before } = turn.progress;
  const tasks: MergeTask[] = [];
  const byName = new Map<string, Cell[]>();
  let after: Progress = before;
  for (const [id, record] of turn.records) {
    for (const cell of record.batch?.cells ?? []) {
      if (cell.first > after.closed) addTo(byName, nameOf(cell), cell);
      else tasks.push({ names: [], arrivals: [cell] });
    }
    after = advance(after, id, record, job);
  }
  for (const [name, arrivals] of byName) tasks.push({ names: [name], arrivals });

  let done = merging?.done ?? 0;
  for await (const [{ names, arrivals }, stored] of turn.withCells(tasks.slice(done))) {
    if (turn.isFull) await turn.save({ ...before, merging: { upTo: after.cursor, done } });
    const cells = [...stored, ...arrivals];
    const [oldest] = cells;
    if (names.length > 0) turn.setCell({ ...oldest, partial: merged(job, turn, cells) });
    else turn.addReject({ reason: 'late', ...windowOf(job, oldest.first, oldest.key, oldest.partial) });
    done++;
  }
  await turn.save(after);
}

/** Writes one or more of the closed windows. */
async function write(job: Job, turn: Turn): Promise<void> {
  const { writtenKey, ...before } = turn.progress;
  const { places, wholeUpTo } = await listClosedCells(turn, before);
  const tasks = writeTasks(places, before.written + 1, writtenKey, wholeUpTo);
  for await (const [{ window, key }, cells] of turn.withCells(tasks)) {
    turn.addResult(windowOf(job, window, key, merged(job, turn, cells)));
    for (const cell of cells) if (cell.last <= window) turn.deleteCell(cell);
    if (turn.isFull) await turn.save({ ...before, written: window - 1, writtenKey: key });
  }
  await turn.save({ ...before, written: wholeUpTo });
}

/** Lists cells until it has all those of the next closed window that has any, and so of each up to `wholeUpTo`. */
async function listClosedCells(turn: Turn, progress: Progress): Promise<{ places: CellPlace[]; wholeUpTo: number }> {
  const { written, closed } = progress;
  const places: CellPlace[] = [];
  for (;;) {
    const page = await turn.listCells(places.length);
    places.push(...page.map(placeOf));
    const wholeUpTo = page.length < PAGE_SIZE ? closed : Math.min(places.at(-1)!.first - 1, closed);
    if (wholeUpTo === closed || (wholeUpTo > written && wholeUpTo >= places[0].first)) return { places, wholeUpTo };
  }
}

/** The results of the windows `from` to `to`, by window and then by key. The first window goes on after `afterKey`. */
function* writeTasks(
  places: CellPlace[],
  from: number,
  afterKey: string | undefined,
  to: number,
): Generator<WriteTask> {
  places.sort((a, b) => a.first - b.first || a.last - b.last);
  for (let window = from, oldest = 0; oldest < places.length; window++) {
    // This leaps over windows that have nothing in them.
    window = Math.max(window, places[oldest].first);
    if (window > to) return;
    const byKey = new Map<string, string[]>();
    for (let i = oldest; places[i]?.first <= window; i++) addTo(byKey, places[i].key, nameOf(places[i]));
    for (const key of [...byKey.keys()].sort()) {
      if (window > from || afterKey === undefined || key > afterKey) yield { window, key, names: byKey.get(key)! };
    }
    while (places[oldest]?.last <= window) oldest++;
  }
}

/** One partial for them all. A cell that will not join, as bigints after numbers, must not stall the job. */
function merged({ aggregate }: Job, turn: Turn, cells: readonly Cell[]): PartialResult {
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
        turn.addReject({ reason: 'unreadable', entry, message });
        return earlier;
      }
    });
  }
}

function windowOf({ grid }: Job, window: number, key: string, partial: PartialResult): StoredWindow {
  return { start: grid.startOf(window), end: grid.endOf(window), key, partial };
}

function addTo<T>(groups: Map<string, T[]>, name: string, member: T): void {
  const group = groups.get(name);
  if (group) group.push(member);
  else groups.set(name, [member]);
}
