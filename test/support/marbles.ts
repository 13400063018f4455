import { TestScheduler } from 'rxjs/testing';

/** In a diagram, a digit stands for that number. */
export const DIGITS = { ...[0, 1, 2, 3, 4, 5, 6, 7, 8, 9] };

export function inVirtualTime(test) {
  new TestScheduler((actual, expected) => expect(actual).toEqual(expected)).run(test);
}

/** One marble test of an operator: its source, how long it stays subscribed to that, and what it gives. */
export function marble(name, operator, [source, subscription, expected], values = {}, error = 'error') {
  test(name, () =>
    inVirtualTime(({ cold, expectObservable, expectSubscriptions }) => {
      const source$ = cold(source, { ...DIGITS, ...values });
      expectObservable(source$.pipe(operator)).toBe(expected, { ...DIGITS, ...values }, error);
      expectSubscriptions(source$.subscriptions).toBe(subscription ?? []);
    }),
  );
}
