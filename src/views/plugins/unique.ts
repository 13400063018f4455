import type { OperatorPlugin } from '../compile.js';
import type { Change } from '../rows/change.js';
import type { Stage } from '../stage.js';
import { keyColumns, Partition, type KeyColumns, type Keyed, type KeyState } from './partition.js';

/** The first row of each key. */
class Unique implements Stage {
  readonly #partition: Partition;
  #removed: number[] = [];
  #added: number[] = [];

  constructor(columns: KeyColumns) {
    this.#partition = new Partition(columns, () => this.#startKey());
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

export function uniquePlugin(keyed: Keyed): OperatorPlugin {
  return (kit) => ({
    plan: (input, arena) => {
      const columns = keyColumns(kit, keyed, input, arena);
      return { output: input, start: () => new Unique(columns) };
    },
    reads: 'as they come',
    gives: 'one for each',
    picks: true,
    emitsOnArrival: true,
  });
}
