import { Subscription, type Observer } from 'rxjs';
import { Backlog, LONGEST_BACKLOG, Overflow } from './backlog.js';
import type { Next, Shortcut } from './shortcut.js';

/**
 * What a source is subscribed with. It gives the observer behind it three guarantees: one notification at a time
 * (a re-entrant one waits for the one in progress), none after the end, and a throw becomes an error notification.
 *
 * RxJS 7 hands a `Subscription` that is also an `Observer` to the source as it is. So a synchronous source sees
 * `closed` while it is still running, and no wrapper sits on the hot path. `npm run test:package` checks this on both
 * ends of the peer range.
 */
export class Gate<T> extends Subscription implements Observer<T> {
  readonly #push: Next<T>;
  readonly #shortcut: Shortcut<T> | undefined;
  readonly #error: (error: unknown) => void;
  readonly #complete: () => void;
  #busy = false;
  #backlog: Backlog<T> | undefined;
  /** Sends the end, once that has come and no value waits before it. */
  #ending: (() => void) | undefined;

  constructor({ next, error, complete }: Observer<T>) {
    super();
    this.#push = next;
    this.#shortcut = this.#push.shortcut;
    this.#error = error;
    this.#complete = complete;
  }

  next(value: T): void {
    if (this.#busy || this.closed) return this.#wait(value);
    this.#busy = true;
    try {
      // Not `pass`: a call site of its own sees fewer classes.
      if (this.#shortcut !== undefined) this.#shortcut.read(value);
      else this.#push(value);
    } catch (error) {
      this.#fail(error);
    }
    if (this.#backlog !== undefined || this.#ending !== undefined) this.#drain();
    this.#busy = false;
  }

  error(error: unknown): void {
    if (error instanceof Overflow) this.#fail(error);
    else this.#end(() => this.#error(error));
  }

  complete(): void {
    this.#end(this.#complete);
  }

  #wait(value: T): void {
    if (this.#ending || this.closed) return;
    if (!this.#backlog) this.add((this.#backlog = new Backlog()));
    if (this.#backlog.values.push(value) > LONGEST_BACKLOG) {
      this.#fail(new Overflow(`more than ${LONGEST_BACKLOG} re-entrant values are waiting`));
    }
  }

  #end(ending: () => void): void {
    this.#ending ??= ending;
    if (this.#busy) return;
    this.#busy = true;
    this.#drain();
  }

  #drain(): void {
    try {
      for (let backlog; (backlog = this.#backlog);) {
        this.#backlog = undefined;
        for (const value of backlog.values) if (!this.closed) this.#push(value);
        backlog.unsubscribe();
      }
      if (!this.#ending || this.closed) return;
      this.#ending();
      this.unsubscribe();
    } catch (error) {
      this.#fail(error);
    }
  }

  #fail(error: unknown): void {
    this.#error(error);
    this.unsubscribe();
  }
}
