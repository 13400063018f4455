import { Stack } from '../../algorithms/stack.js';
import type { Buffer } from './buffer.js';
import { KeptState } from './kept-state.js';
import { State } from './state.js';

export const NO_STATES = /* @__PURE__ */ new Stack<KeptState>();

/** A change that later ones may still join: a gesture, or a run that `coalesce` joins. */
export interface OpenChange {
  /** The state before it. */
  readonly start: KeptState;
  /** What tells one gesture from another. A coalesced run has none. */
  readonly gesture?: object;
  readonly label?: string;
}

/** A state of a saved history, with the label of the change that leads to it. */
export interface Entry {
  readonly state: State;
  readonly label?: string;
}

/**
 * The present state, with those before and after it. Each call gives a new history, so putting an old one back undoes
 * anything. An open change is in neither stack until it is closed, so cancelling it leaves no trace.
 */
export class History {
  #closed: History | undefined;

  constructor(
    readonly buffer: Buffer,
    readonly state = new State(),
    readonly past = NO_STATES,
    /** What `redo` would bring back, the nearest on top. */
    readonly future = NO_STATES,
    readonly open?: OpenChange,
  ) {}

  /** From entries in order of time, of which it keeps as many as `snapshots` allows. */
  static of(buffer: Buffer, entries: readonly Entry[], present: number, state: State): History {
    const { snapshots } = buffer.rules;
    const kept = (index: number, label?: string): KeptState => new KeptState(buffer, entries[index].state, label);
    const indices = [...entries.keys()];
    const past = indices.slice(Math.max(present - snapshots, 0), present).map((i) => kept(i, entries[i + 1].label));
    const future = indices.slice(present + 1, present + 1 + snapshots).map((i) => kept(i, entries[i].label));
    return new History(buffer, state, Stack.of(past), Stack.of(future.reverse()));
  }

  /** Every state from the furthest that `undo` reaches to the furthest that `redo` does. */
  entries(): { entries: Entry[]; present: number } {
    const { buffer, state, past, future } = this.closed();
    const earlier: Entry[] = [];
    let reached = state;
    for (const kept of past.toArray().reverse()) {
      earlier.push({ state: buffer.fit(reached), label: kept.label });
      reached = kept.recallInFull(reached);
    }
    const entries: Entry[] = [{ state: buffer.fit(reached) }, ...earlier.reverse()];
    reached = state;
    for (const kept of future.toArray().reverse()) {
      reached = kept.recallInFull(reached);
      entries.push({ state: buffer.fit(reached), label: kept.label });
    }
    return { entries, present: past.size };
  }

  /** Goes to a new state, as a change that `undo` takes back, or as a part of the gesture. */
  change(state: State, label?: string): History {
    const { buffer, open } = this;
    if (open?.gesture)
      return new History(buffer, state, this.past, this.future, { ...open, label: open.label ?? label });
    const { past, state: before } = this.closed();
    return new History(buffer, state, past.push(new KeptState(buffer, before, label), buffer.rules.snapshots));
  }

  /** Goes to a new state, as a part of the open change or as no change at all. */
  amend(state: State): History {
    return state === this.state ? this : new History(this.buffer, state, this.past, this.future, this.open);
  }

  /** Goes to another state, as one change if there is anything to take back. */
  changeIfDifferent(state: State, label?: string): History {
    const { rewind, equals } = this.buffer.rules;
    if (state.equals(this.state)) return this;
    if (!new KeptState(this.buffer, this.state).isSameAs(state, equals !== undefined)) return this.change(state, label);
    if (rewind === 'steps') return this.amend(state);
    this.buffer.renewAll(this.state.values, state.values);
    return this;
  }

  /** Closes the open change, and opens a gesture or, with none, a coalesced run. */
  opened(gesture?: object, label?: string): History {
    const { buffer, state, past, future } = this.closed();
    return new History(buffer, state, past, future, { start: new KeptState(buffer, state), gesture, label });
  }

  /** With the open change ended. A gesture that ends where it began is as if cancelled. */
  closed(): History {
    const { buffer, state, open } = this;
    if (!open) return this;
    if (open.gesture && this.isBackAtStart) return (this.#closed ??= this.cancelled());
    return (this.#closed ??= new History(
      buffer,
      state,
      this.past.push(open.start.before(state, open.label), buffer.rules.snapshots),
    ));
  }

  get isBackAtStart(): boolean {
    return this.open?.start.isSameAs(this.state, true) ?? false;
  }

  /** As before the open change. */
  cancelled(): History {
    const { open, state } = this;
    const start = open?.start.recallInFull(state) ?? state;
    return this.#arriveAt(start.equals(state) ? state : start, this.past, this.future);
  }

  /** With no `n`, one change if there is one. */
  travel(direction: 'undo' | 'redo', n: number): History {
    const closed = this.closed();
    const { buffer } = this;
    const isBack = direction === 'undo';
    let [ahead, behind] = isBack ? [closed.past, closed.future] : [closed.future, closed.past];
    if (n > ahead.size) {
      throw new RangeError(`${direction}: cannot ${direction} ${n} changes; the history has ${ahead.size}`);
    }
    if (ahead.size === 0) return closed;
    let { state } = closed;
    for (let moves = n || 1; moves > 0; moves--) {
      const { top } = ahead;
      behind = behind.push(new KeptState(buffer, state, top.label), isBack ? Infinity : buffer.rules.snapshots);
      state = top.recallInFull(state);
      ahead = ahead.pop();
    }
    const [past, future] = isBack ? [ahead, behind] : [behind, ahead];
    return this.#arriveAt(state, past, future);
  }

  /** The same states, for another subject to go on with. */
  copy(buffer: Buffer): History {
    const { state, past, future } = this.closed();
    const copyOf = (stack: Stack<KeptState>): Stack<KeptState> =>
      Stack.of(stack.toArray().map((kept) => kept.copy(buffer)));
    return new History(buffer, state, copyOf(past), copyOf(future));
  }

  /** Outside values may have overfilled a recalled state. The states beside it may have room for the rows it loses. */
  #arriveAt(recalled: State, past: Stack<KeptState>, future: Stack<KeptState>): History {
    const { buffer } = this;
    const state = buffer.fit(recalled);
    if (state === recalled) return new History(buffer, state, past, future);
    const { rows } = recalled.values;
    const lost = rows.slice(0, rows.size - buffer.rules.bufferSize).toArray();
    const handOn = (side: Stack<KeptState>): Stack<KeptState> =>
      side.size > 0 ? side.pop().push(side.top.keeping(lost)) : side;
    return new History(buffer, state, handOn(past), handOn(future));
  }
}
