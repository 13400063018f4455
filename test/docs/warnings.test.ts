// What the manual warns of, where its examples show only the right way.
import { reactive } from '@vue/reactivity';
import { of } from 'rxjs';
import { KnifeSubject, oneOf, UndoSubject } from '../../src/index.js';

test.each([new KnifeSubject(), new UndoSubject(0)])("a subject cannot be used through Vue's proxy: %#", (subject) => {
  expect(() => reactive({ subject }).subject.next(1)).toThrow(TypeError);
});

test('from holds a list as one row', () => {
  expect(KnifeSubject.from(of([1, 2])).toArray()).toEqual([[1, 2]]);
});

test('toArray leaves out the rows that a filter hides', () => {
  const numbers = new KnifeSubject({ initial: [1, 2] });
  numbers.control('among', oneOf()).set([2]);
  expect([numbers.current.toArray(), numbers.current.values()]).toEqual([[2], [1, 2]]);
});

test("a save's answer during a drag ends the gesture", () => {
  const shapes = new KnifeSubject({ key: (shape) => shape.id, initial: [{ id: 'box', x: 0 }] });
  const sent = shapes.current;
  const drag = shapes.gesture();
  shapes.next({ id: 'box', x: 10 });
  shapes.snapshot(sent);
  drag.cancel();
  expect(shapes.lookup('box').x).toBe(10);
});
