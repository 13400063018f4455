import { SortedList } from '../../algorithms/sorted-list/sorted-list.js';
import { assert } from '../../views/assert.js';
import type { Buffer } from '../state/buffer.js';
import { differenceByKey } from '../state/difference.js';
import { birthOf, byPlace, Values, type Row } from '../state/values.js';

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
interface OverridePlaces {
  readonly byId: ReadonlyMap<unknown, number>;
  readonly byOwnPlace: ReadonlyMap<number | undefined, number>;
}

/**
 * The rows in which a kept state differs from its neighbour. It never changes, and editing one key of it costs
 * O(log n), however large the change was.
 */
export class Patch {
  /** Made when first needed. Most patches are so small that it never is. */
  #lookup: OverridePlaces | undefined;

  private constructor(
    readonly overrides: SortedList<PlacedOverride>,
    /** How many rows of its own the state has, and how many of the neighbour's it lacks. */
    readonly added: number,
    readonly removed: number,
    /** The revision of the state's values, until an outside change may have edited them. */
    readonly revision: number | undefined,
    /** None of its rows is older. */
    private readonly earliestBirth: number,
  ) {}

  static of(overrides: readonly Override[], revision?: number): Patch {
    const placed = overrides
      .filter(({ own, neighbour }) => own !== neighbour)
      .map(({ id, own, neighbour }, place) => ({ id, own, neighbour, place }));
    return new Patch(
      SortedList.of(placed),
      count(placed, 'own'),
      count(placed, 'neighbour'),
      revision,
      earliestBirthIn(placed),
    );
  }

  /** Rows that have expired by `now` are left out. */
  static between(own: Values, neighbour: Values, { ages, rules }: Buffer, now: number): Patch {
    if (own.revision === neighbour.revision) return NO_PATCH;
    const overrides: Override[] = [];
    for (const [id, { before, after }] of differenceByKey(own.rows, neighbour.rows, rules.isKeyed)) {
      overrides.push({ id, own: ages.unlessExpired(before, now), neighbour: ages.unlessExpired(after, now) });
    }
    return Patch.of(overrides, own.revision);
  }

  /** Whether the state has its neighbour's very values. */
  get isEmpty(): boolean {
    return this.overrides.size === 0 && this.revision === undefined;
  }

  /** The state's values. */
  applyTo(neighbour: Values, buffer: Buffer): Values {
    // Any other patch has been a change of the values, and a rewind over it stays one after its rows have expired.
    if (this === NO_PATCH) return neighbour;
    const now = buffer.ages.now();
    const overrides = this.overrides.toArray();
    const rowsOf = (side: 'own' | 'neighbour'): Row[] =>
      buffer.ages.unexpired(overrides.flatMap((override) => override[side] ?? []).sort(byPlace), now);
    const values = buffer.exchange(buffer.ages.expire(neighbour, now), rowsOf('neighbour'), rowsOf('own'));
    assert(values !== undefined, 'a kept state has room for its rows');
    return new Values(values.rows, this.revision);
  }

  find(id: unknown): PlacedOverride | undefined {
    return this.#at(this.#lookUp().byId.get(id));
  }

  /** The override whose own row may be in this place. */
  findAt(place: number): PlacedOverride | undefined {
    return this.#at(this.#lookUp().byOwnPlace.get(place));
  }

  /**
   * The patch after an outside change, with some of its overrides edited. One whose two rows are then the same object is
   * dropped. So is the revision, since the change may have edited the state through its neighbour.
   */
  with(overrides: PlacedOverride[], edit: (override: Override) => Override): Patch {
    const edited: PlacedOverride[] = [];
    let fitsLookup = true;
    for (const old of overrides.sort(byPlace)) {
      const { id, own, neighbour } = edit(old);
      if (own === neighbour) continue;
      edited.push({ id, own, neighbour, place: old.place });
      if (own && own.place !== old.own?.place) fitsLookup = false;
    }
    const added = this.added + count(edited, 'own') - count(overrides, 'own');
    const removed = this.removed + count(edited, 'neighbour') - count(overrides, 'neighbour');
    const birth = Math.min(this.earliestBirth, earliestBirthIn(edited));
    const patch = new Patch(this.overrides.patch(overrides, edited), added, removed, undefined, birth);
    if (fitsLookup) patch.#lookup = this.#lookup;
    return patch;
  }

  withoutExpired(buffer: Buffer, now: number): Patch {
    if (!buffer.ages.hasExpired({ time: this.earliestBirth }, now)) return this;
    const young = this.overrides.map(({ id, own, neighbour }) => ({
      id,
      own: buffer.ages.unlessExpired(own, now),
      neighbour: buffer.ages.unlessExpired(neighbour, now),
    }));
    return Patch.of(young, this.revision);
  }

  #at(place: number | undefined): PlacedOverride | undefined {
    return place === undefined ? undefined : this.overrides.find(place);
  }

  #lookUp(): OverridePlaces {
    return (this.#lookup ??= {
      byId: new Map(this.overrides.map(({ id, place }) => [id, place])),
      byOwnPlace: new Map(this.overrides.map(({ own, place }) => [own?.place, place])),
    });
  }
}

function count(overrides: readonly Override[], side: 'own' | 'neighbour'): number {
  return overrides.reduce((total, override) => total + (override[side] ? 1 : 0), 0);
}

export function earliestBirthIn(overrides: readonly Override[]): number {
  const birth = (row: Row | undefined): number => (row && birthOf(row)) ?? Infinity;
  return overrides.reduce((earliest, { own, neighbour }) => Math.min(earliest, birth(own), birth(neighbour)), Infinity);
}

export const NO_PATCH = /* @__PURE__ */ Patch.of([]);
