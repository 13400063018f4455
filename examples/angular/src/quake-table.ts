import { CdkVirtualScrollViewport, ScrollingModule } from '@angular/cdk/scrolling';
import { DatePipe, DecimalPipe } from '@angular/common';
import { Component, computed, effect, inject, viewChild } from '@angular/core';
import { dataSource } from 'rxjs-knife/angular';
import { COLUMNS, Quakes, type Order } from './quakes';

@Component({
  selector: 'app-quake-table',
  imports: [DatePipe, DecimalPipe, ScrollingModule],
  host: { role: 'table', 'aria-label': 'Earthquakes', '[aria-rowcount]': 'quakes.state().length + 1' },
  template: `
    @let order = quakes.order();
    <div role="row" aria-rowindex="1">
      @for (column of columns; track column) {
        <div
          role="columnheader"
          [aria-sort]="column === order.by ? (order.reverse ? 'descending' : 'ascending') : null"
        >
          <button (click)="sortBy(column)">{{ column }}</button>
        </div>
      }
    </div>
    <cdk-virtual-scroll-viewport itemSize="40" role="rowgroup" aria-label="Rows" tabindex="0">
      <div
        *cdkVirtualFor="let quake of rows; let index = index; trackBy: byPosition"
        role="row"
        [aria-rowindex]="index + 2"
      >
        <div role="cell" [class.strong]="quake.magnitude >= 4.5">{{ quake.magnitude | number: '1.2-2' }}</div>
        <div role="cell" [title]="quake.place">{{ quake.place }}</div>
        <div role="cell">{{ quake.depth | number: '1.0-0' }} km</div>
        <div role="cell">{{ quake.time | date: 'd MMM, HH:mm' : 'UTC' }}</div>
      </div>
    </cdk-virtual-scroll-viewport>
    @if (quakes.state().length === 0) {
      <div role="row" class="none">
        <div role="cell">{{ quakes.total() ? 'No earthquake matches these filters.' : 'No earthquakes yet.' }}</div>
      </div>
    }
  `,
})
export class QuakeTable {
  protected readonly quakes = inject(Quakes);
  protected readonly columns = COLUMNS;
  protected readonly rows = dataSource(this.quakes.subject);
  /** Rewriting a row costs less than moving it. */
  protected readonly byPosition = (index: number): number => index;
  private readonly viewport = viewChild.required(CdkVirtualScrollViewport);
  private readonly controls = computed(() => this.quakes.state().controls);

  constructor() {
    // A new filter or order is shown from its top.
    effect(() => {
      this.controls();
      this.viewport().scrollToIndex(0);
    });
    // By itself the viewport measures its height again only when the window is resized, and would then lack rows.
    effect((onCleanup) => {
      const viewport = this.viewport();
      const observer = new ResizeObserver(() => viewport.checkViewportSize());
      observer.observe(viewport.elementRef.nativeElement);
      onCleanup(() => observer.disconnect());
    });
  }

  protected sortBy(by: Order['by']): void {
    const { order, subject } = this.quakes;
    const reverse = by === order().by ? !order().reverse : by !== 'place';
    subject.batch(() => order.set({ by, reverse }), { label: `sort by ${by}` });
  }
}
