import { valueId } from '../../algorithms/value-map.js';
import type { Callback } from '../../core/arguments.js';
import type { Kit } from '../kit.js';
import type { Arena, Table } from '../rows/arena.js';
import { NO_SLOTS, withSlot, type Change, type Order } from '../rows/change.js';
import type { ValueColumn } from '../rows/columns.js';
import type { Ranking } from '../rows/ranking.js';
import type { Stage } from '../stage.js';

export interface Keyed {
  readonly key: Callback;
  /** Keys that are arrays or dates are compared by value. */
  readonly byValue?: boolean | undefined;
}

/** The columns that grouping needs. */
export interface KeyColumns {
  /** The stages that fill them. */
  readonly readers: readonly Stage[];
  readonly keys: ValueColumn;
  /** The rows of one group have the same id, as a `Map` compares them. */
  readonly ids: ValueColumn;
  readonly newRanking: () => Ranking;
}

export function keyColumns({ mapPlan }: Kit, { key, byValue }: Keyed, input: Table, arena: Arena): KeyColumns {
  const keys = mapPlan(() => key)(input, arena);
  const ids = byValue ? mapPlan(() => valueId)(keys.output, arena) : undefined;
  const readers = ids ? [keys.start(), ids.start()] : [keys.start()];
  return { readers, keys: keys.output.things, ids: (ids ?? keys).output.things, newRanking: arena.rankings(input) };
}

/** What a stage keeps for one key. */
export interface KeyState {
  /** Takes in the key's share of a change. `first` is the key's first row now, or `undefined` if it has none left. */
  apply(change: Change, first: number | undefined): void;
}

interface KeyGroup {
  readonly id: unknown;
  readonly rows: Ranking;
  readonly state: KeyState;
  /** Its share of the change that is being sorted out. */
  share: { removed?: number[]; added?: number[] } | undefined;
}

/** Sorts rows into groups by key. A change costs only the groups that it touches. */
export class Partition {
  readonly #groups = new Map<unknown, KeyGroup>();
  readonly #touched: KeyGroup[] = [];
  #order: Order | undefined;

  constructor(
    private readonly columns: KeyColumns,
    private readonly startKey: () => KeyState,
  ) {}

  /** Gives each key that the change touches its share of it. A new order touches them all. */
  apply(change: Change, touchesAll = false): void {
    const { order } = change;
    for (const reader of this.columns.readers) reader.apply(change);
    if (touchesAll || order !== this.#order) for (const group of this.#groups.values()) this.#shareOf(group);
    this.#order = order;
    this.#shareOut(change.removed, false);
    this.#shareOut(change.added, true);
    while (this.#touched.length > 0) {
      const group = this.#touched.pop() as KeyGroup;
      const share = { removed: group.share?.removed ?? NO_SLOTS, added: group.share?.added ?? NO_SLOTS, order };
      group.share = undefined;
      group.rows.apply(share);
      if (group.rows.size === 0) this.#groups.delete(group.id);
      group.state.apply(share, group.rows.first());
    }
  }

  #shareOut(slots: readonly number[], areAdded: boolean): void {
    for (let i = 0; i < slots.length; i++) {
      const share = this.#shareOf(this.#groupOf(slots[i]));
      if (areAdded) share.added = withSlot(share.added, slots[i]);
      else share.removed = withSlot(share.removed, slots[i]);
    }
  }

  #groupOf(slot: number): KeyGroup {
    const id = this.columns.ids.get(slot);
    let group = this.#groups.get(id);
    if (!group) {
      group = { id, rows: this.columns.newRanking(), state: this.startKey(), share: undefined };
      this.#groups.set(id, group);
    }
    return group;
  }

  #shareOf(group: KeyGroup): NonNullable<KeyGroup['share']> {
    if (!group.share) this.#touched.push(group);
    return (group.share ??= { removed: undefined, added: undefined });
  }
}
