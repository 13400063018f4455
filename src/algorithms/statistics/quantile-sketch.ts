import { NOTHING, type Mergeable, type Nothing, type Removable } from './accumulator.js';
import { Heap, type HeapEntry } from './heap.js';
import type { LogScale } from './log-scale.js';
import { interpolate } from './quantile.js';
import { countsOf, field, isCount } from './state.js';

interface Bucket extends HeapEntry {
  readonly id: number;
  count: number;
}

/**
 * One quantile, within a relative error, from counts of the values in each bucket of a logarithmic scale. The buckets
 * are in two heaps that meet at the quantile, so a result after every value costs no scan. O(log buckets).
 */
export class QuantileSketch implements Mergeable<number, number>, Removable<number, number> {
  private readonly buckets = new Map<number, Bucket>();
  /** The buckets up to the quantile, with keys negated so that the greatest is on top. */
  private readonly lower = new Heap<Bucket>();
  private readonly upper = new Heap<Bucket>();
  private count = 0;
  private lowerCount = 0;
  private nans = 0;

  constructor(
    private readonly p: number,
    private readonly scale: LogScale,
  ) {}

  add(value: number): void {
    if (Number.isNaN(value)) this.nans++;
    else this.change(this.scale.bucketOf(value), 1);
  }

  remove(value: number): void {
    if (Number.isNaN(value)) this.nans--;
    else this.change(this.scale.bucketOf(value), -1);
  }

  merge(later: QuantileSketch): void {
    this.nans += later.nans;
    for (const { id, count } of later.buckets.values()) this.change(id, count);
  }

  /** Undoes a `merge`. */
  subtract(part: QuantileSketch): void {
    this.nans -= part.nans;
    for (const { id, count } of part.buckets.values()) this.change(id, -count);
  }

  result(): number | Nothing {
    const { lower, upper, scale, count } = this;
    if (this.nans > 0) return NaN;
    if (count === 0) return NOTHING;
    const position = this.p * (count - 1);
    const rank = Math.floor(position);
    while (this.lowerCount <= rank && upper.size > 0) this.lowerCount += upper.moveTopTo(lower).count;
    while (lower.size > 1 && this.lowerCount - lower.top.count > rank) this.lowerCount -= lower.moveTopTo(upper).count;
    const below = scale.middleOf(lower.top.id);
    if (rank + 1 < this.lowerCount || upper.size === 0) return below;
    return interpolate(below, scale.middleOf(upper.top.id), position - rank);
  }

  save(): unknown {
    const buckets = Array.from(this.buckets.values(), ({ id, count }) => [id, count]);
    return { nans: this.nans, buckets: buckets.sort(([a], [b]) => a - b) };
  }

  load(state: unknown): void {
    this.nans = field(state, 'nans', isCount);
    const areBuckets = countsOf<number>((id) => this.scale.isBucket(id));
    for (const [id, count] of field(state, 'buckets', areBuckets)) this.change(id, count);
  }

  private change(id: number, by: number): void {
    const bucket = this.buckets.get(id) ?? this.open(id);
    bucket.count += by;
    this.count += by;
    if (bucket.heap === this.lower) this.lowerCount += by;
    if (bucket.count > 0) return;
    bucket.heap?.remove(bucket);
    this.buckets.delete(id);
  }

  private open(id: number): Bucket {
    const isLower = this.lower.size > 0 && id < this.lower.top.id;
    const bucket: Bucket = { key: isLower ? -id : id, heap: undefined, place: 0, id, count: 0 };
    (isLower ? this.lower : this.upper).insert(bucket);
    this.buckets.set(id, bucket);
    return bucket;
  }
}
