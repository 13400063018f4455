import { Queue } from '../../../algorithms/queue.js';
import { NOTHING, type Growing } from '../../../algorithms/statistics/accumulator.js';
import { valueId } from '../../../algorithms/value-map.js';
import { growingOf, growingPartOf } from '../../../core/aggregate.js';
import type { Clock } from '../../../core/clock.js';
import type { EarlyResults, WindowValue } from './open-windows.js';
import type { Panes } from './panes.js';
import { Run, type Share } from './run.js';

/** The early results of `perWindow`, shown this many ms after a thing. */
export function earlyResults(panes: Panes, delay: number, clock: Clock): EarlyResults {
  if (delay > 0) return new Delayed(panes, delay, clock);
  const { layout, definition } = panes;
  // The user's `add` of a `fold` is promised each thing once, so its parts are merged for each result instead.
  if (definition.growing || (layout.overlaps && definition.kind !== 'fold')) {
    const copies = new GrowingCopies(panes);
    return new AtOnce(panes, (id, share, value) => copies.resultsAfter(id, share, value));
  }
  return new AtOnce(panes, (id, share) => resultsSoFar(panes, id, share, windowsOf(share)));
}

/** The numbers of the windows that hold a share. */
function windowsOf({ stretch: { first, last } }: Share): number[] {
  const windows = [];
  for (let window = first; window <= last; window++) windows.push(window);
  return windows;
}

/** The results so far of some open windows that hold a share, in rising order. */
function* resultsSoFar(panes: Panes, id: unknown, share: Share, windows: readonly number[]): Iterable<WindowValue> {
  const { layout } = panes;
  const { key, stretch } = share;
  if (!layout.overlaps) {
    yield { start: stretch.start, end: stretch.end, key, value: share.part.result() };
    return;
  }
  // Sliding from each window to the next spares merging all the shares of each.
  const shares = panes.sharesIn(windows[0], windows[windows.length - 1], id);
  const run = new Run(key, panes.definition);
  let added = 0;
  for (const window of windows) {
    while (added < shares.length && shares[added].stretch.first <= window) run.add(shares[added++]);
    run.leave(window - 1);
    yield { start: layout.startOf(window), end: layout.endOf(window), key, value: run.result() };
  }
}

/** Shows each window of a thing straight after it. */
class AtOnce implements EarlyResults {
  readonly wakeTime = Infinity;
  private due: Iterable<WindowValue> = [];

  constructor(
    private readonly panes: Panes,
    /** It works the results out only as they are drawn, which is after the thing has closed what it closes. */
    private readonly resultsAfter: (id: unknown, share: Share, value: unknown) => Iterable<WindowValue>,
  ) {}

  note(time: number, key: unknown, value: unknown): void {
    const id = valueId(key);
    this.due = this.resultsAfter(id, this.panes.shareAt(time, id), value);
  }

  takeDue(): Iterable<WindowValue> {
    const { due } = this;
    this.due = [];
    return due;
  }
}

/**
 * Selecting a median anew, or merging the sketches of overlapping windows, is too much to spend on each thing. So each
 * open window gets a copy of the aggregate in the form that `running` uses.
 */
class GrowingCopies {
  private readonly copies = new Map<number, Map<unknown, Growing<unknown, unknown>>>();
  /** The keys of `copies` as they were added, which is nearly the order in which they close. */
  private readonly windows = new Queue<number>();

  constructor(private readonly panes: Panes) {}

  /** Adds a value that is already in its share to the copies, and gives their results. */
  *resultsAfter(id: unknown, share: Share, value: unknown): Iterable<WindowValue> {
    const { panes, windows } = this;
    const { layout } = panes;
    while (windows.length > 0 && panes.hasClosed(windows.oldest())) this.copies.delete(windows.shift());
    let shares: Share[] | undefined;
    for (const window of windowsOf(share)) {
      const copies = this.copiesIn(window);
      let copy = copies.get(id);
      if (!copy) {
        shares ??= panes.sharesIn(window, share.stretch.last, id);
        copies.set(id, (copy = this.copyOf(window, shares)));
      } else if (value !== NOTHING) {
        copy.add(value);
      }
      yield { start: layout.startOf(window), end: layout.endOf(window), key: share.key, value: copy.result() };
    }
  }

  private copiesIn(window: number): Map<unknown, Growing<unknown, unknown>> {
    let copies = this.copies.get(window);
    if (!copies) {
      this.copies.set(window, (copies = new Map<unknown, Growing<unknown, unknown>>()));
      this.windows.push(window);
    }
    return copies;
  }

  private copyOf(window: number, shares: readonly Share[]): Growing<unknown, unknown> {
    const { layout, definition } = this.panes;
    // With no overlap, the share already has the `start` of a `sum`.
    const copy = layout.overlaps ? growingOf(definition) : growingPartOf(definition);
    for (const { stretch, part } of shares) if (stretch.first <= window && window <= stretch.last) copy.merge(part);
    return copy;
  }
}

/** The windows of one key that have things which they have not shown. */
interface Unshown {
  readonly id: unknown;
  readonly windows: Set<number>;
  /** A share all of whose windows are among them, so that its further things cost nothing here. */
  covered: Share | undefined;
}

/** The windows for which one thing was the first that they had not shown. */
interface Showing {
  readonly time: number;
  readonly unshown: Unshown;
  readonly share: Share;
  readonly windows: readonly number[];
}

/** Shows a window some time after the first thing that it has not shown. */
class Delayed implements EarlyResults {
  private readonly byId = new Map<unknown, Unshown>();
  private readonly showings = new Queue<Showing>();

  constructor(
    private readonly panes: Panes,
    private readonly delay: number,
    private readonly clock: Clock,
  ) {}

  get wakeTime(): number {
    return this.showings.length > 0 ? this.showings.oldest().time : Infinity;
  }

  note(time: number, key: unknown): void {
    const id = valueId(key);
    const share = this.panes.shareAt(time, id);
    let unshown = this.byId.get(id);
    if (!unshown) this.byId.set(id, (unshown = { id, windows: new Set(), covered: undefined }));
    if (unshown.covered === share) return;
    unshown.covered = share;
    const waiting = unshown.windows;
    const windows = windowsOf(share).filter((window) => !waiting.has(window));
    for (const window of windows) waiting.add(window);
    if (windows.length > 0) this.showings.push({ time: this.clock.now() + this.delay, unshown, share, windows });
  }

  *takeDue(cause: 'thing' | 'timer'): Iterable<WindowValue> {
    const { panes, showings } = this;
    const now = this.clock.now();
    while (showings.length > 0) {
      const { time, unshown, share, windows } = showings.oldest();
      // A thing shows only what the timer has missed, as it does while a synchronous source keeps the thread busy.
      const isDue = cause === 'timer' ? time <= now : time < now;
      const hasClosed = panes.hasClosed(windows[windows.length - 1]);
      if (!isDue && !hasClosed) return;
      this.forget(showings.shift());
      if (hasClosed) continue;
      const open = windows.filter((window) => !panes.hasClosed(window));
      yield* resultsSoFar(panes, unshown.id, share, open);
    }
  }

  private forget({ unshown, windows }: Showing): void {
    for (const window of windows) unshown.windows.delete(window);
    unshown.covered = undefined;
    if (unshown.windows.size === 0) this.byId.delete(unshown.id);
  }
}
