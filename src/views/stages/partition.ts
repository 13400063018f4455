import { valueId } from '../../algorithms/value-map.js';
import type { Keyed } from '../../core/traits.js';
import { NO_SLOTS, withSlot, type Change, type Order } from '../rows/change.js';
import { Ranking, rankingColumns, type RankingColumns } from '../rows/ranking.js';
import type { Arena, Table } from '../rows/arena.js';
import { EachStage } from './each.js';

/** Reads each row's key, and holds the columns that grouping needs. */
export class Keys {
  readonly rankingColumns: RankingColumns;
  readonly #keys: EachStage;
  readonly #ids: EachStage;

  constructor({ key, byValue }: Keyed, input: Table, arena: Arena) {
    this.rankingColumns = rankingColumns(input, arena);
    this.#keys = new EachStage(input, arena, key);
    this.#ids = byValue
      ? new EachStage({ slots: input.slots, things: this.#keys.results }, arena, valueId)
      : this.#keys;
  }

  read(change: Change): void {
    this.#keys.apply(change);
    if (this.#ids !== this.#keys) this.#ids.apply(change);
  }

  keyOf(slot: number): unknown {
    return this.#keys.results.get(slot);
  }

  /** The rows of one group have the same id, as a `Map` compares them. */
  idOf(slot: number): unknown {
    return this.#ids.results.get(slot);
  }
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
    private readonly keys: Keys,
    private readonly startKey: () => KeyState,
  ) {}

  /** Gives each key that the change touches its share of it. A new order touches them all. */
  apply(change: Change, touchesAll = false): void {
    const { order } = change;
    this.keys.read(change);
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
    const id = this.keys.idOf(slot);
    let group = this.#groups.get(id);
    if (!group) {
      group = { id, rows: new Ranking(this.keys.rankingColumns), state: this.startKey(), share: undefined };
      this.#groups.set(id, group);
    }
    return group;
  }

  #shareOf(group: KeyGroup): NonNullable<KeyGroup['share']> {
    if (!group.share) this.#touched.push(group);
    return (group.share ??= { removed: undefined, added: undefined });
  }
}
