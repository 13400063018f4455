import { NOTHING, type Mergeable, type Nothing } from './accumulator.js';
import { field, isNumber, listOf } from './state.js';

/** One quantile of all the values, by quickselect: expected O(n) when the result is asked for. */
export class Quantile implements Mergeable<number, number> {
  private values = new Float64Array(8);
  private count = 0;
  private hasNaN = false;

  constructor(private readonly p: number) {}

  add(value: number): void {
    if (this.count === this.values.length) {
      const larger = new Float64Array(this.count * 2);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.count++] = value;
    if (value !== value) this.hasNaN = true;
  }

  merge(later: Quantile): void {
    later.pourInto(this);
  }

  /** Adds each of its values to another accumulator, and says how many they were. */
  pourInto(other: { add(value: number): void }): number {
    const { values, count } = this;
    for (let i = 0; i < count; i++) other.add(values[i]);
    return count;
  }

  save(): unknown {
    return { values: Array.from(this.values.subarray(0, this.count)) };
  }

  load(state: unknown): void {
    for (const value of field(state, 'values', listOf(isNumber))) this.add(value);
  }

  result(): number | Nothing {
    const { values, count } = this;
    if (count === 0) return NOTHING;
    if (this.hasNaN) return NaN;
    const position = this.p * (count - 1);
    const rank = Math.floor(position);
    select(values, count, rank);
    let above = Infinity;
    if (position > rank) for (let i = rank + 1; i < count; i++) if (values[i] < above) above = values[i];
    return interpolate(values[rank], above, position - rank);
  }
}

/** The point `fraction` of the way from `below` to `above`, measured from the nearer end, as NumPy does. */
export function interpolate(below: number, above: number, fraction: number): number {
  if (fraction === 0 || below === above) return below;
  const gap = above - below;
  if (fraction === 0.5 || !Number.isFinite(gap)) return below * (1 - fraction) + above * fraction;
  return fraction < 0.5 ? below + gap * fraction : above - gap * (1 - fraction);
}

/** Puts the value of that rank in its sorted place, with nothing greater before it and nothing less after. */
function select(values: Float64Array, count: number, rank: number): void {
  let from = 0;
  let to = count;
  while (to - from > 1) {
    // A random pivot leaves no input that is reliably slow. The result does not depend on it.
    const pivot = values[from + Math.floor(Math.random() * (to - from))];
    const less = partition(values, from, to, pivot, false);
    if (rank < less) to = less;
    else if (less > from) from = less;
    else {
      // The pivot is the least value: setting all its equals aside keeps duplicates linear.
      from = partition(values, from, to, pivot, true);
      if (rank < from) return;
    }
  }
}

/** Moves the values below the pivot to the front and gives their end. It always swaps, so no branch is mispredicted. */
function partition(values: Float64Array, from: number, to: number, pivot: number, orEqual: boolean): number {
  let end = from;
  for (let i = from; i < to; i++) {
    const value = values[i];
    values[i] = values[end];
    values[end] = value;
    end += orEqual ? +(value <= pivot) : +(value < pivot);
  }
  return end;
}
