import { Component, inject, InjectionToken } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { interval, type SchedulerLike } from 'rxjs';
import { KnifeSubject, size } from 'rxjs-knife';
import { outsideZone } from 'rxjs-knife/angular';

export const SCHEDULER = new InjectionToken<SchedulerLike>('scheduler', { factory: () => outsideZone() });
const HOUR = 3_600_000;

@Component({
  selector: 'app-root',
  template: `<p id="signal">{{ count() }} alerts</p>
    <p id="field">{{ field }} alerts</p>`,
})
export class Alerts {
  readonly scheduler = inject(SCHEDULER);
  readonly alerts = new KnifeSubject({ initial: ['fire', 'flood'], windowTime: HOUR, scheduler: this.scheduler });
  readonly count = toSignal(this.alerts.select(size()));
  /** No signal, so only zone.js has it drawn. */
  field: number | undefined;
  readonly minutes = toSignal(interval(60_000, this.scheduler));

  constructor() {
    this.alerts.select(size()).subscribe((count) => (this.field = count));
  }
}
