import { compileErrors } from '../support/compile-errors.js';

const PRELUDE = 'interface Order { customer: string } declare const orders: rx.Observable<Order>;';
const STATISTICS = [
  'sum(',
  'average(',
  'median(',
  'variance(',
  'stdev(',
  'range(',
  'quantile(0.5, ',
  'approxQuantile(0.5, ',
];
const TAKERS = ['moving(3, ', 'running(', 'partial('];

const errors = compileErrors(
  [
    ...STATISTICS.map((call) => `orders.pipe(k.${call}(o) => o.customer));`),
    ...TAKERS.map((call) => `orders.pipe(k.${call}rx.toArray()));`),
    'k.Knife.from(orders).sum((o) => o.customer);',
    'orders.pipe(k.sum((o) => o.customer, { precision: true }));',
    'orders.pipe(k.perWindow({ time: 5 }, rx.toArray()));',
  ],
  PRELUDE,
).map((messages) => messages.map((message) => message.split('\n').map((line) => line.trim())));

test('a sum of strings says that a string is no number, and nothing else', () => {
  const message = [
    'No overload matches this call.',
    'The last overload gave the following error.',
    "Type 'string' is not assignable to type 'number'.",
  ];
  expect([errors[0], errors.at(-3), errors.at(-2)]).toEqual([[message], [message], [message]]);
});

test('a window of another operator says that it is no aggregate, and asks for no key', () => {
  const message = errors.slice(-1).flat(2).join(' ');
  expect(message).toContain('is an aggregate of rxjs-knife');
  expect(message).not.toContain('key');
});

test.each(STATISTICS)('%s…) of strings is one error, at the call and not at the pipe', (call) => {
  const messages = errors[STATISTICS.indexOf(call)];
  expect(messages.map(([first]) => first)).toEqual(['No overload matches this call.']);
  expect(messages[0]).toContain("Type 'string' is not assignable to type 'number'.");
});

test.each(TAKERS)('%s…) of another operator says that it is no aggregate', (call) => {
  const [[first, second], ...others] = errors[STATISTICS.length + TAKERS.indexOf(call)];
  expect(first).toMatch(
    /^Argument of type 'OperatorFunction<Order, Order\[\]>' is not assignable to parameter of type 'Aggregate</,
  );
  expect(second).toContain('is an aggregate of rxjs-knife, such as sum() or median()');
  expect(others).toEqual([]);
});
