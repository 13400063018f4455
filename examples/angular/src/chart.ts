import { Component, computed, input } from '@angular/core';

/** A line over a scale of whole numbers that fits it. */
@Component({
  selector: 'app-chart',
  template: `
    <div class="scale" aria-hidden="true">
      @for (tick of ticks(); track tick) {
        <span>{{ tick }}</span>
      }
    </div>
    <svg viewBox="0 0 100 100" preserveAspectRatio="none" role="img" [attr.aria-label]="summary()">
      @for (tick of ticks(); track tick) {
        <line x1="0" x2="100" [attr.y1]="y(tick)" [attr.y2]="y(tick)" />
      }
      @if (values().length) {
        <polygon [attr.points]="'0,100 ' + points() + ' 100,100'" />
        <polyline [attr.points]="points()" />
      }
    </svg>
  `,
})
export class Chart {
  readonly values = input.required<readonly number[]>();

  private readonly low = computed(() => Math.floor(Math.min(0, ...this.values())));
  private readonly high = computed(() => Math.ceil(Math.max(1, ...this.values())));
  protected readonly ticks = computed(() =>
    Array.from({ length: this.high() - this.low() + 1 }, (_, index) => this.high() - index),
  );
  protected readonly summary = computed(() => `Latest moving average: ${this.values().at(-1)?.toFixed(2) ?? 'none'}`);
  protected readonly points = computed(() => {
    // A lone value is drawn as a level line.
    const values = this.values().length === 1 ? [...this.values(), ...this.values()] : this.values();
    return values.map((value, index) => `${(100 * index) / (values.length - 1)},${this.y(value)}`).join(' ');
  });

  protected y(value: number): number {
    return (100 * (this.high() - value)) / (this.high() - this.low());
  }
}
