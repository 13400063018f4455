import type { Subscription } from 'rxjs';
import type { Ending } from '../../core/inlet.js';
import { Delivery, type Listener } from './delivery.js';
import { sameState, type History, type State } from './history.js';

const MOST_UNFILED = 1024;

/** All that changes in a subject. What happens here reaches subscribers when `act` ends, or the outermost batch. */
export class Store {
  /** Where `baseline` returns to. */
  mark: State;
  ending: Ending | undefined;
  /** How the source of `from` ended. A failed batch cannot take that back. */
  sourceEnding: Ending | undefined;
  source: Subscription | undefined;
  readonly delivery: Delivery = new Delivery(this);
  readonly #onEnd: (ending: Ending) => void;
  #history: History;
  /** The latest values. Filing many at once spares making a state for each that `undo` could never reach. */
  #unfiled: unknown[] = [];
  /** Whether the state has changed since the last value. */
  #changed = false;
  /** The values of the batch in progress, which no subscriber has had yet. */
  #held: [value: unknown, changedTo: State | undefined][] | undefined;

  constructor(history: History, onEnd: (ending: Ending) => void) {
    this.#onEnd = onEnd;
    this.#history = history;
    this.mark = history.state;
  }

  get history(): History {
    if (this.#unfiled.length > 0) this.#file();
    return this.#history;
  }

  set history(history: History) {
    if (!sameState(this.history.state, history.state)) this.#changed = true;
    this.#history = history;
  }

  /** Takes a value now, whether or not the stream has ended. */
  emit(value: unknown): void {
    const changedTo = this.#changed ? this.history.state : undefined;
    this.#changed = false;
    if (this.#unfiled.push(value) >= Math.min(this.#history.settings.bufferSize, MOST_UNFILED)) this.#file();
    if (this.#held) this.#held.push([value, changedTo]);
    else this.delivery.next(value, changedTo);
  }

  /** Makes a change in its turn, and then tells subscribers of all that it did. */
  act(change: () => void): void {
    const { delivery } = this;
    delivery.take(() => {
      if (this.#held) return change();
      const { history, ending } = (delivery.present = { history: this.history, ending: this.ending });
      const held = (this.#held = []);
      try {
        change();
      } finally {
        this.#held = undefined;
        delivery.present = this;
        this.#publish(held, history !== this.history, ending ? undefined : this.ending);
      }
    });
  }

  /** Makes this history the beginning. */
  restart(history: History): void {
    this.history = history;
    this.mark = history.state;
  }

  batch(fn: () => void): void {
    this.act(() => {
      const { history, mark, ending } = this;
      const changed = this.#changed;
      const held = this.#held ?? [];
      const { length } = held;
      try {
        fn();
        this.history = history.reach(this.history.state);
      } catch (error) {
        this.history = history;
        this.mark = mark;
        this.ending = ending ?? this.sourceEnding;
        this.#changed = changed;
        for (const [value] of held.splice(length)) if (history.settings.rewind === 'steps') this.emit(value);
        throw error;
      }
    });
  }

  #file(): void {
    this.#history = this.#history.emit(this.#unfiled);
    this.#unfiled = [];
  }

  #publish(values: Parameters<Required<Listener>['value']>[], changed: boolean, ending: Ending | undefined): void {
    const { history, delivery } = this;
    if (ending) {
      this.source?.unsubscribe();
      this.#onEnd(ending);
    }
    if (delivery.listeners.length === 0) return;
    delivery.send([
      ...values.map((held) => (listener: Listener) => listener.value?.(...held)),
      (listener) => changed && listener.change?.(history),
      (listener) => ending && listener.end?.(ending, this.#changed ? history.state : undefined),
    ]);
  }
}
