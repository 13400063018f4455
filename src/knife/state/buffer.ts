import { sameFields } from '../../algorithms/fields.js';
import { keepKey, sameData } from '../../algorithms/same-data.js';
import { SortedList } from '../../algorithms/sorted-list/sorted-list.js';
import { valueId } from '../../algorithms/value-map.js';
import { FrozenList } from '../../views/frozen-list.js';
import { originOf } from '../../views/query.js';
import type { Rules } from '../options.js';
import { Ages } from './ages.js';
import { Places } from './places.js';
import { KeyIndex, type RowsById } from './row-index.js';
import { byPlace, isPatched, Values, type Row, type Rows } from './values.js';

/** A value, with what the app's callbacks say of it. */
export interface Arrival {
  readonly thing: unknown;
  readonly key?: unknown;
  readonly time?: number;
  readonly isTombstone?: boolean;
}

/** The rules by which values come, replace one another and leave. Each method gives new `Values` for old. */
export class Buffer {
  readonly ages: Ages;
  readonly places: Places;
  #keys = new KeyIndex();

  /** With an `original`, it goes on with that one's states. */
  constructor(
    readonly rules: Rules,
    original?: Buffer,
  ) {
    this.ages = new Ages(rules, original?.ages.clock);
    this.places = original?.places.copy() ?? new Places();
  }

  /** Calls all of the app's callbacks before anything changes, so that one which throws does no harm. */
  arrivalOf(thing: unknown): Arrival {
    const { tombstone } = this.rules;
    const key = this.keyOf(thing);
    const isTombstone = !!tombstone?.(thing);
    return { thing, key, time: isTombstone ? undefined : this.ages.timeOf(thing), isTombstone };
  }

  keyOf(value: unknown): unknown {
    const { key } = this.rules;
    return key && keepKey(key(value));
  }

  rowOf({ thing, key, time }: Arrival, place: number): Row {
    if (time === undefined) return { thing, place, key };
    const row = { thing, place, key, time };
    this.ages.noteBirth(row);
    return row;
  }

  /** As `rowOf`, for a value that a patch has made. */
  patchedRowOf(arrival: Arrival, place: number): Row {
    const { equals } = this.rules;
    const row = this.rowOf(arrival, place);
    return equals && equals !== sameData ? Object.assign(row, { isPatched: true }) : row;
  }

  /** Each row by the id of its key. The map is right until the buffer is asked about other rows. */
  byId(rows: Rows): Pick<RowsById, 'get' | 'size'> {
    return this.#keys.of(rows);
  }

  find({ rows }: Values, key: unknown): Row | undefined {
    return this.rules.isKeyed ? this.byId(rows).get(valueId(key)) : undefined;
  }

  /** Whether two rows have one value: they come from one emission, or `equals` says so. */
  sameValue(a: Row | undefined, b: Row | undefined): boolean {
    const { equals } = this.rules;
    return a && b ? originOf(a) === originOf(b) || !!equals?.(a.thing, b.thing) : a === b;
  }

  /** Whether nothing is to be taken back or told between two rows. What a patch has changed counts, whatever `equals` says. */
  isUnchanged(a: Row | undefined, b: Row | undefined): boolean {
    if (a && b && (isPatched(a) || isPatched(b)) && !sameFields(a.thing, b.thing)) return false;
    return this.sameValue(a, b);
  }

  /** Whether an arrival only repeats a row's value. */
  isEcho({ thing, isTombstone }: Arrival, row: Row | undefined): row is Row {
    const { equals } = this.rules;
    return row !== undefined && !isTombstone && !!equals?.(row.thing, thing);
  }

