import { NgZone } from '@angular/core';
import { asyncScheduler, Subscription, type SchedulerAction, type SchedulerLike } from 'rxjs';
import { injectorOf, lifetimeOf, type InjectorOptions } from './injector.js';

type ScheduledWork<T> = (this: SchedulerAction<T>, state?: T) => void;

/**
 * A scheduler whose timers do not keep a zone.js app from becoming stable, so that a server render ends. Its work runs
 * inside Angular's zone, so what that changes is drawn. Without zone.js it is `asyncScheduler`, but for ending with
 * the injector.
 *
 * @example
 * import { KnifeSubject } from 'rxjs-knife';
 * import { outsideZone } from 'rxjs-knife/angular';
 *
 * export class Alerts {
 *   readonly lastMinute = new KnifeSubject<string>({ windowTime: 60_000, scheduler: outsideZone() });
 * }
 */
export function outsideZone(options?: InjectorOptions): SchedulerLike {
  const injector = injectorOf('outsideZone', options);
  const zone = injector.get(NgZone);
  const lifetime = lifetimeOf(injector);
  return {
    now: () => asyncScheduler.now(),
    schedule: <T>(work: ScheduledWork<T>, delay?: number, state?: T) =>
      new OutsideAction(zone, lifetime, work).schedule(state, delay),
  };
}

/** Work that waits outside the zone and runs inside it, also when it schedules itself again. */
class OutsideAction<T> extends Subscription implements SchedulerAction<T> {
  /** The action of `asyncScheduler` that does the waiting. It is reused, so that an interval does not drift. */
  #timer: SchedulerAction<T> | undefined;

  constructor(
    private readonly zone: NgZone,
    private readonly lifetime: Subscription,
    private readonly work: ScheduledWork<T>,
  ) {
    super(() => this.#timer?.unsubscribe());
  }

  schedule(state?: T, delay = 0): Subscription {
    // The lifetime holds an action only while it waits. One that has ended closes the action here.
    this.lifetime.add(this);
    if (this.closed) return this;
    this.zone.runOutsideAngular(() => {
      if (this.#timer) this.#timer.schedule(state, delay);
      else this.#timer = asyncScheduler.schedule((due) => this.#run(due), delay, state) as SchedulerAction<T>;
    });
    return this;
  }

  #run(state: T | undefined): void {
    this.lifetime.remove(this);
    this.zone.run(() => this.work(state));
  }
}
