import { ChangeDetectionStrategy, Component, computed, inject } from '@angular/core';
import { DEPTHS, type Depth } from './operators';
import { Quakes } from './quakes';

/** It has no state of its own: each field shows a control, so undo and a reload move the fields too. */
@Component({
  selector: 'app-filters',
  changeDetection: ChangeDetectionStrategy.OnPush,
  template: `
    <div class="field">
      <label for="least">Magnitude at least</label>
      <b aria-hidden="true">{{ quakes.least()?.toFixed(1) ?? 'any' }}</b>
      <input
        #least
        id="least"
        type="range"
        max="7"
        step="0.1"
        [value]="quakes.least() ?? 0"
        (input)="quakes.least.set(least.valueAsNumber || undefined)"
      />
    </div>
    <div class="field">
      <label for="place">Place contains</label>
      <input
        #place
        id="place"
        type="search"
        placeholder="Anywhere"
        autocomplete="off"
        [value]="quakes.place() ?? ''"
        (input)="quakes.place.set(place.value || undefined)"
      />
    </div>
    <div class="field">
      <label for="depth">Depth</label>
      <select #depth id="depth" (change)="quakes.depth.set(depths[depth.selectedIndex])">
        @for (option of depths; track option) {
          <option [selected]="option === quakes.depth()">{{ option ?? 'Any' }}</option>
        }
      </select>
    </div>

    <div #group class="chips" role="group" aria-label="Active filters" tabindex="-1">
      @for (chip of chips(); track chip.label) {
        <button [aria-label]="'Remove ' + chip.label" (click)="chip.control.set(undefined); group.focus()">
          {{ chip.label }}
        </button>
      } @empty {
        <p class="note">No filter is on.</p>
      }
    </div>
  `,
})
export class Filters {
  protected readonly quakes = inject(Quakes);
  protected readonly depths = [undefined, ...(Object.keys(DEPTHS) as Depth[])];

  protected readonly chips = computed(() => {
    const { least, place, depth } = this.quakes;
    return [
      { control: least, label: `Magnitude ≥ ${least()}` },
      { control: place, label: `Place: ${place()}` },
      { control: depth, label: `Depth: ${depth()}` },
    ].filter(({ control }) => control() !== undefined);
  });
}
