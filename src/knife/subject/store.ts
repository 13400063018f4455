import { Subscription } from 'rxjs';
import type { Ending } from '../../core/inlet.js';
import { Delivery, type Emission } from './delivery.js';
import type { History, State } from './history.js';

/** All that changes in a subject. What happens here reaches subscribers when `act` ends, or the outermost batch. */
export class Store {
  /** Where `baseline` returns to. */
  mark: State;
  ending: Ending | undefined;
  /** How the source of `from` ended. A failed batch cannot take that back. */
  sourceEnding: Ending | undefined;
  readonly source = new Subscription();
  readonly delivery: Delivery;
  #emissions: Emission[] = [];
  #batches = 0;

  constructor(
    public history: History,
    private readonly onEnd: (ending: Ending) => void,
  ) {
    this.mark = history.state;
    this.delivery = new Delivery(history);
  }

  /** Makes a change in its turn, and publishes it. */
  act(change: () => void): void {
    this.delivery.turns.take(() => {
      try {
        change();
      } finally {
        if (this.#batches === 0) this.#publish();
      }
    });
  }

  emit(value: unknown): void {
    const before = this.history.state;
    this.history = this.history.emit(value);
    this.#emissions.push({ value, before, after: this.history.state });
  }

  /** Makes this history the beginning. */
  restart(history: History): void {
    this.history = history;
    this.mark = history.state;
  }

  batch(fn: () => void): void {
    const { history, mark, ending } = this;
    const told = this.#emissions.length;
    this.#batches++;
    try {
      fn();
      this.history = history.reach(this.history.state);
    } catch (error) {
      Object.assign(this, { history, mark, ending: ending ?? this.sourceEnding });
      const untold = this.#emissions.splice(told);
      if (history.settings.rewind === 'steps') untold.forEach(({ value }) => this.emit(value));
      throw error;
    } finally {
      this.#batches--;
    }
  }

  #publish(): void {
    const { delivery, ending } = this;
    const emissions = this.#emissions;
    this.#emissions = [];
    if (ending && !delivery.ending) {
      this.source.unsubscribe();
      this.onEnd(ending);
    }
    delivery.publish(emissions, this.history, ending);
  }
}
