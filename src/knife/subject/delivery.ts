import { Observable, type Subscriber } from 'rxjs';
import type { Ending } from '../../core/inlet.js';
import type { History, State } from './history.js';
import { Turns } from './turns.js';

/** What a subscription wants to hear of. `changedTo` is the state, if it has changed since the last value. */
export interface Listener {
  value?(value: unknown, changedTo?: State): void;
  change?(history: History): void;
  end?(ending: Ending, changedTo?: State): void;
  close?(): void;
}

/** What a new subscriber is to take as the present. During a batch, that is how things stood before it. */
export interface Present {
  readonly history: History;
  readonly ending: Ending | undefined;
}

/** The subscribers of a subject. */
export class Delivery extends Turns {
  /** Replaced, never changed, so that news goes to those who were listening when it broke. */
  listeners: readonly Listener[] = [];
  #closed?: true;

  constructor(public present: Present) {
    super();
  }

  /** `start` tells a new subscriber how things stand, and gives the listener for what follows. */
  observe<T>(start: (subscriber: Subscriber<T>) => Listener): Observable<T> {
    return new Observable((subscriber) =>
      this.notify(() => {
        const listener = start(subscriber);
        const { ending } = this.present;
        if (ending) listener.end?.(ending);
        if (this.#closed) return listener.close?.();
        this.listeners = [...this.listeners, listener];
        subscriber.add(() => (this.listeners = this.listeners.filter((other) => other !== listener)));
      }),
    );
  }

  /** The usual news, without `notify`'s closure. No `finally` is needed: RxJS lets no subscriber throw. */
  next(value: unknown, changedTo: State | undefined): void {
    const { listeners } = this;
    this.busy = true;
    for (let i = 0; i < listeners.length; i++) listeners[i].value?.(value, changedTo);
    for (let i = 0; i < listeners.length; i++) listeners[i].change?.(this.present.history);
    this.release();
  }

  /** Gives each piece of news to every listener before the next. */
  send(news: readonly ((listener: Listener) => void)[]): void {
    const { listeners } = this;
    this.notify(() => news.forEach((piece) => listeners.forEach(piece)));
  }

  close(): void {
    this.#closed = true;
    this.send([(listener) => listener.close?.()]);
    this.listeners = [];
  }
}
