import { from, isObservable, type Observable, type Subscription } from 'rxjs';
import { isObject } from '../../algorithms/kinds.js';
import { badArgument } from '../../core/errors.js';
import { reportUnhandled } from '../../core/turns.js';

export type WriteOutcome = { readonly isAccepted: true; readonly reply: unknown } | { readonly isAccepted: false };

const REFUSED: WriteOutcome = { isAccepted: false };

/** RxJS's `from` would also take an array, and give its rows one by one. */
export function asRequest(caller: string, name: string, given: unknown): Observable<unknown> {
  if (isObservable(given)) return given;
  if (isObject(given) && typeof given.then === 'function') return from(given as unknown as PromiseLike<unknown>);
  throw badArgument(caller, `what ${name} gives`, 'a promise or an Observable', given);
}

/** The writes on their way. One `Subscription` would search its list for each that ends, and a batch may start many. */
export class Requests {
  readonly #open = new Set<Subscription>();
  #isStopped = false;

  /** Calls `answer` once, unless all is stopped first. */
  send(write: () => unknown, answer: (outcome: WriteOutcome) => void): void {
    let given: unknown;
    let request: Observable<unknown>;
    try {
      given = write();
    } catch {
      return answer(REFUSED);
    }
    try {
      request = asRequest('syncRows', 'write', given);
    } catch (error) {
      // That is a mistake of the app's, which must not pass for the server's refusal alone.
      reportUnhandled(error);
      return answer(REFUSED);
    }
    let reply: unknown;
    const subscription = request.subscribe({
      next: (value) => (reply = value),
      error: () => answer(REFUSED),
      complete: () => answer({ isAccepted: true, reply }),
    });
    if (this.#isStopped) subscription.unsubscribe();
    if (subscription.closed) return;
    this.#open.add(subscription);
    subscription.add(() => this.#open.delete(subscription));
  }

  stop(): void {
    this.#isStopped = true;
    for (const subscription of this.#open) subscription.unsubscribe();
  }
}
