import { config, Observable, type Subscriber } from 'rxjs';
import type { Ending } from '../../core/inlet.js';
import { Turns } from '../../core/turns.js';
import type { Moment } from '../moment.js';
import type { Revise } from '../outside/edit.js';
import type { Arrival } from '../state/buffer.js';
import type { Replacement } from '../state/replace-all.js';
import { Audience } from './audience.js';

/** Why the values have changed. `reset` is a `clear` or a `restore`. */
export type Cause = 'change' | 'undo' | 'redo' | 'expiry' | 'outside' | 'reset';

/** Something that is done to a subject's values. */
export type ValueEvent =
  /** A forced value is no echo, whatever `equals` says. A new key goes last, or to `place`. */
  | {
      readonly kind: 'value';
      readonly value: unknown;
      readonly arrival: Arrival | undefined;
      readonly isForced?: true;
      readonly place?: number | undefined;
    }
  | { readonly kind: 'deletion'; readonly key: unknown }
  /** A patch. Where it brings a key back, the row goes to `place`. */
  | { readonly kind: 'revision'; readonly key: unknown; readonly revise: Revise; readonly place?: number | undefined }
  | { readonly kind: 'list'; readonly arrivals: readonly Arrival[] }
  /** Values that have been worked out already: a subject's first ones, or a derived subject's. */
  | { readonly kind: 'replacement'; readonly replacement: Replacement };

/** An event that has been applied, with the values that `subscribe` is to hear of it. */
export interface ValueNews {
  readonly event: ValueEvent;
  readonly heard: readonly unknown[];
  readonly restartFrom: Moment | undefined;
}

/**
 * What a subscription wants to hear of. `restartFrom` is given where a step, a control or a rewind has come since the
 * last value: a run of the steps is then out of date, and must start again from that moment before it takes the news.
 */
export interface Listener {
  value?(value: unknown, restartFrom: Moment | undefined): void;
  /** A listener that has this hears a transaction's events here, and not value by value. */
  event?(event: ValueEvent, isOutside: boolean): void;
  /** Before a batch is over: asks `equals` what `moment` is going to need to know. */
  prepare?(moment: Moment): void;
  /** After anything that may have changed the subject. */
  moment?(moment: Moment, cause: Cause): void;
  end?(ending: Ending, restartFrom?: Moment): void;
  /** The subject was unsubscribed. */
  close?(): void;
}

export type News = (listener: Listener) => void;

/** Owns a subject's subscribers, and sees to it that each hears all news, in one order, whatever the others do. */
export class Delivery {
  readonly turns = new Turns();
  readonly #listeners = new Audience<Listener>();
  #momentListeners = 0;
  #ending: Ending | undefined;
  #closed = false;

  /** `refresh` brings the subject up to date, before a new subscriber is told how things stand. */
  constructor(private readonly host: { shownMoment(): Moment; refresh(): void }) {}

  /** The moment that subscribers may see. During a batch, that is the one before it. */
  readonly shownMoment = (): Moment => this.host.shownMoment();

  get isObserved(): boolean {
    return this.#listeners.size > 0;
  }

  /** Whether any listener wants moments. While none does, none need be made. */
  get wantsMoments(): boolean {
    return this.#momentListeners > 0;
  }

  /** `start` tells a new subscriber how things stand, and gives the listener for what follows. */
  observe<T>(start: (subscriber: Subscriber<T>, ending: Ending | undefined) => Listener): Observable<T> {
    return new Observable((subscriber) => {
      this.host.refresh();
      this.turns.hold(() => {
        const listener = start(subscriber, this.#ending);
        if (this.#ending) listener.end?.(this.#ending);
        if (this.#closed) listener.close?.();
        else subscriber.add(this.#admit(listener));
      });
    });
  }

  prepare(moment: Moment): void {
    for (const listener of this.#listeners.list) listener.prepare?.(moment);
  }

  /** What `send` does for one value, without the closures that would cost more than all the rest of `next`. */
  sendValue(value: unknown, restartFrom: Moment | undefined, moment: Moment | undefined): void {
    if (config.useDeprecatedSynchronousErrorHandling) {
      return this.send([(listener) => listener.value?.(value, restartFrom), moment && newsOfMoment(moment, 'change')]);
    }
    const listeners = this.#listeners.list;
    let errors: unknown[] | undefined;
    this.turns.begin();
    for (let i = 0; i < listeners.length; i++) {
      try {
        listeners[i].value?.(value, restartFrom);
      } catch (error) {
        (errors ??= []).push(error);
      }
    }
    if (moment) errors = tell(listeners, newsOfMoment(moment, 'change'), errors);
    this.turns.end();
    if (errors) throwAll(errors);
  }

  /** Gives each piece of news to every listener before the next. */
  send(pieces: readonly (News | undefined)[]): void {
    const listeners = this.#listeners.list;
    let errors: unknown[] | undefined;
    const tellAll = (): void =>
      this.turns.hold(() => {
        for (const piece of pieces) if (piece) errors = tell(listeners, piece, errors);
      });
    // In that mode, RxJS keeps a subscriber's error for the outermost `subscribe` or `Subject` method to throw.
    if (config.useDeprecatedSynchronousErrorHandling) new Observable(tellAll).subscribe();
    else tellAll();
    if (errors) throwAll(errors);
  }

  /** From now on, those who subscribe hear of this end at once. */
  setEnding(ending: Ending | undefined): void {
    this.#ending = ending;
  }

  close(): void {
    this.#closed = true;
    try {
      this.send([(listener) => listener.close?.()]);
    } finally {
      this.#listeners.clear();
    }
  }

  /** It gives the teardown. */
  #admit(listener: Listener): () => void {
    this.#listeners.add(listener);
    if (listener.moment) this.#momentListeners++;
    return () => {
      this.#listeners.delete(listener);
      if (listener.moment) this.#momentListeners--;
    };
  }
}

export function newsOfValues({ event, heard, restartFrom }: ValueNews, isOutside: boolean): News {
  return (listener) => {
    if (listener.event) listener.event(event, isOutside);
    else if (listener.value)
      heard.forEach((value, index) => listener.value?.(value, index === 0 ? restartFrom : undefined));
  };
}

export function newsOfMoment(moment: Moment, cause: Cause): News {
  return (listener) => listener.moment?.(moment, cause);
}

/** RxJS lets a subscriber's teardown throw. That is kept for the caller, once the others have had their news. */
function tell(listeners: readonly Listener[], news: News, errors: unknown[] | undefined): unknown[] | undefined {
  for (const listener of listeners) {
    try {
      news(listener);
    } catch (error) {
      (errors ??= []).push(error);
    }
  }
  return errors;
}

function throwAll(errors: readonly unknown[]): never {
  throw errors.length > 1 ? new AggregateError(errors, 'KnifeSubject: several subscribers threw') : errors[0];
}
