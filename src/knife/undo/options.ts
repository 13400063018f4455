import type { SchedulerLike } from 'rxjs';
import { limitFrom, numberThat, type Checks } from '../../core/arguments.js';
import { checkScheduler } from '../../core/clock.js';
import { badArgument } from '../../core/errors.js';

/** The options of an `UndoSubject` whose value has the type `T`. */
export interface UndoSubjectOptions<T> {
  /** How many changes `undo` can take back: 100 by default. 0 and `Infinity` work. */
  readonly snapshots?: number;
  /**
   * When two values are the same: by `Object.is` by default. `true` compares arrays, dates, plain objects, sets and
   * maps by their contents. Emit new objects, since the present one equals itself though it was changed in place.
   */
  readonly equals?: boolean | ((a: T, b: T) => boolean);
  /**
   * Values less than this many ms apart are one change, as the keystrokes of a word are. Any other change, a rewind
   * or `snapshot` ends the run. A run that ends where it began leaves no change.
   */
  readonly coalesce?: number;
  /** The clock of `coalesce`: `asyncScheduler` by default. */
  readonly scheduler?: SchedulerLike;
}

/** For the options that both subjects have. */
export const historyChecks: Checks<UndoSubjectOptions<unknown>> = {
  snapshots: /* @__PURE__ */ limitFrom(0),
  equals: (operator, name, value) => {
    if (typeof value !== 'boolean' && typeof value !== 'function')
      throw badArgument(operator, name, 'true or a function', value);
  },
  coalesce: /* @__PURE__ */ numberThat('a number from 0', (ms) => ms >= 0),
  scheduler: checkScheduler,
};
