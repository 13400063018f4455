import { expectTypeOf } from 'expect-type';
import { EMPTY, of } from 'rxjs';
import * as k from '../../../src/index.js';
import { emits } from '../../support/emits.js';

interface Todo {
  id: number;
  text: string;
  at: Date;
}

const todos = () => new k.KnifeSubject<Todo>({ key: (todo) => todo.id });
const write = () => EMPTY;

test("the rows have the type of the subject's values, whatever its steps give", () => {
  const server = k.syncRows(todos().step(k.map((todo) => todo.text)), {
    write: async (change) => expectTypeOf(change).toEqualTypeOf<k.RowChange<Todo>>(),
    version: (todo) => todo.at,
  });
  expectTypeOf(server).toEqualTypeOf<k.RowSync<Todo>>();
  emits(server.pending$).toEqualTypeOf<number>();
  emits(server.refresh(async () => new Set<Todo>())).toBeNever();
  // @ts-expect-error: news is a whole row.
  server.receive({ id: 1 });
  // @ts-expect-error: the list is of rows.
  server.refresh(() => of(['Milk']));
});

test("a subject's type of key is that of `write`, `remove` and `isPending`", () => {
  const keyed = new k.KnifeSubject<Todo, Todo, Todo, number>({ key: (todo) => todo.id });
  const server = k.syncRows(keyed, { write: async ({ key }) => expectTypeOf(key).toBeNumber() });
  expectTypeOf(server.remove).parameter(0).toBeNumber();
  // @ts-expect-error: the keys are numbers.
  expect(server.isPending('1')).toBe(false);
});

test('a Knife will do', () => {
  const server = k.syncRows(new k.Knife<Todo>({ key: (todo) => todo.id }), { write });
  expectTypeOf(server.receive).parameter(0).toEqualTypeOf<Todo>();
});

test('`write` must give a request, and `version` something that rises', () => {
  // @ts-expect-error: a forgotten `return`.
  k.syncRows(todos(), { write: () => {} });
  // @ts-expect-error: a row is no version.
  expect(k.syncRows(todos(), { write, version: (todo) => todo })).toBeDefined();
});
