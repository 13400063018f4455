/** What an aggregate gives for one key in one window or session. The value may be `NOTHING`. */
export interface WindowValue {
  readonly start: number;
  readonly end: number;
  readonly key: unknown;
  readonly value: unknown;
}

/** The windows or sessions that are still open. */
export interface OpenWindows<State = unknown> {
  /** Nothing closes before the watermark reaches this. It is `Infinity` when nothing is open. */
  readonly due: number;
  /** Whether what is due next has begun by this time. Only an empty window can be due and not have begun. */
  hasBegun(time: number): boolean;
  /** It holds even while something is due and has not been closed. */
  isLate(time: number, watermark: number): boolean;
  /** Throws if a thing at this time would make more empty windows than could ever be emitted. */
  checkOwed?(time: number, streamTime: number): void;
  /** Adds the value of a thing that is not late. `NOTHING` takes a place in time and no more. */
  add(time: number, key: unknown, value: unknown): void;
  /** Says that things of no key may come from this time on, so that windows without them count as empty. */
  expectFrom?(time: number): void;
  /**
   * Closes what ends at `due`, which may be nothing, and moves `due` on. Something must be open. At each value that it
   * gives, `save` has exactly those that are still to come.
   */
  closeDue(): Iterable<WindowValue>;
  /** What is open, as plain data. The shape is a stored format. */
  save(): State;
  /** Makes new windows hold what `save` gave. It throws a `TypeError` for data that contradicts itself. */
  load(state: State): void;
}

/** Decides when open windows show their results so far. */
export interface EarlyResults {
  /** When the clock next has something to show, or `Infinity`. */
  readonly wakeTime: number;
  /** Hears of a thing that has just been added to its windows. */
  note(time: number, key: unknown, value: unknown): void;
  /** What to show once a thing, or the timer, has closed all that it closes. */
  takeDue(cause: 'thing' | 'timer'): Iterable<WindowValue>;
}