  /** The values with one more, or with it in place of the one that has its key. A new row goes last, or to `place`. */
  put(values: Values, arrival: Arrival, place?: number): Values {
    if (arrival.isTombstone) return this.delete(values, arrival.key);
    const { rows } = values;
    const replaced = this.find(values, arrival.key);
    const row = this.rowOf(arrival, replaced?.place ?? this.#freePlace(rows, place));
    if (this.ages.hasExpired(row)) return this.swap(values, replaced, undefined);
    return this.swap(values, replaced ?? (rows.size >= this.rules.bufferSize ? rows.at(0) : undefined), row);
  }

  /**
   * As `put` for each of many things that have no key or time, but it gives only the values after each of the last
   * `wanted`. They are windows on one list: with `bufferSize` 3, putting `def` after `abc` and wanting two gives `cde`
   * and `def`, both cut from `cdef`.
   */
  putAll({ rows }: Values, things: readonly unknown[], wanted: number): Values[] {
    const { bufferSize } = this.rules;
    const firstEnd = rows.size + Math.max(things.length - wanted, 0) + 1;
    const evicted = Math.min(Math.max(firstEnd - bufferSize, 0), rows.size);
    const isFirstLoad = rows.size === 0 && things.length <= bufferSize;
    const all = isFirstLoad ? Values.plain(FrozenList.of(things)) : new Values(withThings(rows, evicted, things));
    const size = rows.size - evicted + things.length;
    const windows: Values[] = [];
    for (let end = firstEnd - evicted; end < size; end++) windows.push(new Values(lazySlice(all, end, bufferSize)));
    windows.push(size > bufferSize ? new Values(all.rows.slice(size - bufferSize)) : all);
    return windows;
  }

  /** The same values if the key is absent. */
  delete(values: Values, key: unknown): Values {
    const row = this.find(values, key);
    return row ? this.swap(values, row, undefined) : values;
  }

  /** The values less one row and with another, for which there must be room. */
  swap({ rows }: Values, leaving: Row | undefined, coming: Row | undefined): Values {
    return new Values(rows.patch(leaving ? [leaving] : [], coming ? [coming] : []));
  }

  /** Values with these rows in this order, sharing what they can with the old. `byId` has the same rows, if known. */
  replace(values: Values, wanted: Row[], byId?: RowsById): Values {
    const old = values.rows;
    const kept = wanted.length > this.rules.bufferSize ? wanted.slice(-this.rules.bufferSize) : wanted;
    const placed = this.places.rising(kept);
    let rows = SortedList.of(placed);
    if (old.size > 0) {
      const { removed, added } = rows.changesSince(old);
      rows = old.patch(removed, added);
    }
    if (byId && placed === wanted) this.#keys = new KeyIndex(rows, byId);
    return rows === old || rows.size + old.size === 0 ? values : new Values(rows);
  }

  /**
   * The values less some rows and with others, both in order. It gives `undefined` if there is no room for those: a row
   * from one state may claim a place that is taken in another, or be one too many.
   */
  exchange(values: Values, removed: readonly Row[], added: readonly Row[]): Values | undefined {
    if (removed.length + added.length === 0) return values;
    const { rows } = values;
    const hasRoom = rows.size - removed.length + added.length <= this.rules.bufferSize;
    return hasRoom && areFree(rows, removed, added) ? new Values(rows.patch(removed, added)) : undefined;
  }

  /** As `exchange`, but it makes room: rows move aside, and the first ones go. */
  squeeze(values: Values, removed: readonly Row[], added: readonly Row[]): Values {
    const { rows } = values;
    if (!areFree(rows, removed, added)) {
      return this.replace(values, added.concat(rows.patch(removed, []).toArray()).sort(byPlace));
    }
    const all = rows.patch(removed, added);
    return new Values(all.patch(all.slice(0, all.size - this.rules.bufferSize).toArray(), []));
  }

  /** The wanted place, unless another key has it, and then the last. */
  placeFor(values: Values, key: unknown, wanted: number): number {
    return this.find(values, key)?.place === wanted ? wanted : this.#freePlace(values.rows, wanted);
  }

  /** Has the indexes let go of the rows that these values lack. */
  follow(values: Values): void {
    this.#keys.follow(values);
    this.ages.follow(values, 'present');
  }

  /** The indexes would otherwise hold the last rows that they saw until the next value. */
  forgetRows(): void {
    this.#keys = new KeyIndex();
    this.ages.forgetRows();
  }

  #freePlace(rows: Rows, wanted: number | undefined): number {
    return wanted === undefined || rows.find(wanted) ? this.places.after(rows) : wanted;
  }
}

/** Whether each added row has its place to itself, once the removed ones have gone. */
function areFree(rows: Rows, removed: readonly Row[], added: readonly Row[]): boolean {
  if (added.every(({ place }, index) => place === removed[index]?.place)) return true;
  const freed = new Set(removed.map(({ place }) => place));
  return added.every(
    ({ place }, index) => place !== added[index + 1]?.place && (freed.has(place) || !rows.find(place)),
  );
}

/** The rows less the first few, and with a new one at the end for each thing. */
function withThings(rows: Rows, evicted: number, things: readonly unknown[]): Rows {
  const firstPlace = (rows.last?.place ?? -1) + 1;
  const added = things.map((thing, index) => ({ thing, place: firstPlace + index }));
  return rows.patch(rows.slice(0, evicted).toArray(), added);
}

function lazySlice(all: Values, end: number, most: number): () => Rows {
  return () => all.rows.slice(end - most, end);
}
