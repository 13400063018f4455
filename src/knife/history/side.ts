import { Stack } from '../../algorithms/stack.js';
import type { KeptState } from './kept-state.js';

export type Label = string | undefined;

/** The past or the future: kept states, the nearest on top, each with the label of the change toward the present. */
export class Side {
  constructor(
    readonly states = new Stack<KeptState>(),
    /** They are apart from the states, so that a snapshot can hold them and keep no state alive. */
    readonly labels = new Stack<Label>(),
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
    return new Side(this.states.push(state, limit), this.labels.push(label, limit));
  }

  pop(): Side {
    return new Side(this.states.pop(), this.labels.pop());
  }

  nearestFirst(): KeptState[] {
    return this.states.toArray().reverse();
  }

  /** The side with another state in the place of each, the nearest first. A change whose state is `undefined` leaves. */
  withStates(states: readonly (KeptState | undefined)[]): Side {
    const left = states.filter((state) => state !== undefined);
    if (left.length === states.length) return new Side(Stack.of(left.reverse()), this.labels);
    const labels = nearestFirst(this.labels).filter((_, index) => states[index]);
    return Side.of(left, labels);
  }
}

export const NO_CHANGES = /* @__PURE__ */ new Side();

export function nearestFirst(labels: Stack<Label>): Label[] {
  return labels.toArray().reverse();
}
