import type { Mergeable, Removable } from './accumulator.js';
import { field, isCount } from './state.js';

/** How many values are true. O(1). */
export class Size implements Mergeable<boolean, number>, Removable<boolean, number> {
  private count = 0;

  add(passes: boolean): void {
    if (passes) this.count++;
  }

  remove(passes: boolean): void {
    if (passes) this.count--;
  }

  merge(later: Size): void {
    this.count += later.count;
  }

  result(): number {
    return this.count;
  }

  save(): unknown {
    return { count: this.count };
  }

  load(state: unknown): void {
    this.count = field(state, 'count', isCount);
  }
}
