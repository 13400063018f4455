// How one knife pipes into another.
import type { Subscription } from 'rxjs';
import { close } from '../history/history.js';
import { Model } from '../model.js';
import type { ValueEvent } from '../outputs/delivery.js';
import { Buffer } from '../state/buffer.js';
import { Queries } from '../state/queries.js';
import { inOrder } from '../state/setting.js';
import type { Store } from '../store.js';

/** Has the taker go on from the giver's state, history and rules, once the giver's waiting calls are done. */
export function handOver(taker: Store, giver: Store): void {
  const takeOver = (replaced: Model): void => {
    const { history, queries } = giver.model.catchUp();
    const { rules } = giver.model;
    const buffer = new Buffer(rules, giver.model.buffer);
    const initials = inOrder(queries.initials, replaced.catchUp().queries.initials);
    taker.setModel(new Model(buffer, taker.surroundings, new Queries(rules, initials), { ...close(history), buffer }));
  };
  giver.delivery.turns.runOrQueue(() => taker.transactions.jump(takeOver, 'reset'));
}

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
  taker.transactions.run(() => taker.lifetime.reopen());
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
