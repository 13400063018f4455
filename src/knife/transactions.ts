import type { BatchOptions, Gesture } from './batch.js';
import type { Label } from './history/side.js';
import type { Lifetime } from './lifetime.js';
import type { Model } from './model.js';
import type { Moment } from './moment.js';
import type { Cause, ValueEvent } from './outputs/delivery.js';
import type { Publisher } from './outputs/publisher.js';
import { Transaction } from './transaction.js';

/** What transactions need of their store. */
interface TransactionHost {
  readonly model: Model;
  readonly lifetime: Lifetime;
  readonly publisher: Publisher;
  readonly intake: { apply(transaction: Transaction, event: ValueEvent): void };
  setModel(model: Model): void;
}

/** Gives each call its turn, makes a batch all or nothing, and then hands what was done to the publisher. */
export class Transactions {
  #current: Transaction | undefined;

  constructor(private readonly host: TransactionHost) {}

  /** The moment before the call in progress, if there is one. */
  get before(): Moment | undefined {
    return this.#current?.before;
  }

  /** A call from inside a subscriber waits its turn, and one from inside a batch is a part of that. */
  run(call: (transaction: Transaction) => void, isOutside = false): void {
    const { lifetime, publisher } = this.host;
    const { turns } = publisher.delivery;
    if (turns.busy) return turns.runOrQueue(() => this.run(call, isOutside));
    if (this.#current) return call(this.#current);
    const { ending, isClosed } = lifetime;
    const transaction = (this.#current = new Transaction(this.host.model.catchUp(), isOutside));
    try {
      call(transaction);
    } finally {
      this.#current = undefined;
      publisher.publish(transaction, ending ? undefined : lifetime.ending, !isClosed && lifetime.isClosed);
    }
  }

  /** A jump changes the state otherwise than by a value: a step, a control, a rewind. */
  jump(change: (model: Model, transaction: Transaction) => void, cause: Cause = 'change'): void {
    this.run((transaction) => {
      const before = this.host.model.catchUp();
      change(this.host.model, transaction);
      const hasMoved = !before.hasThingsOf(this.host.model.catchUp());
      if (hasMoved) this.host.publisher.noteJump();
      if (hasMoved || cause === 'reset') transaction.add({ kind: 'jump', cause });
    });
  }

  /** A jump that cannot hold in every state. `name` is for the error. */
  rewind(name: string, change: (model: Model, transaction: Transaction) => void, cause?: Cause): void {
    this.jump((model, transaction) => {
      if (model.timeline.isOutside) throw new TypeError(`${name}: a step or a rewind cannot be in an outside batch`);
      change(model, transaction);
    }, cause);
  }

  batch(fn: () => void, options: BatchOptions): void {
    const isOutside = options.undoable === false;
    const isNested = this.#current !== undefined && !this.host.publisher.delivery.turns.busy;
    if (isOutside && this.#current && !this.host.model.timeline.isOutside) {
      throw new TypeError('batch: an outside batch cannot be inside an ordinary one');
    }
    this.run((transaction) => {
      const { model, publisher } = this.host;
      const prepare = (): void => (isNested ? undefined : publisher.prepare());
      this.#allOrNothing(transaction, () => {
        if (model.timeline.isOutside) return fn();
        if (isOutside) return model.timeline.runOutside(fn, prepare);
        this.#ordinaryBatch(transaction, fn, options);
        prepare();
      });
    }, isOutside);
  }

  gesture(label: Label): Gesture {
    const end = ({ timeline }: Model): void => {
      if (timeline.isOpen(gesture)) timeline.endGesture();
    };
    const cancel = ({ timeline }: Model, transaction: Transaction): void => {
      transaction.add({ kind: 'cancel', gesture });
      timeline.cancelGesture();
    };
    const gesture: Gesture = {
      end: () => this.jump(end),
      cancel: () =>
        this.run(() => {
          if (this.host.model.timeline.isOpen(gesture)) this.rewind('cancel', cancel);
        }),
    };
    this.jump(({ timeline }, transaction) => {
      timeline.beginGesture(gesture, label);
      transaction.offerLabel(label);
    });
    return gesture;
  }

  #ordinaryBatch(transaction: Transaction, fn: () => void, options: BatchOptions): void {
    const before = this.host.model.catchUp();
    const gesture = before.history.open?.gesture;
    const start = transaction.length;
    const inner = transaction.labelInside(fn);
    const label = options.label ?? inner;
    const { model } = this.host;
    const isChange = model.timeline.squashSince(before, {
      label,
      run: options.coalesce ? model.runOf('batch', label) : undefined,
      hasCancelled: gesture !== undefined && transaction.hasCancelled(gesture, start),
    });
    if (isChange) transaction.offerLabel(label);
  }

  /** If `fn` throws, none of it has happened. But under `'steps'` no rewind takes a value back, and nor does this. */
  #allOrNothing(transaction: Transaction, fn: () => void): void {
    const { model, lifetime, publisher } = this.host;
    const { timeline, buffer, rules } = model;
    const savepoint = timeline.savepoint();
    const { ending } = lifetime;
    const { hasJumped } = publisher;
    const { length } = transaction;
    try {
      if (rules.rewindsValues) buffer.ages.renewingUnlessThrown(fn);
      else fn();
    } catch (error) {
      this.host.setModel(model);
      timeline.returnTo(savepoint);
      lifetime.returnTo(ending);
      publisher.noteJump(hasJumped || !savepoint.moment.hasThingsOf(model.catchUp()));
      const dropped = transaction.valueNews(length);
      transaction.truncate(length);
      if (!rules.rewindsValues) for (const { event } of dropped) this.host.intake.apply(transaction, event);
      throw error;
    }
  }
}
