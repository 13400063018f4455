import type { Mergeable } from './accumulator.js';
import { field, isBoolean } from './state.js';

/** Whether any value is true (when `decisive` is), or all are (when it is not). O(1). */
export class Verdict implements Mergeable<boolean, boolean> {
  settled = false;

  constructor(private readonly decisive: boolean) {}

  add(value: boolean): void {
    this.settled ||= value === this.decisive;
  }

  merge(later: Verdict): void {
    this.settled ||= later.settled;
  }

  result(): boolean {
    return this.settled === this.decisive;
  }

  save(): unknown {
    return { answer: this.result() };
  }

  load(state: unknown): void {
    this.add(field(state, 'answer', isBoolean));
  }
}
