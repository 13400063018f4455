import { Alarm, type Clock } from '../../core/clock.js';

/** The one timer of a subject with `windowTime`. It runs only while someone is there to see values leave. */
export class ExpiryTimer {
  #retainers = 0;
  #clock: Clock | undefined;
  #alarm: Alarm | undefined;

  constructor(
    /** When the next value expires, and by which clock. */
    private readonly next: () => { readonly clock: Clock; readonly time: number },
    private readonly ring: () => void,
  ) {}

  /** Keeps the timer running until the function that it gives is called. */
  retain(): () => void {
    if (this.#retainers++ === 0) this.update();
    return () => {
      if (--this.#retainers === 0) this.#alarm?.cancel();
    };
  }

  /** To be called when the values have changed. */
  update(): void {
    if (this.#retainers === 0) return;
    const { clock, time } = this.next();
    // A knife that is piped into takes over the giver's clock.
    if (clock !== this.#clock) {
      this.#alarm?.cancel();
      this.#clock = clock;
      this.#alarm = new Alarm(clock, this.ring);
    }
    this.#alarm?.set(time);
  }
}
