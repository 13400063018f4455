import { NOTHING } from '../../algorithms/statistics/accumulator.js';
import type { Column } from './slots.js';

type NumberArray = Uint8Array | Int32Array | Float64Array;

/** A number for each slot, at first 0. `at` is replaced as it grows, so do not keep it across a `take`. */
export class NumberColumn<Array extends NumberArray = NumberArray> implements Column {
  at: Array;

  constructor(private readonly Kind: new (length: number) => Array) {
    this.at = new Kind(0);
  }

  resize(capacity: number): void {
    if (capacity === this.at.length) return;
    const grown = new this.Kind(capacity);
    grown.set(this.at);
    this.at = grown;
  }

  fill(slots: readonly number[], value: number): void {
    const { at } = this;
    for (let i = 0; i < slots.length; i++) at[slots[i]] = value;
  }

  clear(slot: number): void {
    this.at[slot] = 0;
  }
}

/** No slot, as `findIndex` says it. */
const NONE = -1;

const EMPTY = 0;
const IS_NOTHING = 1;
const IS_TRUE = 2;
const IS_OTHER = 3;
const IS_NUMBER = 4;
/** A small whole number, such as a histogram's bin, is also in its kind, where it is read sooner. */
const IS_ZERO = 5;
const LARGEST_SMALL = 255 - IS_ZERO;

/**
 * Any value for each slot. Most columns hold one kind, so each kind has an array that is made when first needed: a
 * filter's answers then take a byte each, and numbers are not boxed.
 */
export class ValueColumn<T = unknown> implements Column {
  readonly #kinds = new NumberColumn(Uint8Array);
  readonly #numbers = new NumberColumn(Float64Array);
  #others: unknown[] = [];
  /** Where a value other than `undefined` was last set. */
  #latest = NONE;

  has(slot: number): boolean {
    return this.#kinds.at[slot] !== EMPTY;
  }

  isNothing(slot: number): boolean {
    return this.#kinds.at[slot] === IS_NOTHING;
  }

  isNumber(slot: number): boolean {
    return this.#kinds.at[slot] >= IS_NUMBER;
  }

  /** `get`, for a slot that is known to hold a number. */
  numberAt(slot: number): number {
    return this.#numbers.at[slot];
  }

  get(slot: number): T {
    const kind = this.#kinds.at[slot];
    if (kind >= IS_ZERO) return (kind - IS_ZERO) as T;
    if (kind === IS_OTHER) return this.#others[slot] as T;
    if (kind === IS_NUMBER) return this.#numbers.at[slot] as T;
    if (kind === EMPTY) throw new Error(`rxjs-knife: slot ${slot} was read before it was written`);
    return (kind === IS_TRUE || NOTHING) as T;
  }

  /** The last value other than `undefined` that was set or, if that has gone, another. */
  recent(): T | undefined {
    const isDefined = (slot: number): boolean => this.has(slot) && this.get(slot) !== undefined;
    if (this.#latest !== NONE && !isDefined(this.#latest)) {
      this.#latest = this.#kinds.at.findIndex((_, slot) => isDefined(slot));
    }
    return this.#latest === NONE ? undefined : this.get(this.#latest);
  }

  set(slot: number, value: T): void {
    if (value !== undefined) this.#latest = slot;
    const kinds = this.#kinds.at;
    if (typeof value === 'number') {
      if (slot >= this.#numbers.at.length) this.#numbers.resize(kinds.length);
      this.#numbers.at[slot] = value;
      kinds[slot] = value <= LARGEST_SMALL && Object.is(value, value & 255) ? IS_ZERO + value : IS_NUMBER;
    } else if (value === true || value === NOTHING) {
      kinds[slot] = value === true ? IS_TRUE : IS_NOTHING;
    } else {
      if (slot >= this.#others.length)
        this.#others = this.#others.concat(new Array(kinds.length - this.#others.length));
      this.#others[slot] = value;
      kinds[slot] = IS_OTHER;
    }
  }

  resize(capacity: number): void {
    this.#kinds.resize(capacity);
  }

  clear(slot: number): void {
    if (slot < this.#others.length) this.#others[slot] = undefined;
    this.#kinds.at[slot] = EMPTY;
  }
}
