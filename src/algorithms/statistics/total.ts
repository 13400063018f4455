import type { Mergeable } from './accumulator.js';
import { ExactSum } from './exact-sum.js';

/** A total of numbers, left to right or exact, or of bigints. The caller sees to it that they are not mixed. */
export class Total implements Mergeable<number | bigint, number | bigint> {
  // Apart from the bigint, so that the engine can keep it as a raw double.
  private float = 0;
  private big: bigint | undefined = undefined;
  private readonly exact: ExactSum | undefined;

  constructor(exact?: boolean, start?: number | bigint) {
    this.exact = exact ? new ExactSum() : undefined;
    if (start !== undefined) this.add(start);
  }

  add(value: number | bigint): void {
    if (typeof value !== 'number') this.big = (this.big ?? 0n) + value;
    else if (this.exact !== undefined) this.exact.add(value);
    else this.float += value;
  }

  merge(later: Total): void {
    this.add(later.big ?? later.float);
    if (later.exact) this.exact?.merge(later.exact);
  }

  result(): number | bigint {
    return this.big ?? this.exact?.result() ?? this.float;
  }
}
