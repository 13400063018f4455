import type { Observable } from 'rxjs';
import type { Ending } from '../core/inlet.js';
import { Views } from '../views/views.js';
import { Intake } from './intake.js';
import { Lifetime } from './lifetime.js';
import { Model } from './model.js';
import type { Moment, Surroundings } from './moment.js';
import type { Rules } from './options.js';
import type { Delivery } from './outputs/delivery.js';
import { Publisher } from './outputs/publisher.js';
import { OutsideLog } from './outside/outside-log.js';
import { Buffer } from './state/buffer.js';
import { Transactions } from './transactions.js';

/** The subjects from whose values a store's own follow, as a join's do from its sides'. */
export interface Upstream {
  /** Brings the store's values up to date. */
  refresh(): void;
}

/** The parts of one subject, and its life from its source to its end. */
export class Store {
  readonly lifetime = new Lifetime();
  readonly views: Views = new Views(
    () => !this.lifetime.isLive && !this.#hasControls && this.#model.rules.windowTime === Infinity,
  );
  readonly publisher: Publisher = new Publisher(this);
  readonly transactions: Transactions = new Transactions(this);
  readonly intake: Intake = new Intake(this);
  readonly surroundings: Surroundings = { lifetime: this.lifetime, views: this.views, outsideLog: new OutsideLog() };
  #model: Model;
  #upstream: Upstream | undefined;
  #hasControls = false;

  constructor(
    rules: Rules,
    readonly onEnd: (ending: Ending) => void,
  ) {
    this.#model = new Model(new Buffer(rules), this.surroundings);
  }

  /** Its state is changed through `transactions` and `intake` alone. */
  get model(): Model {
    return this.#model;
  }

  get delivery(): Delivery {
    return this.publisher.delivery;
  }

  get upstream(): Upstream | undefined {
    return this.#upstream;
  }

  get isDerived(): boolean {
    return this.#upstream !== undefined;
  }

  /** Catches up with time and with any upstream, and gives the moment that a read shows. */
  catchUp(): Moment {
    this.refresh();
    return this.#model.catchUp();
  }

  shownMoment(): Moment {
    return this.transactions.before ?? this.#model.catchUp();
  }

  refresh(): void {
    this.#upstream?.refresh();
  }

  expire(): void {
    this.transactions.run(() => {});
  }

  expectControls(): void {
    this.#hasControls = true;
  }

  follow(upstream: Upstream): void {
    this.#upstream = upstream;
  }

  /** A knife that is piped into gets another model, and a failed batch puts the old one back. */
  setModel(model: Model): void {
    this.#model = model;
  }

  /** Makes the present state the starting state. */
  markStart(): void {
    this.transactions.run(() => this.#model.timeline.forgetHistory());
  }

  // The end

  /** Subscribes to a source until either of the two ends, and ends as it does. */
  endWith(source: Observable<unknown>): void {
    const error = (error: unknown): void => this.endFromSource({ error });
    this.lifetime.holdSource(source.subscribe({ error, complete: () => this.endFromSource({}) }));
  }

  /** Unlike `end`, this is not taken back if a batch fails. */
  endFromSource(ending: Ending): void {
    this.lifetime.noteEndOfSource(ending);
    this.end(ending);
  }

  end(ending: Ending): void {
    this.transactions.run(() => this.lifetime.end(ending));
  }

  /** Inside a batch, subscribers are let go only when they have heard what it did. */
  close(onClose: () => void): void {
    this.lifetime.releaseSource();
    this.delivery.turns.runOrQueue(() => {
      this.lifetime.close();
      onClose();
      if (!this.transactions.before) this.delivery.close();
    });
  }
}
