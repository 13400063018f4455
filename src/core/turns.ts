import { throwError } from 'rxjs';

/** Makes calls from inside a subscriber wait until every subscriber has heard the news before them. */
export class Turns {
  #calling = 0;
  #draining = false;
  readonly #waiting: (() => void)[] = [];

  /** Whether subscribers are being called. */
  get busy(): boolean {
    return this.#calling > 0;
  }

  runOrQueue(call: () => void): void {
    if (this.busy) this.#waiting.push(call);
    else call();
  }

  /** Runs something that calls subscribers, and then whatever they asked for. */
  hold<T>(send: () => T): T {
    this.begin();
    try {
      return send();
    } finally {
      this.end();
    }
  }

  begin(): void {
    this.#calling++;
  }

  end(): void {
    if (--this.#calling === 0 && this.#waiting.length > 0 && !this.#draining) this.#drain();
  }

  #drain(): void {
    this.#draining = true;
    while (this.#waiting.length > 0) {
      for (const call of this.#waiting.splice(0)) {
        try {
          call();
        } catch (error) {
          reportUnhandled(error);
        }
      }
    }
    this.#draining = false;
  }
}

/** For an error with no caller to throw to: it goes where RxJS sends any that a subscriber throws. */
export function reportUnhandled(error: unknown): void {
  throwError(() => error).subscribe();
}
