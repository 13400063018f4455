import { expectTypeOf } from 'expect-type';
import type { BehaviorSubject, Observable } from 'rxjs';
import { UndoSubject, type UndoStatus } from '../../../src/index.js';

test('the type comes from the initial value, and methods keep it', () => {
  const note = new UndoSubject({ title: '' }, { equals: (a, b) => a.title === b.title });
  expectTypeOf(note).toEqualTypeOf<UndoSubject<{ title: string }>>();
  expectTypeOf(note).toExtend<BehaviorSubject<{ title: string }>>();
  expectTypeOf(note.update((old) => ({ title: `${old.title}!` })).undo().value).toEqualTypeOf<{ title: string }>();
  expectTypeOf(note.status$).toEqualTypeOf<Observable<UndoStatus>>();
  expectTypeOf(new UndoSubject(0, { equals: Object.is })).toEqualTypeOf<UndoSubject<number>>();
});

test('values of another type are refused', () => {
  const size = new UndoSubject(12);
  // @ts-expect-error: a string is no number.
  size.next('14');
  // @ts-expect-error: the function must give the new value.
  size.update(() => {});
  // @ts-expect-error: undefined would be marked, and is no number.
  size.snapshot(undefined);
  // @ts-expect-error: there is no empty state.
  size.clear();
  // @ts-expect-error: the option is KnifeSubject's alone.
  expect(() => new UndoSubject(0, { key: () => 0 })).toThrow(TypeError);
});
