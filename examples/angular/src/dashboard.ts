import { DatePipe, DecimalPipe } from '@angular/common';
import { Component, computed, DestroyRef, inject, signal } from '@angular/core';
import { toSignal } from '@angular/core/rxjs-interop';
import { toArray } from 'rxjs';
import { average, KnifeSubject, last, maxBy, median, moving, reverse, running, sum } from 'rxjs-knife';
import { Chart } from './chart';
import { Quakes, type Quake } from './quakes';
import { StepPicker, type Step } from './step-picker';

const OPTIONS = { rewind: 'steps', snapshots: 100 } as const;
const magnitude = (quake: Quake): number => quake.magnitude;

@Component({
  selector: 'app-dashboard',
  imports: [Chart, DatePipe, DecimalPipe, StepPicker],
  templateUrl: './dashboard.html',
})
export class Dashboard {
  protected readonly quakes = inject(Quakes);
  private readonly feed = KnifeSubject.from(this.quakes.live$, OPTIONS);
  /** The steps as things of a second subject, which makes every move that the feed makes. */
  private readonly listed = new KnifeSubject<Step>(OPTIONS);

  protected readonly received = toSignal(this.quakes.live$.pipe(running(sum(() => 1))), { initialValue: 0 });
  protected readonly state = toSignal(this.feed.snapshots$, { requireSync: true });
  protected readonly median = toSignal(this.feed.select(median(magnitude)));
  protected readonly greatest = toSignal(this.feed.select(maxBy(magnitude)));
  protected readonly trend = toSignal(this.feed.select(moving(20, average(magnitude)), toArray()));
  protected readonly latest = toSignal(this.feed.select(last(7), reverse(), toArray()));
  protected readonly steps = toSignal(this.listed.select(toArray()));

  /** Each step is a new object and follows the same steps for ever, so the last one identifies them all. */
  private readonly marked = signal<Step | undefined>(undefined);
  protected readonly atBaseline = computed(() => this.steps()?.at(-1) === this.marked());

  constructor() {
    inject(DestroyRef).onDestroy(() => this.feed.unsubscribe());
  }

  protected add(step: Step): void {
    this.feed.step(step.operator);
    this.listed.append(step);
  }

  protected move(name: 'undo' | 'redo' | 'snapshot' | 'baseline' | 'original'): void {
    this.feed[name]();
    this.listed[name]();
    if (name === 'snapshot') this.marked.set(this.steps()?.at(-1));
  }
}
