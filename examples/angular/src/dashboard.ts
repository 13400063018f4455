import { DatePipe, DecimalPipe } from '@angular/common';
import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { Feed } from './feed';
import { Filters } from './filters';
import { Histogram } from './histogram';
import { QuakeTable } from './quake-table';
import { Quakes } from './quakes';

@Component({
  selector: 'app-dashboard',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [DatePipe, DecimalPipe, Filters, Histogram, QuakeTable],
  templateUrl: './dashboard.html',
  // These bubble up when a slider is let go, a field is left or a button is pressed.
  host: { '(change)': 'quakes.endGesture()', '(click)': 'quakes.endGesture()' },
})
export class Dashboard {
  protected readonly feed = inject(Feed);
  protected readonly quakes = inject(Quakes);
  protected readonly canReset = computed(() => Object.keys(this.quakes.state().controls).length > 0);
}
