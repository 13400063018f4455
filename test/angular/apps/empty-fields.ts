import { ChangeDetectionStrategy, Component, type WritableSignal } from '@angular/core';
import { FormControl, FormsModule, ReactiveFormsModule } from '@angular/forms';
import { form, FormField } from '@angular/forms/signals';
import { filter, KnifeSubject } from 'rxjs-knife';
import { bindControl, controlSignal } from 'rxjs-knife/angular';

/** The same four fields in each of Angular's three kinds of form. A field's id is the name of its control. */
@Component({
  selector: 'app-root',
  changeDetection: ChangeDetectionStrategy.OnPush,
  imports: [FormField, FormsModule, ReactiveFormsModule],
  template: `
    <input id="ngModel-ten" type="number" [(ngModel)]="model.ten" />
    <input id="ngModel-zero" type="number" [(ngModel)]="model.zero" />
    <input id="ngModel-text" [(ngModel)]="model.text" />
    <select id="ngModel-choice" [(ngModel)]="model.choice">
      <option value="">All</option>
      <option>5</option>
    </select>

    <input id="signal-ten" type="number" [formField]="ten" />
    <input id="signal-zero" type="number" [formField]="zero" />
    <input id="signal-text" [formField]="text" />
    <select id="signal-choice" [formField]="choice">
      <option value="">All</option>
      <option>5</option>
    </select>

    <input id="reactive-ten" type="number" [formControl]="reactive.ten" />
    <input id="reactive-zero" type="number" [formControl]="reactive.zero" />
    <input id="reactive-text" [formControl]="reactive.text" />
    <select id="reactive-choice" [formControl]="reactive.choice">
      <option value="">All</option>
      <option>5</option>
    </select>
  `,
})
export class EmptyFields {
  readonly prices = new KnifeSubject({ initial: [5, 15, 25], rewind: 'steps', snapshots: Infinity });
  readonly model = this.signals('ngModel');
  readonly fields = this.signals('signal');
  readonly ten = form(this.fields.ten);
  readonly zero = form(this.fields.zero);
  readonly text = form(this.fields.text);
  readonly choice = form(this.fields.choice);
  readonly reactive = {
    ten: new FormControl<number | null>(null),
    zero: new FormControl<number | null>(null),
    text: new FormControl('', { nonNullable: true }),
    choice: new FormControl(''),
  };

  constructor() {
    const { ten, zero, text, choice } = this.controls('reactive');
    bindControl(ten, this.reactive.ten, { empty: null });
    bindControl(zero, this.reactive.zero, { empty: null });
    bindControl(text, this.reactive.text, { empty: '' });
    bindControl(choice, this.reactive.choice, { empty: '' });
  }

  controls(kind: string) {
    const atLeast = (least: number) => filter((price: number) => price >= least);
    const having = (digits: string) => filter((price: number) => String(price).includes(digits));
    return {
      ten: this.prices.control(`${kind}-ten`, atLeast, { initial: 10 }),
      zero: this.prices.control(`${kind}-zero`, atLeast, { initial: 0 }),
      text: this.prices.control(`${kind}-text`, having, { initial: '25' }),
      choice: this.prices.control(`${kind}-choice`, having),
    };
  }

  signals(kind: string) {
    const { ten, zero, text, choice } = this.controls(kind);
    return {
      ten: controlSignal(ten, { empty: null }),
      zero: controlSignal(zero, { empty: null }),
      text: controlSignal(text, { empty: '' }),
      choice: controlSignal(choice, { empty: '' }),
    };
  }
}

/** It is compiled, and never called. */
export function checkTypes(app: EmptyFields): [WritableSignal<number | null>, WritableSignal<string>] {
  const { ten } = app.controls('other');
  // @ts-expect-error The field may be empty, though its control has an initial value.
  app.model.ten().toFixed();
  // @ts-expect-error An empty field holds '' or null.
  controlSignal(ten, { empty: 0 });
  // @ts-expect-error The form's control cannot hold ''.
  bindControl(ten, app.reactive.ten, { empty: '' });
  return [app.model.ten, app.model.choice];
}
