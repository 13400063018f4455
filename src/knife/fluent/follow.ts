import type { Subscription } from 'rxjs';
import type { Store } from '../store.js';

/**
 * Passes on the giver's live values, which would otherwise be lost when the history returns, and its error. A taker
 * that had ended is live again for as long as the giver is.
 */
export function follow(taker: Store, giver: Store): Subscription {
  const { ending: own } = taker;
  const endAgain = (): void => {
    if (own) taker.end(own);
  };
  taker.reopen();
  const news = giver.delivery.observe(() => ({
    value: (value) => taker.intake.relay(value),
    deletion: (key) => taker.intake.delete(key),
    replacement: (values) => taker.intake.replaceAll(values),
    outside: (hear) => taker.batch(hear, { undoable: false }),
    end: (ending) => ('error' in ending ? taker.end(ending) : endAgain()),
    close: endAgain,
  }));
  const following = news.subscribe();
  following.add(endAgain);
  return following;
}
