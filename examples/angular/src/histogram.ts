import { DecimalPipe } from '@angular/common';
import { Component, computed, inject, input } from '@angular/core';
import type { Gesture } from 'rxjs-knife';
import { Quakes } from './quakes';

/** Bars with a brush. A drag draws the brush or moves it, and two sliders set its ends, also by keyboard. */
@Component({
  selector: 'app-histogram',
  imports: [DecimalPipe],
  host: {
    '(pointerdown)': 'isDragging = isMainButton($event)',
    '(window:pointerup)': 'end()',
    '(pointercancel)': 'gesture?.cancel(); end()',
    '(keyup)': 'isDragging || end()',
    '(focusout)': 'isDragging || end()',
  },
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
  isDragging = false;
  protected gesture?: Gesture;
  protected dragTo?: (event: PointerEvent) => void;

  /** However long a button or a key is down, all that it does is one undo. */
  protected begin(): void {
    this.gesture ??= this.subject.gesture(`${this.chart().name} range`);
  }

  protected end(): void {
    this.gesture?.end();
    this.gesture = this.dragTo = undefined;
    this.isDragging = false;
  }

  protected grab(down: PointerEvent, bars: Element): void {
    if (!this.isMainButton(down)) return;
    bars.setPointerCapture(down.pointerId);
    const [from, to, start] = [this.from(), this.to(), this.binAt(down, bars)];
    const isOnBrush = this.chart().bounds() && from <= start && start < to;
    let mayScroll = down.pointerType === 'touch';
    this.dragTo = (event) => {
      // A finger brushes only once it has moved sideways or lifted.
      if (event.type === 'pointerup' || Math.abs(event.x - down.x) > Math.abs(event.y - down.y) + 8) mayScroll = false;
      if (mayScroll) return;
      this.begin();
      const bin = this.binAt(event, bars);
      const shift = Math.max(-from, Math.min(bin - start, this.bins() - to));
      if (isOnBrush) this.brush(from + shift, to + shift);
      else this.brush(Math.min(start, bin), Math.max(start, bin) + 1);
    };
    this.dragTo(down);
  }

  /** On a Mac, a click with Ctrl opens the menu. */
  protected isMainButton({ button, ctrlKey }: PointerEvent): boolean {
    return button === 0 && !ctrlKey;
  }

  /** Ends that have met or crossed are left as they were. */
  protected brush(from: number, to: number): void {
    const { name, edges, bounds } = this.chart();
    const range = to - from < this.bins() ? { min: edges[from], below: edges[to] } : undefined;
    if (from < to) this.subject.batch(() => bounds.set(range), { label: `${name} range` });
  }

  private binAt({ clientX }: PointerEvent, bars: Element): number {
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
