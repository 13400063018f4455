import { Stack } from '../../algorithms/stack.js';
import type { Footprint } from './footprint.js';
import type { KeptState } from './kept-state.js';

export type Label = string | undefined;

/** The past or the future: kept states, the nearest on top, each with the label of the change toward the present. */
export class Side {
  constructor(
    readonly states = new Stack<KeptState>(),
    /** They are apart from the states, so that a snapshot can hold them and keep no state alive. */
    readonly labels = new Stack<Label>(),
    /** Known once an outside change has turned its states into patches. */
    readonly footprint?: Footprint,
  ) {}

  /** Both lists have the nearest first. */
  static of(states: readonly KeptState[], labels: readonly Label[]): Side {
    return new Side(Stack.of([...states].reverse()), Stack.of([...labels].reverse()));
  }

  get size(): number {
    return this.states.size;
  }

  /** Past the limit, the furthest state is forgotten. */
  push(state: KeptState, label: Label, limit: number): Side {
    return new Side(this.states.push(state, limit), this.labels.push(label, limit), this.footprint);
  }

  pop(): Side {
    return new Side(this.states.pop(), this.labels.pop(), this.footprint);
  }

  /** How many of its states are whole. Those are the nearest. */
  get wholeCount(): number {
    let count = 0;
    for (let rest = this.states; rest.size > 0 && rest.top.kind === 'whole'; rest = rest.pop()) count++;
    return count;
  }

  /** Its nearest states, the nearest first. */
  nearestFirst(count = this.size): KeptState[] {
    return this.states.toArray(count).reverse();
  }

  /** The side with other states in the places of its nearest ones. A change whose state is `undefined` leaves. */
  withStates(nearest: readonly (KeptState | undefined)[], footprint?: Footprint): Side {
    const labels = this.labels.toArray(nearest.length);
    let side: Side = nearest.length === this.size ? NO_CHANGES : this;
    while (side.size > this.size - nearest.length) side = side.pop();
    [...nearest].reverse().forEach((state, index) => {
      if (state) side = side.push(state, labels[index], Infinity);
    });
    return new Side(side.states, side.labels, footprint);
  }
}

export const NO_CHANGES: Side = /* @__PURE__ */ new Side();

export function nearestFirst(labels: Stack<Label>): Label[] {
  return labels.toArray().reverse();
}
