import { Observable } from 'rxjs';
import { reportUnhandled } from '../../core/turns.js';
import type { Store } from '../store.js';

interface Job {
  readonly work: () => void;
  readonly done: () => void;
  readonly fail: (error: unknown) => void;
}

/**
 * Runs each piece of the server's work as an outside batch of its own, in order. Work that comes from inside a
 * subscriber or one of the app's batches waits until that is over.
 */
export class Jobs {
  #waiting: Job[] = [];
  #isRunning = false;
  #isUnheard = false;
  #isStopped = false;

  /** `afterEach` is called when subscribers have heard of a job. */
  constructor(
    private readonly store: Store,
    private readonly afterEach: () => void,
  ) {}

  /** Whether the news that the subject is giving is of one of these jobs. */
  get isUnheard(): boolean {
    return this.#isUnheard;
  }

  /** To be called at the end of all news of the subject. Says whether that was of one of these jobs. */
  heard(): boolean {
    const wasOwn = this.#isUnheard;
    this.#isUnheard = false;
    if (this.#waiting.length > 0) this.#drainInTurn();
    return wasOwn;
  }

  /** If the work fails at once, that is thrown. Later it has no caller, and is reported. */
  run(work: () => void): void {
    let failure: { readonly error: unknown } | undefined;
    let hasReturned = false;
    const fail = (error: unknown): void => (hasReturned ? reportUnhandled(error) : void (failure = { error }));
    this.#add({ work, done: () => {}, fail });
    hasReturned = true;
    if (failure) throw failure.error;
  }

  /** Runs the work when subscribed, and ends as it does. */
  observe(work: () => void): Observable<never> {
    return new Observable((subscriber) =>
      this.#add({ work, done: () => subscriber.complete(), fail: (error) => subscriber.error(error) }),
    );
  }

  stop(): void {
    this.#isStopped = true;
    this.#drainInTurn();
  }

  #add(job: Job): void {
    this.#waiting.push(job);
    this.#drainInTurn();
  }

  #drainInTurn(): void {
    if (!this.#isRunning) this.store.delivery.turns.runOrQueue(() => this.#drain());
  }

  #drain(): void {
    if (this.#isRunning || (this.store.transactions.before && !this.#isStopped)) return;
    this.#isRunning = true;
    while (this.#waiting.length > 0) for (const job of this.#waiting.splice(0)) this.#perform(job);
    this.#isRunning = false;
  }

  #perform({ work, done, fail }: Job): void {
    if (this.#isStopped) return done();
    try {
      this.#isUnheard = true;
      this.store.transactions.batch(work, { undoable: false });
      this.afterEach();
    } catch (error) {
      return fail(error);
    }
    done();
  }
}
