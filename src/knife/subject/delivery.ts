import { Observable, type Subscriber } from 'rxjs';
import type { Ending } from '../../core/inlet.js';
import type { History, State } from './history.js';
import { Turns } from './turns.js';

/** A value, with the states on either side of it. */
export interface Emission {
  readonly value: unknown;
  readonly before: State;
  readonly after: State;
}

/** What a subscription wants to hear of. */
export interface Listener {
  value?(emission: Emission): void;
  change?(history: History): void;
  end?(ending: Ending, state: State): void;
  close?(): void;
}

/** Tells subscribers what has happened, all in the same order. New ones start from what has been told so far. */
export class Delivery {
  readonly turns = new Turns();
  /** Replaced, never changed, so that news goes to those who were listening when it broke. */
  listeners: readonly Listener[] = [];
  ending: Ending | undefined;
  closed = false;

  constructor(public history: History) {}

  /** `start` tells a new subscriber how things stand, and gives the listener for what follows. */
  observe<T>(start: (subscriber: Subscriber<T>) => Listener): Observable<T> {
    return new Observable((subscriber) =>
      this.turns.notify(() => {
        const listener = start(subscriber);
        if (this.ending) listener.end?.(this.ending, this.history.state);
        if (this.closed) return listener.close?.();
        this.listeners = [...this.listeners, listener];
        subscriber.add(() => (this.listeners = this.listeners.filter((other) => other !== listener)));
      }),
    );
  }

  publish(emissions: readonly Emission[], history: History, ending: Ending | undefined): void {
    const { listeners } = this;
    const changed = history !== this.history;
    const ended = ending !== this.ending;
    this.history = history;
    this.ending = ending;
    if (listeners.length === 0) return;
    this.turns.notify(() => {
      for (const emission of emissions) for (const listener of listeners) listener.value?.(emission);
      if (changed) for (const listener of listeners) listener.change?.(history);
      if (ended) for (const listener of listeners) listener.end?.(ending as Ending, history.state);
    });
  }

  close(): void {
    const { listeners } = this;
    this.closed = true;
    this.listeners = [];
    this.turns.notify(() => listeners.forEach((listener) => listener.close?.()));
  }
}
