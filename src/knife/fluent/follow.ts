import type { Subscription } from 'rxjs';
import type { ValueEvent } from '../outputs/delivery.js';
import type { Store } from '../store.js';

/**
 * Passes on the giver's live values, which would otherwise be lost when the history returns, and its error. A taker
 * that had ended is live again for as long as the giver is.
 */
export function follow(taker: Store, giver: Store): Subscription {
  const { ending: own } = taker.lifetime;
  const endAgain = (): void => {
    if (own) taker.end(own);
  };
  const passOn = (event: ValueEvent): void =>
    event.kind === 'value' && !event.isForced ? taker.intake.relay(event.value) : taker.intake.submit(event);
  taker.reopen();
  const news = giver.delivery.observe(() => ({
    value: (value) => taker.intake.relay(value),
    event: (event, isOutside) =>
      isOutside ? taker.transactions.batch(() => passOn(event), { undoable: false }) : passOn(event),
    end: (ending) => ('error' in ending ? taker.end(ending) : endAgain()),
    close: endAgain,
  }));
  const following = news.subscribe();
  following.add(endAgain);
  return following;
}
