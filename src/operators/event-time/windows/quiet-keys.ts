import { valueId } from '../../../algorithms/value-map.js';

/** More empty windows than this come of a wrong timestamp, and would block the thread for minutes. */
const MOST_OWED = 100_000_000;

/** A key that is still owed empty windows, as it is saved. */
export interface QuietState {
  readonly key: unknown;
  /** How many empty windows it has had in a row. */
  readonly empties: number;
  /** Whether the window that is closing has been emitted for it. */
  readonly emitted: boolean;
}

interface Quiet {
  readonly key: unknown;
  empties: number;
  /** The number of the last window that was emitted for this key. */
  emitted: number;
}

/** The keys whose next window is emitted even if it has no things. A key is forgotten with the last that it is owed. */
export class QuietKeys {
  private readonly byId = new Map<unknown, Quiet>();

  constructor(private readonly mostInARow: number) {}

  get size(): number {
    return this.byId.size;
  }

  /** Refuses the thing at this time, if it leaves a key too many windows without things. */
  checkOwed(gap: number, time: number): void {
    if (gap <= MOST_OWED) return;
    throw new RangeError(
      `perWindow: a thing with the time ${time} would owe a key ${gap} empty windows; ` +
        'filter out such timestamps, or give empty a finite number',
    );
  }

  /** Starts the count again for a key that had things in this window. */
  renew(id: unknown, key: unknown, window: number): void {
    this.byId.set(id, { key, empties: 0, emitted: window });
  }

  /** The keys for which this window has not been emitted. Each is counted as it is given. */
  *takeMissing(window: number): Iterable<unknown> {
    for (const [id, quiet] of this.byId) {
      if (quiet.emitted === window) continue;
      quiet.emitted = window;
      if (++quiet.empties >= this.mostInARow) this.byId.delete(id);
      yield quiet.key;
    }
  }

  save(window: number): QuietState[] {
    return Array.from(this.byId.values(), ({ key, empties, emitted }) => ({
      key,
      empties,
      emitted: emitted === window,
    }));
  }

  load(states: readonly QuietState[], window: number): void {
    for (const { key, empties, emitted } of states) {
      // The limit may be lower than it was.
      if (empties >= this.mostInARow) continue;
      this.byId.set(valueId(key), { key, empties, emitted: emitted ? window : -Infinity });
    }
  }
}
