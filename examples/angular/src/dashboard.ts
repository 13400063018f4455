import { DecimalPipe } from '@angular/common';
import { Component, computed, inject } from '@angular/core';
import { FormsModule } from '@angular/forms';
import type { Gesture } from 'rxjs-knife';
import { Feed } from './feed';
import { Histogram } from './histogram';
import { REGIONS } from './quake';
import { QuakeTable } from './quake-table';
import { Quakes } from './quakes';

@Component({
  selector: 'app-dashboard',
  imports: [DecimalPipe, FormsModule, Histogram, QuakeTable],
  templateUrl: './dashboard.html',
  host: { '(window:keydown)': 'undoByKey($event)' },
})
export class Dashboard {
  protected readonly feed = inject(Feed);
  protected readonly quakes = inject(Quakes);
  protected readonly subject = this.quakes.subject;
  protected readonly regions = REGIONS;
  protected readonly canReset = computed(() => Object.keys(this.quakes.state().controls).length > 0);
  /** All that is typed during one visit to the search field is one undo. */
  protected typing?: Gesture;

  protected isOn(region: string): boolean {
    return new Set(this.quakes.regions()).has(region);
  }

  protected toggle(region: string): void {
    const chosen = new Set(this.quakes.regions());
    if (!chosen.delete(region)) chosen.add(region);
    this.subject.batch(() => this.quakes.regions.set(chosen.size > 0 ? [...chosen] : null), { label: region });
  }

  protected reset(): void {
    this.subject.batch(() => this.subject.original(), { label: 'reset' });
  }

  protected undoByKey(event: KeyboardEvent): void {
    // The search field has the browser's own undo.
    if (!(event.ctrlKey || event.metaKey) || event.key.toLowerCase() !== 'z' || this.typing) return;
    event.preventDefault();
    if (event.shiftKey) this.subject.redo();
    else this.subject.undo();
  }
}
