// A user's program on the entry rxjs-knife/angular.
import { computed, Injector, NgZone, runInInjectionContext } from '@angular/core';
import { of, Subject } from 'rxjs';
import { filter, KnifeSubject } from 'rxjs-knife';
import { bindControl, controlSignal, dataSource, outsideZone } from 'rxjs-knife/angular';

const zone = { run: (work) => work(), runOutsideAngular: (work) => work() };
const injector = Injector.create({ providers: [{ provide: NgZone, useValue: zone }] });

runInInjectionContext(injector, () => {
  const options = { initial: [1, 2, 3], rewind: 'steps', windowTime: 3_600_000, scheduler: outsideZone() };
  const prices = new KnifeSubject(options);
  const control = prices.control('least', (least) => filter((price) => price >= least), { initial: 0 });
  const least = controlSignal(control);
  const derived = computed(() => least());
  const field = { value: null, valueChanges: new Subject(), setValue: (value) => (field.value = value) };
  bindControl(control, field);
  let rows;
  const viewer = { viewChange: of({ start: 0, end: 10 }) };
  dataSource(prices)
    .connect(viewer)
    .subscribe((array) => (rows = array));
  const shown = () => ({ signal: derived(), field: field.value, rows });

  least.set(2);
  const set = shown();
  prices.undo();
  const undone = shown();
  injector.destroy();
  console.log(JSON.stringify({ set, undone, isObserved: prices.observed }));
});
