import { DecimalPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, computed, input } from '@angular/core';

const BINS = 14;

/** Half a magnitude to a bin. The first and the last are open-ended. */
export const binOf = (magnitude: number): number => Math.max(0, Math.min(Math.floor(magnitude * 2), BINS - 1));

function labelOf(bin: number): string {
  const [from, to] = [bin, bin + 1].map((edge) => (edge / 2).toFixed(1));
  if (bin === 0) return `< ${to}`;
  return bin === BINS - 1 ? `≥ ${from}` : `${from}–${to}`;
}

@Component({
  selector: 'app-histogram',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [DecimalPipe],
  template: `
    <ol aria-label="Earthquakes by magnitude">
      @for (bar of bars(); track $index) {
        <li>
          <span class="note">{{ bar.label }}</span>
          <span class="bar" [style.--share]="bar.share"></span>
          <span>{{ bar.count | number }}</span>
        </li>
      }
    </ol>
  `,
})
export class Histogram {
  readonly counts = input.required<Iterable<readonly [bin: number, count: number]>>();

  protected readonly bars = computed(() => {
    const counts = new Map(this.counts());
    const tallest = Math.max(1, ...counts.values());
    return Array.from({ length: BINS }, (_, bin) => {
      const count = counts.get(bin) ?? 0;
      return { label: labelOf(bin), count, share: count / tallest };
    });
  });
}
