import { Subscription, type Observer } from 'rxjs';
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
  readonly #observer: Observer<T>;
  readonly #push: Next<T>;
  readonly #shortcut: Shortcut<T> | undefined;
  #busy = false;
  #ended = false;
  #backlog: (() => void)[] | undefined;

  constructor(observer: Observer<T>) {
    super();
    this.#observer = observer;
    this.#push = observer.next;
    this.#shortcut = this.#push.shortcut;
  }

  next(value: T): void {
    if (this.#busy || this.closed) return this.#nextLater(value);
    this.#busy = true;
    try {
      // Not `pass`: a call site of its own sees fewer classes.
      if (this.#shortcut !== undefined) this.#shortcut.read(value);
      else this.#push(value);
    } catch (error) {
      this.#fail(error);
    }
    if (this.#backlog !== undefined) this.#drain();
    this.#busy = false;
  }

  error(error: unknown): void {
    this.#end(() => this.#observer.error(error));
  }

  complete(): void {
    this.#end(this.#observer.complete);
  }

  // Apart from `next`, so that the closure costs the usual path nothing.
  #nextLater(value: T): void {
    this.#enqueue(() => this.#push(value));
  }

  #end(notify: () => void): void {
    this.#enqueue(() => {
      notify();
      this.unsubscribe();
    });
    this.#ended = true;
    if (this.#busy) return;
    this.#busy = true;
    this.#drain();
  }

  #enqueue(task: () => void): void {
    if (!this.#ended && !this.closed) (this.#backlog ??= []).push(task);
  }

  #drain(): void {
    try {
      for (let tasks; (tasks = this.#backlog);) {
        this.#backlog = undefined;
        for (const task of tasks) if (!this.closed) task();
      }
    } catch (error) {
      this.#fail(error);
    }
  }

  #fail(error: unknown): void {
    this.#observer.error(error);
    this.unsubscribe();
  }
}
