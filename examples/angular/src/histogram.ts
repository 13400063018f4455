import { Component, computed, inject, input } from '@angular/core';
import type { Gesture } from 'rxjs-knife';
import { Quakes } from './quakes';

/** Bars with a brush. A drag draws the brush or moves it, and two sliders set its ends, also by keyboard. */
@Component({
  selector: 'app-histogram',
  host: { '(window:pointerup)': 'end()', '(pointercancel)': 'gesture?.cancel(); end()' },
  templateUrl: './histogram.html',
})
export class Histogram {
  readonly chart = input.required<Quakes['charts'][number]>();
  private readonly subject = inject(Quakes).subject;
  protected readonly bins = computed(() => this.chart().edges.length - 1);
  protected readonly tallest = computed(() => Math.max(1, ...(this.chart().counts() ?? [])));
  // The brush covers the bins from `from` up to, but without, `to`.
  protected readonly from = computed(() => this.edgeAt(this.chart().bounds()?.min ?? -Infinity));
  protected readonly to = computed(() => this.edgeAt(this.chart().bounds()?.below ?? Infinity));
  protected gesture?: Gesture;
  protected dragTo?: (bin: number) => void;

  /** However long the button is down, all that the pointer does is one undo. */
  protected begin(): void {
    this.gesture = this.subject.gesture(`${this.chart().name} range`);
  }

  protected end(): void {
    this.gesture?.end();
    this.gesture = this.dragTo = undefined;
  }

  protected grab(start: number): void {
    this.begin();
    const [from, to] = [this.from(), this.to()];
    const isOnBrush = this.chart().bounds() && from <= start && start < to;
    this.dragTo = (bin) => {
      const shift = Math.max(-from, Math.min(bin - start, this.bins() - to));
      if (isOnBrush) this.brush(from + shift, to + shift);
      else this.brush(Math.min(start, bin), Math.max(start, bin) + 1);
    };
    this.dragTo(start);
  }

  /** Ends that have met or crossed are left as they were. */
  protected brush(from: number, to: number): void {
    const { name, edges, bounds } = this.chart();
    const range = to - from < this.bins() ? { min: edges[from], below: edges[to] } : undefined;
    if (from < to) this.subject.batch(() => bounds.set(range), { label: `${name} range` });
  }

  protected binAt({ clientX }: PointerEvent, bars: Element): number {
    const { left, width } = bars.getBoundingClientRect();
    return Math.max(0, Math.min(Math.floor(((clientX - left) / width) * this.bins()), this.bins() - 1));
  }

  protected describe(from: number, to: number): string {
    const { edges, unit } = this.chart();
    if (from === 0) return to === this.bins() ? 'any' : `under ${edges[to]}${unit}`;
    return to === this.bins() ? `${edges[from]}${unit} and up` : `${edges[from]} to ${edges[to]}${unit}`;
  }

  private edgeAt(value: number): number {
    return this.chart().edges.findIndex((edge) => edge >= value);
  }
}
