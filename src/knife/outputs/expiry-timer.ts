import { Alarm, type Clock } from '../../core/clock.js';
import { nextExpiry, nextFlip } from '../history/expiry.js';
import type { Model } from '../model.js';

/** What someone waits for: rows to leave the present, or only `atBaseline` to flip. */
type Interest = 'rows' | 'flips';

/** The one timer of a subject with `windowTime`. It runs only while someone is there to see what expiry does. */
export class ExpiryTimer {
  readonly #retainers: Record<Interest, number> = { rows: 0, flips: 0 };
  #clock: Clock | undefined;
  #alarm: Alarm | undefined;

  constructor(private readonly host: { readonly model: Model; expire(): void }) {}

  /** Keeps the timer running until the function that it gives is called. */
  retain(interest: Interest = 'rows'): () => void {
    if (this.#retainers[interest]++ === 0) this.update();
    return () => {
      if (--this.#retainers[interest] === 0) this.update();
    };
  }

  /** To be called when the values have changed. */
  update(): void {
    const { host } = this;
    const { rows, flips } = this.#retainers;
    const { ages } = host.model.buffer;
    if (rows + flips === 0 || !ages.areLimited) return this.#alarm?.cancel();
    const { history } = host.model.catchUp();
    // A knife that is piped into takes over the giver's clock.
    if (ages.clock !== this.#clock) {
      this.#alarm?.cancel();
      this.#clock = ages.clock;
      this.#alarm = new Alarm(
        ages.clock,
        () => host.expire(),
        (lost, since) => host.model.timeline.spare(lost, since),
      );
    }
    this.#alarm?.set(Math.min(rows > 0 ? nextExpiry(history) : Infinity, flips > 0 ? nextFlip(history) : Infinity));
  }
}
