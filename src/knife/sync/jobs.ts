import { Observable } from 'rxjs';
import { Queue } from '../../algorithms/queue.js';
import { reportUnhandled } from '../../core/turns.js';
import type { Store } from '../store.js';

interface SyncJob {
  readonly work: () => void;
  readonly done: () => void;
  readonly fail: (error: unknown) => void;
}

/**
 * Runs each piece of the server's work as an outside batch of its own, in order. Work that comes from inside a
 * subscriber takes its turn among that subscriber's other calls. From inside a batch, it waits until that is over.
 */
export class Jobs {
  readonly #waiting = new Queue<SyncJob>();
  /** How many turns came while one of the app's batches was in progress. */
  #missedTurns = 0;
  #isUnheard = false;
  #isStopped = false;

  /** `afterEach` is called when subscribers have heard of a job. */
  constructor(
    private readonly store: Store,
    private readonly afterEach: (hasFailed: boolean) => void,
  ) {}

  /** Whether the news that the subject is giving is of one of these jobs. */
  get isUnheard(): boolean {
    return this.#isUnheard;
  }

  /** To be called at the end of all news of the subject. Says whether that was of one of these jobs. */
  heard(): boolean {
    const wasOwn = this.#isUnheard;
    this.#isUnheard = false;
    for (; this.#missedTurns > 0; this.#missedTurns--) this.#askForTurn();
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

  /** Drops all work, now and later. */
  stop(): void {
    this.#isStopped = true;
    while (this.#waiting.length > 0) this.#waiting.shift();
  }

  #add(job: SyncJob): void {
    if (this.#isStopped) return;
    this.#waiting.push(job);
    this.#askForTurn();
  }

  /** A turn goes to the oldest job, so no news overtakes that which a batch has held up. */
  #askForTurn(): void {
    this.store.delivery.turns.runOrQueue(() => {
      if (this.#isStopped) return;
      if (this.store.transactions.before) this.#missedTurns++;
      else this.#perform(this.#waiting.shift());
    });
  }

  #perform({ work, done, fail }: SyncJob): void {
    try {
      this.#isUnheard = true;
      this.store.transactions.batch(work, { undoable: false });
    } catch (error) {
      this.afterEach(true);
      return fail(error);
    }
    this.afterEach(false);
    done();
  }
}
