import { knife } from '../../../src/index.js';

describe('invoke on a knife', () => {
  const echo = () => knife({ echo: (...args) => args });

  test('passes the params, then the keywords', () => {
    expect(echo().params(2).keywords({ a: 1 }).invoke('echo').get()).toEqual([2, { a: 1 }]);
    expect(echo().keywords({ a: 1 }).params(2).invoke('echo').get()).toEqual([2, { a: 1 }]);
    expect(echo().keywords({ a: 1 }).invoke('echo').get()).toEqual([{ a: 1 }]);
  });

  test('adds no argument where there are no keywords', () => {
    expect(echo().params(2).invoke('echo').get()).toEqual([2]);
    expect(echo().params(2).keywords({}).invoke('echo').get()).toEqual([2]);
    expect(echo().keywords({ a: 1 }).worker(String).invoke('echo').get()).toEqual([]);
  });

  test('takes nothing stored when it has arguments of its own', () => {
    expect(echo().params(2).keywords({ a: 1 }).invoke('echo', 3).get()).toEqual([3]);
  });
});

describe('worker(null)', () => {
  const small = (n) => n < 1;

  test('clears the worker', () => {
    expect(knife(0, 1).worker(small).worker(null).filter().get()).toBe(1);
    expect(() => knife(0, 1).worker(small).worker(null).map()).toThrow('map: fn must be a function');
  });

  test('resets the params and keywords, as any worker does', () => {
    const stored = knife({ echo: (...args) => args }).params(2);
    expect(stored.keywords({ a: 1 }).worker(null).invoke('echo').get()).toEqual([]);
  });

  test('leaves earlier steps and the wrapper alone', () => {
    expect(knife(0, 1).worker(small).filter().wrap(String).worker(null).get()).toBe('0');
  });

  test('is the only way to give no function', () => {
    expect(() => knife(1).worker(undefined)).toThrow('worker: fn must be a function, got undefined');
  });
});
