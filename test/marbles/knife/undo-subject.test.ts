import { map } from 'rxjs';
import { UndoSubject } from '../../../src/index.js';
import { DIGITS, inVirtualTime } from '../../support/marbles.js';

const CALLS = { u: 'undo', r: 'redo', s: 'snapshot', b: 'baseline', o: 'original' };

/** In `status`, `c` is clean and `d` dirty; a capital says that something can be redone. */
const letterOf = ({ atBaseline, canRedo }) => (canRedo ? 'DC' : 'dc')[Number(atBaseline)];

function story(name, options, { source, calls = '', values, status }) {
  test(name, () =>
    inVirtualTime(({ cold, expectObservable }) => {
      const subject = new UndoSubject(0, options);
      cold(source, DIGITS).subscribe(subject);
      cold(calls).subscribe((call) => subject[CALLS[call]]());
      expectObservable(subject).toBe(values, DIGITS);
      expectObservable(subject.status$.pipe(map(letterOf))).toBe(status);
    }));
}

story('it emits at once, at each new value, and at each undo and redo', {}, {
  source: '-1-1-2------',
  calls:  '-------uuur-',
  values: '01---2-10-1-',
  status: 'cd-----DC-D-',
});

story('marking emits no value, and returning is a change', {}, {
  source: '-1---2------',
  calls:  '---s---b-o-u',
  values: '01---2-1-0-1',
  status: 'cd-c-d-c-d-C',
});

story('values in quick succession are one change', { coalesce: 3 }, {
  source: '-1-2--34----',
  calls:  '---------u-u',
  values: '01-2--34-2-0',
  status: 'cd-------D-C',
});

story('after completion nothing changes', {}, {
  source: '-1-|--',
  calls:  '-----u',
  values: '01-|--',
  status: 'cd-|--',
});

story('an error reaches subscribers, and completes status$', {}, {
  source: '-1-#',
  values: '01-#',
  status: 'cd-|',
});
