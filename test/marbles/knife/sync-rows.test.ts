import { map } from 'rxjs';
import { KnifeSubject, syncRows } from '../../../src/index.js';
import { DIGITS, inVirtualTime } from '../../support/marbles.js';

/** One row, which starts with the text `a`. In the diagrams a letter is that row with that text. */
const rowOf = (text) => ({ id: 1, text });

/** Each of `writes` is an answer and how long it is subscribed to. In `edits`, `u` is an undo and `q` unsubscribes. */
function story(name, { edits, news = '', writes, load, shown, pending }) {
  test(name, () =>
    inVirtualTime(({ cold, expectObservable, expectSubscriptions }) => {
      const rows = new KnifeSubject({ key: (row) => row.id, initial: [rowOf('a')] });
      const answers = writes.map(([answer]) => cold(answer));
      const unused = [...answers];
      const server = syncRows(rows, { write: () => unused.shift().pipe(map(rowOf)) });
      const calls = { u: () => rows.undo(), q: () => server.unsubscribe() };
      cold(edits).subscribe((text) => (calls[text] ? calls[text]() : rows.patch(1, { text })));
      cold(news).subscribe((text) => server.receive(rowOf(text)));
      if (load) expectObservable(server.refresh(() => cold(load[0]).pipe(map((text) => [rowOf(text)])))).toBe(load[1]);
      expectObservable(rows.selectAll().pipe(map(([{ text }]) => text))).toBe(shown);
      expectObservable(server.pending$).toBe(pending, DIGITS);
      answers.forEach((answer, index) => expectSubscriptions(answer.subscriptions).toBe(writes[index][1]));
    }));
}

story('edits are shown at once, and those made during a write go in one later write', {
  edits:   '-b-c-d--------',
  writes: [['-----|', '-^----!'], ['---|', '------^--!']],
  shown:   'ab-c-d--------',
  pending: '01-------0----',
});

story('a reply is shown when its request completes, and undo still works', {
  edits:   '-b-----u----',
  writes: [['-B-|', '-^--!'], ['--|', '-------^-!']],
  shown:   'ab--B--a----',
  pending: '01--0--1-0--',
});

story('a refusal takes the edit back', {
  edits:   '-b----',
  writes: [['-B-#', '-^--!']],
  shown:   'ab--a-',
  pending: '01--0-',
});

story('a refusal leaves a later edit', {
  edits:   '-b-c-----',
  writes: [['---#', '-^--!'], ['--|', '----^-!']],
  shown:   'ab-c-----',
  pending: '01----0--',
});

story('news waits only for a write', {
  edits:   '--b-------',
  news:    '-x-y-z--w-',
  writes: [['----|', '--^---!']],
  shown:   'axb---z-w-',
  pending: '0-1---0---',
});

story('a list that an edit has overtaken leaves that row', {
  edits:   '-b------',
  writes: [['--|', '-^-!']],
  load:   ['-----a--',
           '-----|--'],
  shown:   'ab------',
  pending: '01-0----',
});

story('unsubscribing abandons the write and the refresh', {
  edits:   '-b-q-c--',
  writes: [['----#', '-^-!']],
  load:   ['------x-',
           '---|----'],
  shown:   'ab---c--',
  pending: '01-|----',
});
