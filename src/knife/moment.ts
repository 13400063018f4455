import type { Outcome, Outlook } from '../views/things.js';
import type { History } from './history/history.js';
import type { State } from './history/state.js';
import { clockError } from './history/step.js';
import { LazySnapshot } from './snapshot.js';

/** What reading needs to know of the subject, beside its state. */
export interface Conditions {
  readonly dropsValues: boolean;
  readonly lifetime: { readonly isLive: boolean };
  readonly outlook: () => Outlook;
}

/** Changes that `coalesce` joins into one. */
export interface Streak {
  readonly of: 'control' | 'value';
  /** The control's name, or the value's key. */
  readonly id: unknown;
  /** When the latest of them came. */
  readonly time: number;
}

/** All of a subject at one moment. It never changes, so it is what subscribers are handed and a failed batch restores. */
export class Moment {
  #snapshot: LazySnapshot | undefined;

  constructor(
    private readonly conditions: Conditions,
    readonly history: History,
    /** Where `baseline` returns to. */
    readonly baseline = history.stored(history.state),
    readonly streak?: Streak,
  ) {}

  get state(): State {
    return this.history.state;
  }

  get atBaseline(): boolean {
    return !this.history.differsFrom(this.baseline);
  }

  get snapshot(): LazySnapshot {
    const { history, conditions } = this;
    return (this.#snapshot ??= snapshotOf(history, conditions));
  }

  outcome(): Outcome {
    return outcomeOf(this.state, this.conditions);
  }

  /** The moment that follows. It has the same snapshot for as long as the history is the same. */
  next(history: History, streak?: Streak, baseline = this.baseline): Moment {
    const next = new Moment(this.conditions, history, baseline, streak);
    if (history === this.history) next.#snapshot = this.#snapshot;
    return next;
  }
}

/** It holds the state alone: a snapshot that the app keeps does not keep the history alive. */
function snapshotOf(history: History, conditions: Conditions): LazySnapshot {
  const { state } = history;
  return new LazySnapshot(history, () => outcomeOf(state, conditions));
}

export function outcomeOf(state: State, { dropsValues, lifetime, outlook }: Conditions): Outcome {
  if (state.recipe.readsClock && lifetime.isLive) throw clockError('KnifeSubject');
  return state.outcome(dropsValues, outlook());
}
