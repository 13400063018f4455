import type { Keyed } from '../../core/traits.js';
import type { Change } from '../rows/change.js';
import type { Plan, Stage } from '../stage.js';
import { Partition, Keys, type KeyState } from './partition.js';

/** The first row of each key. */
class Unique implements Stage {
  readonly #partition: Partition;
  #removed: number[] = [];
  #added: number[] = [];

  constructor(keys: Keys) {
    this.#partition = new Partition(keys, () => this.#startKey());
  }

  apply(change: Change): Change {
    this.#removed = [];
    this.#added = [];
    this.#partition.apply(change);
    return { removed: this.#removed, added: this.#added, order: change.order };
  }

  #startKey(): KeyState {
    let shown: number | undefined;
    return {
      apply: (_, first) => {
        if (first === shown) return;
        if (shown !== undefined) this.#removed.push(shown);
        if (first !== undefined) this.#added.push(first);
        shown = first;
      },
    };
  }
}

export function uniquePlan(keyed: Keyed): Plan {
  return (input, arena) => {
    const keys = new Keys(keyed, input, arena);
    return { output: input, start: () => new Unique(keys) };
  };
}
