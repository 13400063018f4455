import { Queue } from '../queue.js';
import { NOTHING, type Mergeable, type Nothing, type Sliding } from './accumulator.js';
import { checkState, field, isList } from './state.js';

/** All the values, in order. O(1) per value, and a copy for each result. */
export class Collection<V> implements Mergeable<V, V[]> {
  private readonly values: V[] = [];

  add(value: V): void {
    this.values.push(value);
  }

  merge(later: Collection<V>): void {
    later.pourInto(this);
  }

  /** Adds each of its values to another accumulator, and says how many they were. */
  pourInto(other: { add(value: V): void }): number {
    for (const value of this.values) other.add(value);
    return this.values.length;
  }

  result(): V[] {
    return this.values.slice();
  }

  save(): unknown {
    return { values: this.result() };
  }

  load(state: unknown): void {
    for (const value of field(state, 'values', isList)) this.add(value as V);
  }
}

/** The values of a window, in order. */
export class SlidingCollection<V> implements Sliding<V, V[]> {
  private readonly values = new Queue<V>();

  add(value: V): void {
    this.values.push(value);
  }

  dropOldest(): void {
    this.values.shift();
  }

  result(): V[] {
    return this.values.toArray();
  }
}

/** The latest value. O(1). */
export class Last<V> implements Mergeable<V, V> {
  protected value: V | Nothing = NOTHING;

  add(value: V): void {
    this.value = value;
  }

  merge({ value }: Last<V>): void {
    if (value !== NOTHING) this.add(value);
  }

  result(): V | Nothing {
    return this.value;
  }

  /** As a list, since any value may be the one, even `null`. */
  save(): unknown {
    return { values: this.value === NOTHING ? [] : [this.value] };
  }

  load(state: unknown): void {
    const values = field(state, 'values', isList);
    checkState(values.length <= 1, 'values');
    if (values.length > 0) this.add(values[0] as V);
  }
}

/** The earliest value, which is the latest of one that takes no second. */
export class First<V> extends Last<V> {
  get settled(): boolean {
    return this.value !== NOTHING;
  }

  override add(value: V): void {
    if (!this.settled) super.add(value);
  }
}
