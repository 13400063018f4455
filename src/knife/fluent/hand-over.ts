import type { Subscription } from 'rxjs';
import type { Store } from '../store.js';

/** It is done in the giver's turn, so that steps which the giver has yet to take come along. */
export function handOver(giver: Store, taker: Store): void {
  giver.delivery.turns.take(() => taker.takeOver(giver));
}

/**
 * Passes on the giver's live values, which would otherwise be lost when the history returns, and its error. A taker
 * that had ended is live again for as long as the giver is.
 */
export function follow(taker: Store, giver: Store): Subscription {
  const { ending: own } = taker;
  taker.reopen();
  const news = giver.delivery.observe(() => ({
    value: (value) => taker.relay(value),
    deletion: (key) => taker.delete(key),
    end: (ending) => taker.end('error' in ending ? ending : own),
    close: () => taker.end(own),
  }));
  const link = news.subscribe();
  link.add(() => taker.end(own));
  return link;
}
