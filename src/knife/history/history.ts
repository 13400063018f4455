import { Values } from '../buffer/values.js';
import type { Rules } from '../options.js';
import { Stack } from './stack.js';
import { State } from './state.js';

const NO_STATES = /* @__PURE__ */ new Stack<State>();
const NO_VALUES = /* @__PURE__ */ new Values();

/** The present state, with those before and after it. It is immutable, so putting one back undoes anything. */
export class History {
  constructor(
    private readonly rules: Pick<Rules, 'snapshots' | 'rewind'>,
    readonly state = new State(),
    readonly past = NO_STATES,
    /** What `redo` would bring back, the nearest on top. */
    readonly future = NO_STATES,
  ) {}

  /** Goes to a new state, as a change that `undo` takes back. */
  change(state: State): History {
    return new History(this.rules, state, this.past.push(this.stored(this.state), this.rules.snapshots));
  }

  /** Goes to a new state, as a part of the last change or as none at all. */
  amend(state: State): History {
    return state === this.state ? this : new History(this.rules, state, this.past, this.future);
  }

  /** Goes to another state, as one change if there is anything to take back. */
  changeIfDifferent(state: State): History {
    if (state.equals(this.state)) return this;
    return this.differsFrom(state) ? this.change(state) : this.amend(state);
  }

  /** Whether a rewind to that state would change anything. */
  differsFrom(state: State): boolean {
    return this.rules.rewind === 'all' ? !state.equals(this.state) : !state.recipe.equals(this.state.recipe);
  }

  /** A state as it is put away. Under `'steps'` its values will never be wanted again, so it lets go of them. */
  stored(state: State): State {
    return this.rules.rewind === 'all' ? state : state.withValues(NO_VALUES);
  }

  /** A stored state as a rewind brings it back: under `'steps'`, with the values there are now. */
  recalled(state: State): State {
    return this.rules.rewind === 'all' ? state : this.state.withRecipe(state.recipe);
  }

  /** With no `n`, one change if there is one. */
  travel(direction: 'undo' | 'redo', n: number): History {
    const isBack = direction === 'undo';
    let [ahead, behind] = isBack ? [this.past, this.future] : [this.future, this.past];
    if (n > ahead.size) {
      throw new RangeError(`${direction}: cannot ${direction} ${n} changes; the history has ${ahead.size}`);
    }
    if (ahead.size === 0) return this;
    let state = this.stored(this.state);
    for (let moves = n || 1; moves > 0; moves--) {
      behind = behind.push(state, isBack ? Infinity : this.rules.snapshots);
      state = ahead.top;
      ahead = ahead.pop();
    }
    const [past, future] = isBack ? [ahead, behind] : [behind, ahead];
    return new History(this.rules, this.recalled(state), past, future);
  }
}
