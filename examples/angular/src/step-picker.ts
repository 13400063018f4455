import { Component, output, signal } from '@angular/core';
import type { MonoTypeOperatorFunction } from 'rxjs';
import { filter, matcher, sort } from 'rxjs-knife';
import type { Quake } from './quakes';

export interface Step {
  readonly label: string;
  readonly operator: MonoTypeOperatorFunction<Quake>;
}

@Component({
  selector: 'app-step-picker',
  template: `
    <form (submit)="$event.preventDefault(); atLeast(least())">
      <label for="least">Magnitude at least</label>
      <input #number id="least" type="number" step="any" value="2.5" (input)="least.set(number.valueAsNumber)" />
      <button [disabled]="isNaN(least())">Filter</button>
    </form>
    <form (submit)="$event.preventDefault(); near(place())">
      <label for="place">Place contains <small>* and ? are wildcards</small></label>
      <input #text id="place" value="Alaska" (input)="place.set(text.value.trim())" />
      <button [disabled]="!place()">Match</button>
    </form>
    <form (submit)="$event.preventDefault(); sortBy($any(key.value))">
      <label for="key">Sort by</label>
      <select #key id="key">
        <option>magnitude</option>
        <option>depth</option>
        <option>time</option>
      </select>
      <button>Sort</button>
    </form>
  `,
})
export class StepPicker {
  readonly picked = output<Step>();
  protected readonly least = signal(2.5);
  protected readonly place = signal('Alaska');
  protected readonly isNaN = Number.isNaN;

  protected atLeast(least: number): void {
    this.picked.emit({ label: `Magnitude at least ${least}`, operator: filter((quake) => quake.magnitude >= least) });
  }

  protected near(place: string): void {
    const matches = matcher(`*${place}*`, { type: 'glob', flags: 'i' });
    this.picked.emit({ label: `Place contains “${place}”`, operator: filter((quake) => matches(quake.place)) });
  }

  protected sortBy(key: 'magnitude' | 'depth' | 'time'): void {
    this.picked.emit({ label: `Sort by ${key}`, operator: sort((quake) => quake[key]) });
  }
}
