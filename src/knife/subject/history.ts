import { Log } from './log.js';
import type { KnifeSubjectOptions } from './options.js';
import type { Snapshot } from './snapshot.js';
import type { Step } from './step.js';

/** All that a subject's things depend on, in two pointers. */
export interface State {
  readonly values: Log;
  readonly steps: Step | undefined;
}

export function sameState(a: State, b: State): boolean {
  return a.values === b.values && a.steps === b.steps;
}

/** The present state, with those before and after it. It is immutable, so putting one back undoes anything. */
export class History {
  /** Made when first asked for. */
  snapshot?: Snapshot<unknown>;

  constructor(
    readonly settings: Required<Omit<KnifeSubjectOptions, 'copy'>>,
    readonly state: State = { values: new Log(), steps: undefined },
    readonly past = new Log<State>(),
    /** What `redo` would bring back, nearest last. */
    readonly future?: Log<State>,
  ) {}

  emit(emitted: readonly unknown[]): History {
    const { settings, state } = this;
    const { bufferSize, snapshots } = settings;
    const changes = settings.rewind === 'all';
    // Only values that `undo` can reach need a state of their own.
    const bulk = Math.max(0, emitted.length - (changes ? snapshots : 0));
    let values = bulk > 0 ? state.values.push(emitted.slice(0, bulk), bufferSize) : state.values;
    const passed = emitted.slice(bulk).map((value) => {
      const before = { values, steps: state.steps };
      values = values.push([value], bufferSize);
      return before;
    });
    const past = this.past.push(passed, snapshots);
    return new History(settings, { values, steps: state.steps }, past, changes ? undefined : this.future);
  }

  change(state: State): History {
    return new History(this.settings, state, this.past.push([this.state], this.settings.snapshots));
  }

  /** Goes to another state, as one change if there is anything to take back. */
  reach(state: State): History {
    const { settings } = this;
    if (sameState(state, this.state)) return this;
    const valuesAlone = settings.rewind === 'steps' && state.steps === this.state.steps;
    return valuesAlone ? new History(settings, state, this.past, this.future) : this.change(state);
  }

  /** An earlier state as a rewind brings it back: under `'steps'`, with the values there are now. */
  recall(state: State): State {
    return this.settings.rewind === 'all' ? state : { values: this.state.values, steps: state.steps };
  }

  /** With no `n`, one change if there is one. */
  travel(direction: 'undo' | 'redo', n: number): History {
    const back = direction === 'undo';
    let { state, past, future = new Log<State>() } = this;
    const { length } = back ? past : future;
    if (n > length) throw new RangeError(`${direction}: cannot ${direction} ${n} changes; the history has ${length}`);
    if (length === 0) return this;
    for (let moves = n || 1; moves > 0; moves--) {
      const from = back ? past : future;
      [past, future] = back
        ? [past.pop(), future.push([state])]
        : [past.push([state], this.settings.snapshots), future.pop()];
      state = from.at(from.length - 1);
    }
    return new History(this.settings, this.recall(state), past, future);
  }
}
