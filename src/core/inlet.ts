import { isObservable, Observable, type Observer, type OperatorFunction, type Subscriber } from 'rxjs';
import { checkFunction } from './arguments.js';
import { describe } from './errors.js';

/** How a stream ended: `{}` for completion, `{ error }` for failure. */
export interface Ending {
  readonly error?: unknown;
}

export function sendEnding(observer: Omit<Observer<never>, 'next'>, ending: Ending): void {
  if ('error' in ending) observer.error(ending.error);
  else observer.complete();
}

/** A source that we push into, for running a user's operator. A `Subject` would do, at several times the cost. */
export class Inlet<T> {
  #subscribers: Subscriber<T>[] = [];
  #ending: Ending | undefined;

  readonly source = new Observable<T>((subscriber) => {
    if (this.#ending) return sendEnding(subscriber, this.#ending);
    this.#subscribers = [...this.#subscribers, subscriber];
    return () => (this.#subscribers = this.#subscribers.filter((other) => other !== subscriber));
  });

  next(thing: T): void {
    const subscribers = this.#subscribers;
    for (let i = 0; i < subscribers.length; i++) subscribers[i].next(thing);
  }

  end(ending: Ending = {}): void {
    this.#ending = ending;
    for (const subscriber of this.#subscribers) sendEnding(subscriber, ending);
  }
}

/** `operator(source)`, with a clear error for a function that is no operator. */
export function applyOperator<T, R>(
  name: string,
  operator: OperatorFunction<T, R>,
  source: Observable<T>,
): Observable<R> {
  checkFunction(name, 'an operator', operator);
  const piped = operator(source);
  if (isObservable(piped)) return piped;
  throw new TypeError(`${name}: expected an operator, got a function that returns ${describe(piped)}`);
}
