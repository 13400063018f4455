import { ChangeDetectionStrategy, Component, model } from '@angular/core';
import { FormControl, FormGroup, FormsModule, ReactiveFormsModule } from '@angular/forms';
import { form, FormField } from '@angular/forms/signals';
import { filter, inRange, KnifeSubject } from 'rxjs-knife';
import { bindControl, controlSignal } from 'rxjs-knife/angular';

@Component({ selector: 'app-stepper', template: `<button (click)="value.set(value() + 10)">{{ value() }}</button>` })
export class Stepper {
  readonly value = model.required<number>();
}

@Component({
  selector: 'app-root',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [FormField, FormsModule, ReactiveFormsModule, Stepper],
  template: `
    <input id="least" type="number" [(ngModel)]="least" />
    <input id="text" [(ngModel)]="text" />
    <app-stepper [(value)]="floor" />
    <input id="min" type="number" [formField]="range.min" />
    <input id="max" type="number" [formField]="range.max" />
    <form [formGroup]="group">
      <input id="most" type="number" formControlName="most" />
      <input id="pattern" formControlName="pattern" />
    </form>
  `,
})
export class Forms {
  readonly prices = new KnifeSubject({ initial: [5, 15, 25, 35], rewind: 'steps', snapshots: Infinity });
  readonly least = controlSignal(this.prices.control('least', atLeast));
  readonly text = controlSignal(this.prices.control('text', matching));
  readonly floor = controlSignal(this.prices.control('floor', atLeast, { initial: 0 }));
  readonly range = form(controlSignal(this.prices.control('range', between, { initial: { min: 0, max: 100 } })));
  readonly group = new FormGroup({ most: new FormControl<number | null>(7), pattern: new FormControl('') });

  constructor() {
    const atMost = (most: number) => filter((price: number) => price <= most);
    bindControl(this.prices.control('most', atMost), this.group.controls.most);
    bindControl(this.prices.control('pattern', matching, { initial: '5' }), this.group.controls.pattern);
  }
}

const atLeast = (least: number) => filter((price: number) => price >= least);
const between = (bounds: { min: number; max: number }) => inRange<number>()(bounds);

function matching(text: string) {
  const pattern = new RegExp(text);
  return filter((price: number) => pattern.test(String(price)));
}

/** It is compiled, and never called. */
export function checkTypes({ prices, least, floor }: Forms): number {
  least.set(null);
  floor.update(() => '');
  // @ts-expect-error The control takes numbers.
  least.set('5');
  // @ts-expect-error Only a control with an initial value always has one.
  least().toFixed();
  // @ts-expect-error The form's control holds text.
  bindControl(prices.control('other', atLeast), new FormControl(''));
  return floor();
}
