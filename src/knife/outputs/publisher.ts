import type { Observable } from 'rxjs';
import type { Ending } from '../../core/inlet.js';
import type { Lifetime } from '../lifetime.js';
import type { Model } from '../model.js';
import type { Moment } from '../moment.js';
import type { Transaction } from '../transaction.js';
import { Delivery, newsOfMoment, newsOfValues } from './delivery.js';
import { ExpiryTimer } from './expiry-timer.js';
import { momentsOf } from './watching.js';

/** What a publisher needs of its store. */
interface PublisherHost {
  readonly model: Model;
  readonly lifetime: Lifetime;
  readonly isDerived: boolean;
  /** The moment that subscribers may see. During a batch, that is the one before it. */
  shownMoment(): Moment;
  /** Brings a derived subject up to date. */
  refresh(): void;
  /** Publishes whatever has expired. */
  expire(): void;
  onEnd(ending: Ending): void;
}

/** Turns what has been done to a subject into news for its subscribers. */
export class Publisher {
  readonly delivery: Delivery;
  readonly timer: ExpiryTimer;
  /** Each moment that `snapshots$` and the selects show. */
  readonly moments: Observable<Moment>;
  #hasJumped = false;

  constructor(private readonly host: PublisherHost) {
    this.delivery = new Delivery(host);
    this.timer = new ExpiryTimer(host);
    this.moments = momentsOf(this.delivery, this.timer);
  }

  /** Whether a jump has left each subscriber's own run of the steps out of date. The next value restarts them. */
  get hasJumped(): boolean {
    return this.#hasJumped;
  }

  noteJump(hasJumped = true): void {
    this.#hasJumped = hasJumped;
  }

  /** Has listeners call `equals` while a throw can still fail the batch, and not when they hear of it. */
  prepare(): void {
    const { model } = this.host;
    if (model.rules.equals && this.delivery.wantsMoments) this.delivery.prepare(model.catchUp());
  }

  /** The news of one value that came by itself. */
  publishValue(value: unknown, restartFrom: Moment | undefined): void {
    const { delivery } = this;
    const { model } = this.host;
    if (model.buffer.ages.areLimited) this.timer.update();
    delivery.sendValue(value, restartFrom, delivery.wantsMoments ? model.catchUp() : undefined);
  }

  publish(transaction: Transaction, newEnding: Ending | undefined, hasClosed: boolean): void {
    const { delivery, host } = this;
    delivery.setEnding(host.lifetime.ending);
    if (newEnding) {
      host.lifetime.releaseSource();
      host.onEnd(newEnding);
    }
    try {
      if (!delivery.isObserved) return;
      this.timer.update();
      const restartFrom = newEnding && this.#hasJumped ? host.model.catchUp() : undefined;
      if (restartFrom) this.#hasJumped = false;
      const moment = delivery.wantsMoments ? host.model.catchUp() : undefined;
      delivery.send([
        ...transaction.valueNews().map((news) => newsOfValues(news, transaction.isOutside)),
        moment && newsOfMoment(moment, host.isDerived ? 'change' : transaction.cause),
        newEnding && ((listener) => listener.end?.(newEnding, restartFrom)),
      ]);
    } finally {
      if (hasClosed) delivery.close();
    }
  }
}
