import { isDate } from '../../algorithms/kinds.js';
import { keepKey } from '../../algorithms/same-data.js';
import { SortedList } from '../../algorithms/sorted-list/sorted-list.js';
import { valueId } from '../../algorithms/value-map.js';
import { Clock } from '../../core/clock.js';
import { badArgument } from '../../core/errors.js';
import { originOf } from '../../views/query.js';
import type { Rules } from '../options.js';
import { differenceByKey } from './difference.js';
import { withRisingPlaces } from './places.js';
import { KeyIndex, TimeIndex } from './row-index.js';
import type { State } from './state.js';
import { birthOf, byPlace, Values, type Row, type Rows } from './values.js';

/** A value, with what the app's callbacks say of it. */
export interface Arrival {
  readonly thing: unknown;
  readonly key?: unknown;
  readonly time?: number;
  readonly isTombstone?: boolean;
}

/** The rules by which values come, replace one another and leave. Each method gives new `Values` for old. */
export class Buffer {
  readonly clock: Clock;
  #keys = new KeyIndex();
  #times = new TimeIndex();
  /** Past every place in any state, so that a row from one state fits into any other. */
  #nextPlace: number;
  /** What the batch in progress has renewed. */
  #renewals: { readonly origin: Row; readonly old: number }[] | undefined;

  /** With an `original`, it goes on with that one's states. */
  constructor(
    readonly rules: Rules,
    original?: Buffer,
  ) {
    this.clock = original?.clock ?? new Clock(rules.scheduler);
    this.#nextPlace = original ? original.#nextPlace : 0;
  }

  /** Calls all of the app's callbacks before anything changes, so that one which throws does no harm. */
  arrivalOf(thing: unknown): Arrival {
    const { tombstone } = this.rules;
    const key = this.keyOf(thing);
    const isTombstone = !!tombstone?.(thing);
    return { thing, key, time: isTombstone ? undefined : this.timeOf(thing), isTombstone };
  }

  keyOf(value: unknown): unknown {
    const { key } = this.rules;
    return key && keepKey(key(value));
  }

  timeOf(value: unknown): number | undefined {
    const { windowTime, timestamp } = this.rules;
    if (!timestamp) return windowTime < Infinity ? this.clock.now() : undefined;
    const given = timestamp(value);
    const time = isDate(given) ? given.getTime() : given;
    if (!Number.isFinite(time))
      throw badArgument('KnifeSubject', 'a timestamp', 'a finite number or a valid date', given);
    return time + this.clockAhead();
  }

  /** What to add to a time of the scheduler's to get the buffer's. */
  clockAhead(): number {
    this.clock.now();
    return this.clock.ahead;
  }

  /** Each row by the id of its key. The map is right until the buffer is asked about other rows. */
  byId(rows: Rows): ReadonlyMap<unknown, Row> {
    return this.#keys.of(rows);
  }

  find({ rows }: Values, key: unknown): Row | undefined {
    return this.rules.key && this.byId(rows).get(valueId(key));
  }

  /** Whether two rows have one value: they come from one emission, or `equals` says so. */
  sameValue(a: Row | undefined, b: Row | undefined): boolean {
    const { equals } = this.rules;
    return a && b ? originOf(a) === originOf(b) || !!equals?.(a.thing, b.thing) : a === b;
  }

  /** Whether an arrival only repeats a row's value. */
  isEcho({ thing, isTombstone }: Arrival, row: Row | undefined): row is Row {
    const { equals } = this.rules;
    return row !== undefined && !isTombstone && !!equals?.(row.thing, thing);
  }

  /** Has a row count its age from a later time, in every state and every place. */
  renew(row: Row, time: number | undefined): void {
    if (time === undefined) return;
    const origin = row.origin ?? row;
    const old = origin.time as number;
    this.#renewals?.push({ origin, old });
    origin.time = Math.max(old, time);
  }

  /** Gives rows the ages of the equal ones that they stand in for. */
  renewAll(values: Values, equal: Values): void {
    if (this.rules.windowTime === Infinity) return;
    for (const { before, after } of differenceByKey(values.rows, equal.rows).values()) {
      if (before && after) this.renew(before, birthOf(after));
    }
  }

