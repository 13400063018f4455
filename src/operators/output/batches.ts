import { Observable, Subject, type OperatorFunction, type Subscription } from 'rxjs';
import { applyOperator, type Ending } from '../../core/inlet.js';
import { InputReader, type PulledItem, type PullInput } from './pull-input.js';

const DONE: IteratorReturnResult<undefined> = { done: true, value: undefined };

/** One iteration of `pull`. It is no generator, since a generator's `return` would wait for a pending `next`. */
export class Batches implements AsyncIterableIterator<unknown[]> {
  readonly #source = new Subject<unknown>();
  #reader: InputReader | undefined;
  #subscription: Subscription | undefined;
  #isFeeding = false;
  /** An item that came while the operators had left their source, as `retry` does for a while. */
  #unheard: PulledItem | undefined;
  /** What the operators have emitted since the last array. */
  #ready: unknown[] = [];
  /** Wakes the calls of `next` that wait. There are none while something is ready. */
  #waiting: (() => void)[] = [];
  /** Present once the operators have ended. It settles when the input is closed, with what is still to be reported. */
  #ending: Promise<Ending> | undefined;

  constructor(
    private readonly input: PullInput<unknown>,
    private readonly operators: readonly OperatorFunction<unknown, unknown>[],
  ) {}

  [Symbol.asyncIterator](): this {
    return this;
  }

  async next(): Promise<IteratorResult<unknown[], undefined>> {
    if (!this.#reader && !this.#ending) this.#start();
    while (this.#ready.length === 0) {
      if (this.#ending) return this.#reportEnding();
      await new Promise<void>((wake) => {
        this.#waiting.push(wake);
        void this.#feed();
      });
    }
    const value = this.#ready;
    this.#ready = [];
    return { done: false, value };
  }

  async return(): Promise<IteratorResult<unknown[], undefined>> {
    this.#ready = [];
    // An error that lies behind the results at which the consumer left is not the consumer's.
    if (this.#ending) this.#ending = this.#ending.then(() => ({}));
    else this.#end({});
    this.#subscription?.unsubscribe();
    return this.#reportEnding();
  }

  #start(): void {
    let piped = new Observable<unknown>((subscriber) => {
      this.#source.subscribe(subscriber);
      void this.#feed();
    });
    try {
      this.#reader = new InputReader(this.input);
      for (const operator of this.operators) piped = applyOperator('pull', operator, piped);
    } catch (error) {
      return this.#end({ error });
    }
    this.#subscription = piped.subscribe({
      next: (result) => {
        this.#ready.push(result);
        this.#wake();
      },
      error: (error: unknown) => this.#end({ error }),
      complete: () => this.#end({}),
    });
  }

  /** Passes items to the operators, for as long as the consumer waits and they listen. */
  async #feed(): Promise<void> {
    if (this.#isFeeding) return;
    this.#isFeeding = true;
    const source = this.#source;
    try {
      while (this.#reader && this.#waiting.length > 0 && source.observed) {
        const item = this.#unheard ?? (await this.#reader.read());
        this.#unheard = undefined;
        if (!source.observed) this.#unheard = item;
        else if (item.done) source.complete();
        else source.next(item.value);
      }
    } catch (error) {
      source.error(error);
    }
    this.#isFeeding = false;
  }

  #wake(): void {
    if (this.#waiting.length === 0) return;
    for (const wake of this.#waiting) wake();
    this.#waiting = [];
  }

  /** As in `for await`, a failure to close the input counts only if there is no other. */
  #end(ending: Ending): void {
    this.#ending = Promise.resolve(this.#reader?.close()).then(
      () => ending,
      (error: unknown) => ('error' in ending ? ending : { error }),
    );
    this.#wake();
  }

  /** An error is thrown once, and after it the iteration is done. */
  async #reportEnding(): Promise<typeof DONE> {
    const pending = this.#ending;
    this.#ending = Promise.resolve({});
    const ending = await pending;
    if (ending && 'error' in ending) throw ending.error;
    return DONE;
  }
}
