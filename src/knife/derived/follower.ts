import { finalize, merge, type Observable } from 'rxjs';
import type { Replacement } from '../state/replace-all.js';
import { Values } from '../state/values.js';
import type { Store, Upstream } from '../store.js';
import type { Transaction } from '../transaction.js';

/** Works out the values of a derived subject from what its sources show. */
export interface Derivation {
  readonly sources: readonly Store[];
  /** Whether its values are for the sources as they are now. */
  isCurrent(): boolean;
  /** Catches up with the sources, and gives the new values if any row differs. It throws what a callback throws. */
  update(): Replacement | undefined;
  /** Lets go of whatever the sources keep for it. */
  release?(): void;
}

/**
 * Decides when a derived subject catches up with its sources. Whichever has news, it reads them all as they are, after
 * any derived ones among them have done the same. So a change that reaches it by two ways is published once.
 *
 * It publishes only when it has caught up, which uses up a change of a source. So news cannot go round for ever.
 */
export class Follower implements Upstream {
  /** The derived subjects that it depends on, each once and after those that it depends on itself. */
  readonly #earlier: readonly Follower[];
  /** Whether the app's callbacks are running. They may read the subject. */
  #isWorking = false;
  #isQueued = false;
  /** Whether a later subject waits for its news, which it must then send though none of its rows has changed. */
  #owesNews = false;

  constructor(
    private readonly store: Store,
    private readonly derivation: Derivation,
  ) {
    const direct = derivation.sources.map(({ upstream }) => upstream).filter((source) => source instanceof Follower);
    this.#earlier = [...new Set(direct.flatMap((source) => [...source.#earlier, source]))];
  }

  /** Gives the subject its first values, and keeps it up to date until it ends. */
  start(): void {
    const { store, derivation } = this;
    store.follow(this);
    for (const earlier of this.#earlier) earlier.#catchUp();
    store.transactions.run((transaction) => this.#update(transaction));
    if (!store.lifetime.isLive) return derivation.release?.();
    const news = merge(...derivation.sources.map((source) => this.#newsOf(source)));
    store.endWith(news.pipe(finalize(() => derivation.release?.())));
  }

  refresh(): void {
    if (this.#isWorking || !this.store.lifetime.isLive) return;
    for (const earlier of this.#earlier) earlier.#catchUp();
    this.#catchUp();
  }

  #catchUp(): void {
    const { store } = this;
    if (this.#isWorking || this.#isQueued || !store.lifetime.isLive) return;
    if (!this.#owesNews && this.derivation.isCurrent()) return;
    if (store.delivery.turns.busy) return this.#queue();
    if (this.#waitsForEarlier()) {
      for (const earlier of this.#earlier) earlier.#owesNews ||= earlier.#waitsForEarlier();
    } else {
      store.transactions.run((transaction) => this.#update(transaction));
    }
  }

  /** A subject cannot change while it is busy with its subscribers. */
  #queue(): void {
    this.#isQueued = true;
    this.store.delivery.turns.runOrQueue(() => {
      this.#isQueued = false;
      this.refresh();
    });
  }

  #waitsForEarlier(): boolean {
    return this.#earlier.some((earlier) => earlier.#isBehind());
  }

  /** Whether the subject has yet to publish a change of its sources. It will once its subscribers or its batch are done. */
  #isBehind(): boolean {
    const { store } = this;
    if (!store.lifetime.isLive) return false;
    const isHeldByBatch = store.shownMoment().state.values !== store.model.catchUp().state.values;
    return this.#isWorking || isHeldByBatch || !this.derivation.isCurrent();
  }

  #update(transaction: Transaction): void {
    const { store } = this;
    let replacement: Replacement | undefined;
    this.#owesNews = false;
    this.#isWorking = true;
    try {
      replacement = this.derivation.update();
    } catch (error) {
      // Its rows are stale from now on, so reading them gives the error.
      replacement = { values: new Values(store.model.catchUp().state.values.rows, undefined, { error }), heard: [] };
      store.endFromSource({ error });
    } finally {
      this.#isWorking = false;
    }
    if (replacement) store.intake.apply(transaction, { kind: 'replacement', replacement });
  }

  /** Refreshes the subject after each change of a source. It fails with the source, and never completes. */
  #newsOf(source: Store): Observable<never> {
    return source.delivery.observe((subscriber) => {
      subscriber.add(source.publisher.timer.retain());
      return {
        moment: () => this.refresh(),
        end: (ending) => {
          if ('error' in ending) subscriber.error(ending.error);
        },
        close: () => this.refresh(),
      };
    });
  }
}
