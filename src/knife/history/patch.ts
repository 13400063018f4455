import { SortedList } from '../../algorithms/sorted-list/sorted-list.js';
import { valueId } from '../../algorithms/value-map.js';
import { assert } from '../../views/assert.js';
import type { Buffer } from '../state/buffer.js';
import { byPlace, Values, type Row } from '../state/values.js';

/** One key's row in a kept state and in its neighbour. */
export interface Override {
  readonly id: unknown;
  readonly own: Row | undefined;
  readonly neighbour: Row | undefined;
}

/** Its place is the one in the patch, which has nothing to do with the places of its rows. */
export interface PlacedOverride extends Override {
  readonly place: number;
}

/** The places of overrides. A patch shares this with those that are made from it, so it may name some that are gone. */
interface Lookup {
  readonly byId: ReadonlyMap<unknown, number>;
  readonly byOwnPlace: ReadonlyMap<number, number>;
}

/**
 * The rows in which a kept state differs from its neighbour. It never changes, and editing one key of it costs
 * O(log n), however large the change was.
 */
export class Patch {
  private constructor(
    readonly overrides: SortedList<PlacedOverride>,
    private readonly lookup: Lookup,
    /** How many rows of its own the state has, and how many of the neighbour's it lacks. */
    readonly added: number,
    readonly removed: number,
    /** The revision of the state's values, until an outside change may have edited them. */
    private readonly revision: number | undefined,
  ) {}

  static of(overrides: Iterable<Override>, revision?: number): Patch {
    const placed: PlacedOverride[] = [];
    const lookup = { byId: new Map<unknown, number>(), byOwnPlace: new Map<number, number>() };
    let removed = 0;
    for (const { id, own, neighbour } of overrides) {
      if (own === neighbour) continue;
      lookup.byId.set(id, placed.length);
      if (own) lookup.byOwnPlace.set(own.place, placed.length);
      if (neighbour) removed++;
      placed.push({ id, own, neighbour, place: placed.length });
    }
    return new Patch(SortedList.of(placed), lookup, lookup.byOwnPlace.size, removed, revision);
  }

  /** Rows that have expired by `now` are left out. */
  static between(own: Values, neighbour: Values, buffer: Buffer, now: number): Patch {
    const { isKeyed } = buffer.rules;
    if (own.revision === neighbour.revision) return NO_PATCH;
    const { removed, added } = neighbour.rows.changesSince(own.rows);
    const idOf = (row: Row): unknown => (isKeyed ? valueId(row.key) : row.place);
    const overrides = new Map<unknown, Override>();
    for (const row of buffer.ages.unexpired(removed, now)) {
      const id = idOf(row);
      overrides.set(id, { id, own: row, neighbour: undefined });
    }
    for (const row of buffer.ages.unexpired(added, now)) {
      const id = idOf(row);
      overrides.set(id, { id, own: overrides.get(id)?.own, neighbour: row });
    }
    return Patch.of(overrides.values(), own.revision);
  }

  /** Whether the state has its neighbour's very values. */
  get isEmpty(): boolean {
    return this.overrides.size === 0 && this.revision === undefined;
  }

  /** The state's values. */
  applyTo(neighbour: Values, buffer: Buffer): Values {
    if (this.isEmpty) return neighbour;
    const now = buffer.ages.now();
    const overrides = this.overrides.toArray();
    const rowsOf = (side: 'own' | 'neighbour'): Row[] =>
      buffer.ages.unexpired(overrides.flatMap((override) => override[side] ?? []).sort(byPlace), now);
    const values = buffer.exchange(buffer.ages.expire(neighbour, now), rowsOf('neighbour'), rowsOf('own'));
    assert(values !== undefined, 'a kept state has room for its rows');
    return new Values(values.rows, this.revision);
  }

  find(id: unknown): PlacedOverride | undefined {
    const place = this.lookup.byId.get(id);
    return place === undefined ? undefined : this.overrides.find(place);
  }

  /** Whether the state has a row of its own in this place, with another key than this. */
  hasOtherKeyAt(place: number, id: unknown): boolean {
    const found = this.lookup.byOwnPlace.get(place);
    return (
      found !== undefined && found !== this.lookup.byId.get(id) && this.overrides.find(found)?.own?.place === place
    );
  }

  /** The patch with some of its overrides edited. One whose two rows are then the same object is dropped. */
  with(overrides: PlacedOverride[], edit: (override: Override) => Override): Patch {
    let { added, removed } = this;
    let fitsLookup = true;
    const edited: PlacedOverride[] = [];
    for (const old of overrides.sort(byPlace)) {
      const { id, own, neighbour } = edit(old);
      if (old.own) added--;
      if (old.neighbour) removed--;
      if (own === neighbour) continue;
      if (own) added++;
      if (neighbour) removed++;
      if (own && own.place !== old.own?.place) fitsLookup = false;
      edited.push({ id, own, neighbour, place: old.place });
    }
    const left = this.overrides.patch(overrides, edited);
    if (!fitsLookup) return Patch.of(left.toArray(), this.revision);
    return new Patch(left, this.lookup, added, removed, this.revision);
  }

  /** The same patch, for a state whose values an outside change may edit through its neighbour. */
  withoutRevision(): Patch {
    return this.revision === undefined
      ? this
      : new Patch(this.overrides, this.lookup, this.added, this.removed, undefined);
  }

  withoutExpired(buffer: Buffer, now: number): Patch {
    const young = this.overrides.map(({ id, own, neighbour }) => ({
      id,
      own: buffer.ages.unlessExpired(own, now),
      neighbour: buffer.ages.unlessExpired(neighbour, now),
    }));
    return Patch.of(young, this.revision);
  }
}

export const NO_PATCH = /* @__PURE__ */ Patch.of([]);
