import * as k from '../../../src/index.js';
import { DIGITS, inVirtualTime } from '../../support/marbles.js';

/** Digits are summed by their parity. A list shows the even total, then the odd one. */
function story(name, options, { source, subscription, lists }, values) {
  test(name, () =>
    inVirtualTime(({ cold, expectObservable, expectSubscriptions }) => {
      const source$ = cold(source, DIGITS, 'down');
      const groups = k.groupRows(k.KnifeSubject.from(source$, options), (n) => n % 2, k.sum());
      const totals = groups.selectAll(k.sort(({ key }) => key), k.attrs('value')).pipe(k.invoke('join', ' '));
      expectObservable(totals).toBe(lists, { e: '', ...values }, 'down');
      expectSubscriptions(source$.subscriptions).toBe(subscription);
    }));
}

story('follows its source, and outlives its completion', {}, {
  source:       '-1-2-3-0-|-',
  subscription: '^--------!-',
  lists:        'ea-b-c-----',
}, { a: '1', b: '2 1', c: '2 4' });

story('follows expiry, and deletes a group with no rows', { windowTime: 4 }, {
  source:       '-12-3-----',
  subscription: '^---------',
  lists:        'eab-cdf-e-',
}, { a: '1', b: '2 1', c: '2 4', d: '2 3', f: '3' });

story('fails with its source', {}, {
  source:       '-1-#',
  subscription: '^--!',
  lists:        'ea-#',
}, { a: '1' });
