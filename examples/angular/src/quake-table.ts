import { DatePipe, DecimalPipe, TitleCasePipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, computed, inject, linkedSignal } from '@angular/core';
import { COLUMNS, type Order } from './operators';
import { Quakes } from './quakes';

const PAGE_SIZE = 10;
const NEWEST_FIRST: Order = { by: 'time', reverse: true };

@Component({
  selector: 'app-quake-table',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [DatePipe, DecimalPipe, TitleCasePipe],
  template: `
    <table aria-label="Earthquakes">
      <thead>
        <tr>
          @for (column of columns; track column) {
            <th [aria-sort]="column === order().by ? (order().reverse ? 'descending' : 'ascending') : null">
              <button (click)="sortBy(column)">{{ column | titlecase }}</button>
            </th>
          }
        </tr>
      </thead>
      <tbody>
        @for (quake of rows(); track $index) {
          <tr>
            <td [class.strong]="quake.magnitude >= 4.5">{{ quake.magnitude | number: '1.2-2' }}</td>
            <td [title]="quake.place">{{ quake.place }}</td>
            <td>{{ quake.depth | number: '1.0-0' }} km</td>
            <td>{{ quake.time | date: 'd MMM, HH:mm' : 'UTC' }}</td>
          </tr>
        } @empty {
          <tr>
            <td class="note" colspan="4">No earthquake to show.</td>
          </tr>
        }
      </tbody>
    </table>
    <nav aria-label="Pages">
      <span class="note">Page {{ page() | number }} of {{ pages() | number }}</span>
      <button aria-label="First page" [aria-disabled]="page() === 1" (click)="wanted.set(1)">«</button>
      <button aria-label="Previous page" [aria-disabled]="page() === 1" (click)="wanted.set(page() - 1)">‹</button>
      <button aria-label="Next page" [aria-disabled]="page() === pages()" (click)="wanted.set(page() + 1)">›</button>
      <button aria-label="Last page" [aria-disabled]="page() === pages()" (click)="wanted.set(pages())">»</button>
    </nav>
  `,
})
export class QuakeTable {
  private readonly quakes = inject(Quakes);
  protected readonly columns = COLUMNS;
  protected readonly order = computed(() => this.quakes.order() ?? NEWEST_FIRST);

  /** It goes back to the first page when a control changes. */
  protected readonly wanted = linkedSignal({
    source: () => [this.quakes.order(), this.quakes.place(), this.quakes.depth(), this.quakes.least()],
    computation: () => 1,
  });
  protected readonly pages = computed(() => Math.ceil(this.quakes.state().length / PAGE_SIZE) || 1);
  protected readonly page = computed(() => Math.max(1, Math.min(this.wanted(), this.pages())));

  protected readonly rows = computed(() => {
    const state = this.quakes.state();
    const start = (this.page() - 1) * PAGE_SIZE;
    if (this.quakes.order()) return state.slice(start, start + PAGE_SIZE);
    // With no order set, rows stand as they came, so the newest are at the end.
    return state.slice(-start - PAGE_SIZE, state.length - start).reverse();
  });

  protected sortBy(by: Order['by']): void {
    const order = this.order();
    this.quakes.order.set({ by, reverse: by === order.by ? !order.reverse : by !== 'place' });
  }
}
