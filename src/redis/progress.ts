import type { Job } from './options.js';
import type { LogRecord, ClosingMark, Progress } from './records.js';

/** The number of no window: it is before them all. */
export const NO_WINDOW = Number.MIN_SAFE_INTEGER;

const NO_PROGRESS: Progress = {
  cursor: '0-0',
  opened: NO_WINDOW,
  closed: NO_WINDOW,
  written: NO_WINDOW,
  marks: [],
};

/** A job that has combined nothing has the empty text. */
export function parseProgress(text: string): Progress {
  return text ? (JSON.parse(text) as Progress) : NO_PROGRESS;
}

/**
 * The progress after one more record of the log.
 *
 * Batches are committed in any order. Closing windows by the latest time seen would close them on a batch that a slow
 * or dead worker still holds. So a batch's time only leaves a mark, which counts once every entry before it is done.
 */
export function advance(progress: Progress, id: string, record: LogRecord, job: Job): Progress {
  const { batch, oldestPending, flush } = record;
  if (flush) return { ...progress, cursor: id, closed: Math.max(progress.closed, progress.opened) };

  let { opened, closed, marks } = progress;
  if (batch?.latest !== undefined) {
    opened = batch.cells.reduce((latest, cell) => Math.max(latest, cell.last), opened);
    marks = withMark(marks, { entry: batch.lastEntry, closes: lastClosedBy(batch.latest, job) });
  }
  for (const { entry, closes } of marks) {
    if (oldestPending === undefined || isBefore(entry, oldestPending)) closed = Math.max(closed, closes);
  }
  return { ...progress, cursor: id, opened, closed, marks: marks.filter(({ closes }) => closes > closed) };
}

/** The last window that is closed once stream time has reached `time`. */
function lastClosedBy(time: number, { grid, grace }: Job): number {
  try {
    return grid.stretchAt(time - grace).first - 1;
  } catch (error) {
    // With an endless or a huge grace, the watermark is before any window that has a number.
    if (error instanceof RangeError) return NO_WINDOW;
    throw error;
  }
}

/** Keeps no mark that another makes needless, so that there is at most one for each open window. */
function withMark(marks: readonly ClosingMark[], mark: ClosingMark): readonly ClosingMark[] {
  if (marks.some((other) => covers(other, mark))) return marks;
  return [...marks.filter((other) => !covers(mark, other)), mark];
}

function covers(mark: ClosingMark, other: ClosingMark): boolean {
  return mark.closes >= other.closes && isBefore(mark.entry, other.entry);
}

/** Compares ids of stream entries, whose two parts have 64 bits each. */
function isBefore(id: string, other: string): boolean {
  const [time, sequence] = id.split('-').map(BigInt);
  const [otherTime, otherSequence] = other.split('-').map(BigInt);
  return time === otherTime ? sequence < otherSequence : time < otherTime;
}
