import { keepKey } from '../../algorithms/same-data.js';
import type { Callback } from '../../core/arguments.js';
import { naturalOrder } from '../../core/key-order.js';
import { comparable, isMissing, kindOf } from '../../core/order.js';
import { isTooHigh, isTooLow, type Range } from '../../core/range.js';
import type { Part } from '../part.js';
import { bySlot } from '../rows/change.js';
import type { ValueColumn } from '../rows/columns.js';
import type { Ranking } from '../rows/ranking.js';
import type { Arena, Table } from '../rows/arena.js';
import type { SlotSet } from '../rows/slot-set.js';
import { byKeys, KeyShape } from '../stages/sort.js';
import { ControlIndex, HIDDEN, lookupLike, PASSES, THREW, THROWN, type Lookup } from '../controls/control-index.js';

interface RangeLookup extends Lookup {
  readonly range: Range;
}

export function rangeLookup(key: Callback, range: Range): Lookup {
  const createIndex = (table: Table, arena: Arena): RangeIndex | undefined => {
    const index = new RangeIndex(table, arena, lookup);
    if (index.suits(range)) return index;
    index.dispose();
    return undefined;
  };
  const lookup: RangeLookup = { by: 'range', key, range, createIndex };
  return lookup;
}

/** Where the rows in a range begin and end among the sorted ones. */
type Positions = [start: number, end: number];

/** It stands for a key that does not compare with the others, which matters only while the range has a bound. */
const MISFIT: unique symbol = /* @__PURE__ */ Symbol();

/**
 * An `inRange`. It keeps the rows sorted by key, so the rows in a range are those between two positions, and a move
 * costs the rows between the old positions and the new. The rows are first sorted when the range first moves.
 */
class RangeIndex extends ControlIndex {
  override readonly comparesKeys = true;
  /** Each row's key in the form that `compareKeys` takes, `undefined` if it is missing, `MISFIT` or `THROWN`. */
  readonly #keys: ValueColumn;
  readonly #sorted: Ranking;
  /** The rows whose key has no place in the order. */
  readonly #unordered: SlotSet;
  /** The kind of the keys: that of the first bounds, or else of the first key. */
  #kind: string | undefined;
  readonly #shape = new KeyShape();
  /** `undefined` while the control is not set. */
  #range: Range | undefined;
  /** Those of that range, until the rows change. */
  #positions: Positions | undefined;

  constructor(
    table: Table,
    arena: Arena,
    private readonly lookup: RangeLookup,
  ) {
    super(table, arena);
    this.#keys = arena.values(table);
    this.#unordered = arena.slotSets(table)();
    this.#sorted = arena.rankings(table)();
    this.#sorted.reorder(byKeys(this.#keys, naturalOrder('inRange'), bySlot));
    this.#range = lookup.range;
  }

  /** Whether these bounds can be compared with all keys that it holds. Later keys must then suit them too. */
  suits({ min, max, below, kind }: Range): boolean {
    if (kind === undefined) return true;
    return kind === (this.#kind ??= kind) && [min, max, below].every((bound) => this.#fitsShape(bound));
  }

  override add(slots: readonly number[]): void {
    super.add(slots);
    const isOrdered = (slot: number): boolean => {
      const key = this.#keys.get(slot);
      return key !== undefined && key !== MISFIT && key !== THROWN;
    };
    const ordered = slots.filter(isOrdered);
    if (ordered.length < slots.length) this.#unordered.addAll(slots.filter((slot) => !isOrdered(slot)));
    this.#sorted.add(ordered);
    this.#positions = undefined;
  }

  override remove(slots: readonly number[]): void {
    super.remove(slots);
    for (const slot of slots) if (!this.#unordered.delete(slot)) this.#sorted.delete(slot);
    this.#positions = undefined;
  }

  override moveTo(part: Part | undefined): (readonly number[])[] | undefined {
    const lookup = lookupLike(this.lookup, part);
    if (part && !(lookup && this.suits(lookup.range))) return undefined;
    const before = this.#range;
    const after = (this.#range = lookup?.range);
    const [oldStart, oldEnd] = this.#positions ?? this.#positionsOf(before);
    const [start, end] = (this.#positions = this.#positionsOf(after));
    const crossed: (readonly number[])[] = [
      this.#mark(oldStart, Math.min(start, oldEnd), HIDDEN),
      this.#mark(Math.max(end, oldStart), oldEnd, HIDDEN),
      this.#mark(start, Math.min(oldStart, end), PASSES),
      this.#mark(Math.max(oldEnd, start), end, PASSES),
    ];
    if (before?.kind !== undefined && after?.kind !== undefined) return crossed;
    for (const slot of this.#unordered.slots) this.verdicts.at[slot] = this.#verdictOn(this.#keys.get(slot));
    return [...crossed, this.#unordered.slots];
  }

  protected read(slot: number, thing: unknown): number {
    const key = this.tryApp(this.#readKey, slot, thing);
    if (key === MISFIT) this.noteThrow(slot);
    this.#keys.set(slot, key);
    return this.#verdictOn(key);
  }

  readonly #readKey = (thing: unknown): unknown => {
    const given = this.lookup.key.call(undefined, thing);
    if (isMissing(given)) return undefined;
    const kind = kindOf(given);
    const fits = kind !== undefined && kind === (this.#kind ??= kind) && this.#fitsShape(given);
    return fits ? keepKey(comparable(given)) : MISFIT;
  };

  #fitsShape(key: unknown): boolean {
    return !Array.isArray(key) || this.#shape.admits(key);
  }

  #verdictOn(key: unknown): number {
    const range = this.#range;
    if (range && key === THROWN) return THREW;
    if (range?.kind === undefined) return PASSES;
    if (key === MISFIT) return THREW;
    return key === undefined || isTooLow(range, key, 0) || isTooHigh(range, key, 0) ? HIDDEN : PASSES;
  }

  #positionsOf(range: Range = {}): Positions {
    const sorted = this.#sorted.sortedUpTo(Infinity);
    const start = sorted.countWhile((slot) => isTooLow(range, this.#keys.get(slot), 0));
    const end = sorted.countWhile((slot) => !isTooHigh(range, this.#keys.get(slot), 0));
    return [start, Math.max(start, end)];
  }

  #mark(start: number, end: number, verdict: number): number[] {
    const slots = start < end ? this.#sorted.slice(start, end) : [];
    this.verdicts.fill(slots, verdict);
    return slots;
  }
}
