import { throwError } from 'rxjs';

/** Makes calls from inside a subscriber wait until every subscriber has heard the news before them. */
export class Turns {
  /** Whether subscribers are being called. */
  busy = false;
  #draining = false;
  readonly #waiting: (() => void)[] = [];

  take(call: () => void): void {
    if (this.busy) this.#waiting.push(call);
    else call();
  }

  /** Runs something that calls subscribers, and then whatever they asked for. */
  notify(send: () => void): void {
    const nested = this.busy;
    this.busy = true;
    try {
      send();
    } finally {
      if (!nested) this.release();
    }
  }

  /** Ends a spell of being `busy`. */
  release(): void {
    this.busy = false;
    if (this.#waiting.length === 0 || this.#draining) return;
    this.#draining = true;
    while (this.#waiting.length > 0) {
      for (const call of this.#waiting.splice(0)) {
        try {
          call();
        } catch (error) {
          // Its caller has returned, so the error goes where RxJS sends any that a subscriber throws.
          throwError(() => error).subscribe();
        }
      }
    }
    this.#draining = false;
  }
}
