import type { Subscription } from 'rxjs';
import type { Ending } from '../core/inlet.js';

/** Whether a subject still takes values, and its hold on the source that feeds it. */
export class Lifetime {
  #ending: Ending | undefined;
  #sourceEnding: Ending | undefined;
  #closed = false;
  #source: Subscription | undefined;

  get ending(): Ending | undefined {
    return this.#ending;
  }

  get isLive(): boolean {
    return this.#ending === undefined && !this.#closed;
  }

  get isClosed(): boolean {
    return this.#closed;
  }

  holdSource(source: Subscription): void {
    this.#source = source;
  }

  releaseSource(): void {
    this.#source?.unsubscribe();
  }

  /** The first ending is the one that counts. */
  end(ending: Ending): void {
    this.#ending ??= ending;
  }

  noteEndOfSource(ending: Ending): void {
    this.#sourceEnding = ending;
  }

  /** A failed batch takes back an ending of its own, but cannot bring the source back. */
  returnTo(ending: Ending | undefined): void {
    this.#ending = ending ?? this.#sourceEnding;
  }

  reopen(): void {
    this.#ending = this.#sourceEnding = undefined;
  }

  close(): void {
    this.#closed = true;
  }
}
