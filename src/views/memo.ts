import type { Outcome } from './things.js';

/**
 * What one owner has worked out from outcomes. Each result is kept with its outcome, and goes when either the outcome
 * or the owner does. So what history holds is exactly what an undo could ask for.
 */
export class Memo<T> {
  recall(input: Outcome): T | undefined {
    return input.memos?.get(this) as T | undefined;
  }

  keep(input: Outcome, result: T): void {
    (input.memos ??= new WeakMap()).set(this, result);
  }
}
