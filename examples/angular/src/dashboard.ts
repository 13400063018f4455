import { DecimalPipe } from '@angular/common';
import { Component, computed, inject, viewChildren } from '@angular/core';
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
  host: { '(window:keydown)': 'undoByKey($event)', '(pointerdown)': 'endTyping()' },
})
export class Dashboard {
  protected readonly feed = inject(Feed);
  protected readonly quakes = inject(Quakes);
  protected readonly subject = this.quakes.subject;
  protected readonly regions = REGIONS;
  protected readonly canReset = computed(() => Object.keys(this.quakes.state().controls).length > 0);
  private readonly histograms = viewChildren(Histogram);
  private typing?: Gesture;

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

  /** All that is typed during one visit to the search field is one undo. */
  protected search(text: string): void {
    this.typing ??= this.subject.gesture('search');
    this.quakes.place.set(text);
  }

  protected endTyping(): void {
    this.typing?.end();
    this.typing = undefined;
  }

  protected undoByKey(event: KeyboardEvent): void {
    const key = event.key.toLowerCase();
    if ((event.ctrlKey || event.metaKey) && key === 'z') this.rewind(event, event.shiftKey);
    if (event.ctrlKey && key === 'y') this.rewind(event, true);
  }

  protected undoByMenu(event: InputEvent): void {
    if (event.inputType.startsWith('history')) this.rewind(event, event.inputType === 'historyRedo');
  }

  /** The browser's own undo of the search field is turned off, since it knows nothing of ours. */
  private rewind(event: Event, isRedo: boolean): void {
    event.preventDefault();
    if (this.histograms().some((histogram) => histogram.isDragging)) return;
    this.endTyping();
    if (isRedo) this.subject.redo();
    else this.subject.undo();
  }
}
