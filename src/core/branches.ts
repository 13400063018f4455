import type { OperatorFunction } from 'rxjs';
import { Gate } from './gate.js';
import { applyOperator, Inlet } from './inlet.js';
import { guard, type Output } from './kernel.js';

/** Runs operators side by side and merges what they emit, now or later, into one output. */
export class Branches<R> {
  readonly #name: string;
  readonly #merged: Gate<R>;
  // Not children of one Subscription: that removes a child in linear time, and there may be a branch per key.
  readonly #running = new Set<Gate<never>>();
  #sealed = false;

  constructor(name: string, out: Output<R>) {
    this.#name = name;
    this.#merged = guard(out);
    out.add(() => this.#running.forEach((branch) => branch.unsubscribe()));
  }

  /** Starts a branch, and gives the inlet that feeds it. */
  open<T, V>(operator: OperatorFunction<T, V>, label: (value: V) => R): Inlet<T> {
    const merged = this.#merged;
    const inlet = new Inlet<T>();
    if (merged.closed) return inlet;
    const branch = new Gate<V>({
      next: (value) => merged.next(label(value)),
      error: (error) => merged.error(error),
      complete: () => {
        this.#running.delete(branch);
        this.#completeIfDone();
      },
    });
    this.#running.add(branch);
    applyOperator(this.#name, operator, inlet.source).subscribe(branch);
    return inlet;
  }

  /** No more branches will open: the output completes with the last of them. */
  seal(): void {
    this.#sealed = true;
    this.#completeIfDone();
  }

  #completeIfDone(): void {
    if (this.#sealed && this.#running.size === 0) this.#merged.complete();
  }
}
