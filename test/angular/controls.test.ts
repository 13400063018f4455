// The scripts run in the page, which has the library, Angular and an injector as globals.
import { useApps } from './support';

const { open, problems } = useApps();
let page;

beforeEach(async () => {
  page = await open('Alerts');
  await page.evaluate(() => {
    const atLeast = (least) => {
      if (least < 0) throw new RangeError('refused');
      return k.filter((n) => n >= least);
    };
    const subject = new k.KnifeSubject({ initial: [1, 2, 3], rewind: 'steps' });
    Object.assign(globalThis, {
      subject,
      least: subject.control('least', atLeast),
      floor: subject.control('floor', atLeast, { initial: 1 }),
      tags: subject.control('tags', k.oneOf()),
      inSubscriber: (act) => subject.snapshots$.pipe(rx.first()).subscribe(act),
      failure(act) {
        try {
          act();
        } catch (error) {
          return error.message;
        }
      },
      inFailingBatch: (act) =>
        failure(() =>
          subject.batch(() => {
            act();
            throw new Error('failed');
          }),
        ),
    });
  });
});

/** A test whose script runs in the page, and must give this. */
const check = (name, expected, script) => test(name, async () => expect(await page.evaluate(script)).toEqual(expected));

describe('controlSignal', () => {
  check('is a writable signal, and has its value right after a set', [true, true, 2, 4, 3, 3, 2, false], () => {
    const value = controlSignal(least, { injector });
    const [twice, view] = [core.computed(() => 2 * value()), value.asReadonly()];
    const seen = [core.isSignal(value), core.isWritableSignal(value)];
    value.set(2);
    seen.push(value(), twice());
    value.update((n) => n + 1);
    seen.push(least.value, view());
    subject.undo();
    return [...seen, view(), 'set' in view];
  });

  check('takes null and the empty string as a reset, but not 0', [1, 1, 1, 0], () => {
    const value = controlSignal(floor, { injector });
    return [null, '', undefined, 0].map((given) => {
      value.set(3);
      value.update(() => given);
      return value();
    });
  });

  check('throws for a refused value, and keeps its own', ['refused', 2, 3], () => {
    const value = controlSignal(least, { injector });
    value.set(2);
    const seen = [failure(() => value.set(-1)), value()];
    value.update((n) => n + 1);
    return [...seen, value()];
  });

  check('shows a set inside a batch, and takes it back if the batch fails', [3, 6, 1, 2], async () => {
    const value = controlSignal(floor, { injector });
    const twice = core.computed(() => 2 * value());
    const seen = [];
    inFailingBatch(() => {
      value.set(3);
      seen.push(value(), twice());
    });
    seen.push(value());
    await null;
    return [...seen, twice()];
  });

  check('shows a set that waits its turn when that comes, and updates build on it', [1, 3], () => {
    const value = controlSignal(floor, { injector });
    let during;
    inSubscriber(() => {
      value.update((n) => n + 1);
      value.update((n) => n + 1);
      during = value();
    });
    return [during, value()];
  });

  test('never shows a set that is refused in its turn', async () => {
    const shown = await page.evaluate(async () => {
      const value = controlSignal(floor, { injector });
      inSubscriber(() => value.set(-1));
      const atOnce = value();
      await new Promise((resolve) => setTimeout(resolve));
      value.update((n) => n + 1);
      return [atOnce, value()];
    });
    expect(shown).toEqual([1, 2]);
    expect(problems.splice(0)).toEqual([expect.stringContaining('refused')]);
  });

  check('is up to date for a subscriber that came before it', [3], () => {
    const seen = [];
    subject.snapshots$.pipe(rx.skip(1)).subscribe(() => seen.push(value()));
    const value = controlSignal(least, { injector });
    least.set(3);
    return seen;
  });

  check('tells of a set that was changed in place and set again', [1, 2, 1], () => {
    const value = controlSignal(tags, { injector });
    const size = core.computed(() => value().size);
    value.set(new Set([1]));
    const seen = [size()];
    value().add(2);
    value.set(value());
    seen.push(size());
    subject.undo();
    return [...seen, size()];
  });

  check('starts no loop in an effect that echoes it, nor makes an effect depend on it', [1, 1, 3], async () => {
    const [list, value] = [controlSignal(tags, { injector }), controlSignal(floor, { injector })];
    const runs = [0, 0];
    list.set([1]);
    core.effect(() => runs[0]++ < 9 && list.set([...list()]), { injector });
    core.effect(() => runs[1]++ < 9 && value.update((n) => n + 1), { injector });
    await appRef.whenStable();
    floor.set(3);
    await appRef.whenStable();
    return [...runs, value()];
  });

  check('ends with its injector', [true, false, 1], () => {
    const value = controlSignal(floor, { injector });
    const wasObserved = subject.observed;
    injector.destroy();
    floor.set(3);
    return [wasObserved, subject.observed, value()];
  });
});

