import type { OperatorFunction, Subscription } from 'rxjs';
import { afterBacklogs, Overflow } from './backlog.js';
import { Gate } from './gate.js';
import { applyOperator, Inlet } from './inlet.js';
import { guard, type Output } from './kernel.js';

/** Runs operators side by side and merges what they emit, now or later, into one output. */
export class Branches<R> {
  readonly #name: string;
  readonly #merged: Gate<R>;
  // Not children of one Subscription: that removes a child in linear time, and there may be a branch per key.
  readonly #running = new Set<Subscription>();
  #sealed = false;
  /** How many values of branches are on their way to the subscriber. */
  #emitting = 0;

  constructor(name: string, out: Output<R>) {
    this.#name = name;
    this.#merged = guard(out);
    out.error = (error) => this.#failFromUpstream(error);
    out.add(() => this.#running.forEach((branch) => branch.unsubscribe()));
  }

  /** Starts a branch, and gives the inlet that feeds it. */
  open<T, V>(operator: OperatorFunction<T, V>, label: (value: V) => R): Inlet<T> {
    const merged = this.#merged;
    const inlet = new Inlet<T>();
    if (merged.closed) return inlet;
    const branch = new Gate<V>({
      next: (value) => {
        this.#emitting++;
        merged.next(label(value));
        this.#emitting--;
      },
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

  /**
   * The error does not go through the branches, which might catch it. But if the subscriber sent it, what the
   * subscriber sent before may still wait in a gate inside the branch that is emitting.
   */
  #failFromUpstream(error: unknown): void {
    if (this.#emitting === 0 || error instanceof Overflow) this.#merged.error(error);
    else afterBacklogs(() => this.#merged.error(error));
  }

  #completeIfDone(): void {
    if (this.#sealed && this.#running.size === 0) this.#merged.complete();
  }
}