  /** Ages are in no state, so they are put back here if `fn` throws. */
  renewingUnlessThrown(fn: () => void): void {
    const outer = this.#renewals;
    const renewals = (this.#renewals = outer ?? []);
    const count = renewals.length;
    try {
      fn();
    } catch (error) {
      // The index expects ages to be renewed, but never to be put back.
      if (renewals.length > count) this.#times = new TimeIndex();
      for (const { origin, old } of renewals.splice(count).reverse()) origin.time = old;
      throw error;
    } finally {
      this.#renewals = outer;
    }
  }

  /** The values with one more, or with it in place of the one that has its key. */
  put(values: Values, arrival: Arrival): Values {
    if (arrival.isTombstone) return this.delete(values, arrival.key);
    const { rows } = values;
    const replaced = this.find(values, arrival.key);
    const row = rowOf(arrival, replaced?.place ?? this.placeAfter(rows));
    const added = this.hasExpired(row) ? [] : [row];
    const isFull = rows.size + added.length > this.rules.bufferSize;
    const leaving = replaced ?? (isFull ? rows.at(0) : undefined);
    return new Values(rows.patch(leaving ? [leaving] : [], added));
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
    const firstPlace = (rows.last?.place ?? -1) + 1;
    const added = things.map((thing, index) => ({ thing, place: firstPlace + index }));
    const all = rows.patch(rows.slice(0, evicted).toArray(), added);
    const windows: Values[] = [];
    for (let end = firstEnd - evicted; end < all.size; end++) windows.push(new Values(lazySlice(all, end, bufferSize)));
    windows.push(new Values(all.slice(all.size - bufferSize)));
    return windows;
  }

  /** The same values if the key is absent. */
  delete(values: Values, key: unknown): Values {
    const row = this.find(values, key);
    return row ? new Values(values.rows.patch([row], [])) : values;
  }

  /** Values with these rows in this order, sharing what they can with the old. `byId` has the same rows, if known. */
  replace(values: Values, wanted: Row[], byId?: Map<unknown, Row>): Values {
    const old = values.rows;
    const kept = wanted.length > this.rules.bufferSize ? wanted.slice(-this.rules.bufferSize) : wanted;
    const placed = withRisingPlaces(kept, () => this.placeAfter(old));
    let rows = SortedList.of(placed);
    if (old.size > 0) {
      const { removed, added } = rows.changesSince(old);
      rows = old.patch(removed, added);
    }
    if (byId && placed === wanted) this.#keys = new KeyIndex(rows, byId);
    return rows === old || rows.size + old.size === 0 ? values : new Values(rows);
  }

  /** The values with other rows for some keys, by id, and without the keys that have `undefined`. See `fit`. */
  override(values: Values, overrides: ReadonlyMap<unknown, Row | undefined>): Values {
    if (overrides.size === 0) return values;
    const byId = this.byId(values.rows);
    const removed = [...overrides.keys()].flatMap((id) => byId.get(id) ?? []).sort(byPlace);
    const added = [...overrides.values()].filter((row): row is Row => !!row && !this.hasExpired(row)).sort(byPlace);
    const kept = values.rows.patch(removed, []);
    // Rows from before a `replaceAll` or a `restore` may claim one place.
    const isTaken = added.some(({ place }, index) => kept.find(place) || place === added[index + 1]?.place);
    if (!isTaken) return new Values(kept.patch([], added));
    const wanted = added.concat(kept.toArray()).sort(byPlace);
    return new Values(SortedList.of(withRisingPlaces(wanted, () => this.placeAfter(values.rows))));
  }

  /** The same state, unless it has more values than there is room for. */
  fit(state: State): State {
    const { bufferSize } = this.rules;
    if (bufferSize === Infinity) return state;
    const { rows } = state.values;
    return rows.size > bufferSize ? state.withValues(new Values(rows.slice(rows.size - bufferSize))) : state;
  }

  /** The same values if none is too old. */
  expire(values: Values): Values {
    if (this.rules.windowTime === Infinity) return values;
    const now = this.clock.now();
    const rows = this.#times.dropWhile(values.rows, (row) => this.hasExpired(row, now));
    return rows === values.rows ? values : new Values(rows, values.revision);
  }

  hasExpired(row: Pick<Row, 'time' | 'origin'>, now?: number): boolean {
    const time = birthOf(row);
    return time !== undefined && time + this.rules.windowTime <= (now ?? this.clock.now());
  }

  /** When the next value will expire: `Infinity` if none will. */
  nextExpiry({ rows }: Values): number {
    const { windowTime } = this.rules;
    const oldest = windowTime < Infinity ? this.#times.oldest(rows) : undefined;
    return oldest ? (birthOf(oldest) as number) + windowTime : Infinity;
  }

  /** A place that no row has had. */
  placeAfter(rows: Rows): number {
    this.reservePlace(rows.last?.place ?? -1);
    return this.#nextPlace++;
  }

  reservePlace(place: number): void {
    if (place >= this.#nextPlace) this.#nextPlace = Math.floor(place) + 1;
  }

  /** The indexes would otherwise hold the last rows that they saw until the next value. */
  forgetRows(): void {
    this.#keys = new KeyIndex();
    this.#times = new TimeIndex();
  }
}

export function rowOf({ thing, key, time }: Arrival, place: number): Row {
  return { thing, place, key, time };
}

function lazySlice(rows: Rows, end: number, most: number): () => Rows {
  return () => rows.slice(end - most, end);
}