describe('controlSignal with empty', () => {
  check('reads as that while the control has no value', ['', null, 2, '', false], () => {
    const [text, number] = ['', null].map((empty) => controlSignal(least, { injector, empty }));
    const view = text.asReadonly();
    const seen = [view(), number()];
    number.set(2);
    seen.push(view());
    subject.undo();
    return [...seen, view(), subject.canUndo];
  });

  check('reads as that from any blank until a set or a change', [1, null, 1, 3, null, null, 3, 1], async () => {
    const value = controlSignal(floor, { injector, empty: null });
    const derived = core.computed(() => value());
    const seen = [derived()];
    const acts = [1, 3, null].map((given) => () => value.set(given));
    for (const act of [() => value.set(''), ...acts, () => least.set(2), () => subject.undo(2), () => subject.redo()]) {
      act();
      await null;
      seen.push(derived());
    }
    return seen;
  });

  check('stays empty if the next value is refused', ['refused', null], () => {
    const value = controlSignal(floor, { injector, empty: null });
    value.set(null);
    return [failure(() => value.set(-1)), value()];
  });

  check('is empty inside a batch, but not once that has failed', [null, 3, 1], async () => {
    const value = controlSignal(floor, { injector, empty: null });
    const seen = [];
    value.set(3);
    inFailingBatch(() => {
      value.set(null);
      seen.push(value());
    });
    seen.push(value());
    await null;
    floor.reset();
    return [...seen, value()];
  });

  check('is empty for an earlier subscriber, and shows what that then sets', [null, 2, 2], () => {
    const seen = [];
    floor.set(3);
    floor.value$.pipe(rx.skip(1)).subscribe(() => seen.push(value()) && floor.set(2));
    const value = controlSignal(floor, { injector, empty: null });
    value.set(null);
    return [...seen, value()];
  });
});

describe('bindControl', () => {
  beforeEach(() => page.evaluate(() => void (globalThis.field = new forms.FormControl(9))));

  check('has no echo, and tells the form of an undo', [[2, '', 2, null], false, true], () => {
    bindControl(least, field, { injector });
    const heard = [];
    field.valueChanges.subscribe((value) => heard.push(value));
    field.setValue(2);
    field.setValue('');
    subject.undo().undo();
    return [heard, subject.canUndo, subject.canRedo];
  });

  check('does not put a value back over a set that waits its turn', [3, 3], () => {
    least.value$.subscribe((value) => value === 2 && least.set(3));
    bindControl(least, field, { injector });
    least.set(2);
    return [least.value, field.value];
  });

  check('passes on what a listener of the form makes of a value', [2, 2], () => {
    field.valueChanges.subscribe((value) => value > 2 && field.setValue(2));
    bindControl(least, field, { injector });
    least.set(3);
    return [least.value, field.value];
  });

  check('leaves a field empty that is emptied in a batch, or with nothing to reset', [null, '', 3], async () => {
    bindControl(floor, field, { injector });
    field.reset();
    await null;
    const seen = [field.value];
    field.setValue(2);
    subject.batch(() => field.setValue(''));
    await null;
    seen.push(field.value);
    floor.set(3);
    return [...seen, field.value];
  });

  check("with empty: '', never puts null into a nonNullable control", ['', 2, ''], () => {
    const text = new forms.FormControl('old', { nonNullable: true });
    const heard = [];
    text.valueChanges.subscribe((value) => heard.push(value));
    bindControl(least, text, { injector, empty: '' });
    least.set(2);
    subject.undo();
    return heard;
  });

  check("with empty: '', a form that is reset holds that, and not the initial value", ['', 1, 3], async () => {
    bindControl(floor, field, { injector, empty: '' });
    field.setValue(3);
    field.reset();
    await null;
    const seen = [field.value, floor.value];
    subject.undo();
    return [...seen, field.value];
  });

  check('takes a value out of the form if its batch fails', null, async () => {
    bindControl(least, field, { injector });
    inFailingBatch(() => field.setValue(2));
    await null;
    return field.value;
  });

  check('ends with its injector, both ways', [false, null, 2], () => {
    bindControl(least, field, { injector });
    injector.destroy();
    least.set(2);
    const shown = field.value;
    field.setValue(3);
    return [subject.observed, shown, least.value];
  });
});

test('a wrong call is an error that names the cause', async () => {
  const messages = await page.evaluate(() =>
    [
      () => controlSignal(least),
      () => bindControl(least, new forms.FormControl()),
      () => dataSource(subject),
      () => outsideZone(),
      () => controlSignal(subject, { injector }),
      () => bindControl(least, 'name', { injector }),
      () => dataSource([1], { injector }),
      () => outsideZone({ injector: 1 }),
      () => controlSignal(least, { injector, empty: 0 }),
      () => bindControl(least, new forms.FormControl(), { injector, blank: '' }),
    ].map(failure),
  );
  expect(messages).toEqual([
    ...['controlSignal', 'bindControl', 'dataSource', 'outsideZone'].map(
      (name) => `${name}: outside an injection context, pass { injector } (NG0203)`,
    ),
    expect.stringContaining('controlSignal: the control must be a control of a KnifeSubject'),
    'bindControl: the form control must be a FormControl, got "name"',
    'dataSource: the subject must be a KnifeSubject, got [1]',
    'outsideZone: injector must be an Injector, got 1',
    'controlSignal: empty must be "" or null, got 0',
    'bindControl: unknown option "blank"; it takes injector, empty',
  ]);
});
