import type { SchedulerLike } from 'rxjs';
import type { Json } from '../../algorithms/json-safe.js';
import { checkFunction, type Checks } from '../../core/arguments.js';
import { checkScheduler } from '../../core/clock.js';
import { checkCheckpoint } from './keeper.js';
import { checkWait } from '../live/time.js';

/** The options that all operators in event time share. */
export interface EventTimeOptions<T = unknown> {
  /** Each thing's own time. Stream time is the latest seen. With none, things take the clock's time. */
  readonly timestamp?: (thing: T) => number | Date;
  /** How many ms things may be out of order: 0 by default, or up to `Infinity`. */
  readonly grace?: number;
  /** Gets each late thing, which counts nowhere. With none, a late thing is a `RangeError`. */
  readonly onLate?: (thing: NoInfer<T>) => void;
  /** After this many ms with no thing, stream time runs on with the clock, so that a quiet stream gives its results. */
  readonly idle?: number;
  /** The clock, and the source of the timer. By default `asyncScheduler`. */
  readonly scheduler?: SchedulerLike;
  /** What `checkpoint()` gave. It keeps what is open, for a later subscription or another process to go on from. */
  readonly checkpoint?: Checkpoint;
}

/** The stream time of one operator, and all that it holds. `checkpoint` makes one. */
export interface Checkpoint {
  /**
   * What it holds, as JSON-safe data. Call it at any moment. In the subscriber, the present thing counts as got and the
   * present result as emitted; a thing that the subscriber itself feeds in still waits its turn, and is not got. In a
   * callback of `scanByKey`, that call is still to come.
   *
   * A key, a state or a held thing that JSON would lose is a `TypeError`, and so is a key that is compared by identity.
   * Give `count` the option `byValue` if its keys are arrays or dates.
   */
  save(): SavedCheckpoint;
}

/** What a checkpoint holds, as data that survives JSON. */
export interface SavedCheckpoint {
  readonly format: number;
  readonly [name: string]: Json;
}

export const eventTimeChecks: Checks<EventTimeOptions> = {
  timestamp: checkFunction,
  grace: checkWait,
  onLate: checkFunction,
  idle: checkWait,
  scheduler: checkScheduler,
  checkpoint: checkCheckpoint,
};
