import { firstErrorLines } from '../support/compile-errors.js';

const PRELUDE = `
  type Input = { type: 'click'; x: number } | { type: 'key'; code: string } | { type: 'zoom' };
  declare const inputs: rx.Observable<Input>;
  declare const loose: rx.Observable<{ type?: 'click' }>;
`;

/** A call inside `inputs.pipe`, and all that the first line of its error must say is wrong. */
const FAULTS = [
  [`k.switchCase('type', { click: 1, key: 2 })`, "Property 'zoom' is missing"],
  [`k.switchCase('type', { click: (e) => e.x, key: (e) => e.code })`, "Property 'zoom' is missing"],
  [`k.switchCase('type', { click: (e) => e.x })`, "Property 'key' is missing", "Property 'zoom' is missing"],
  [`k.switchCase((e) => e.type, { click: (e) => e.type, key: 2 })`, "Property 'zoom' is missing"],
  [`k.switchCase((e) => e.type === 'key', { true: 1 })`, "Property 'false' is missing"],
  [`k.switchCase('type', { click: 1, kye: 2 }, 0)`, "Property 'kye' matches no key"],
  [`k.switchCase('type', { kye: (e) => e.code }, 0)`, "Property 'kye' matches no key"],
  [`k.switchCase((e) => e.type, { click: 1, kye: 2 }, 0)`, "Property 'kye' matches no key"],
  [`k.switchCase('type', { click: 1, kye: 2, zoom: 3 })`, "Property 'key' is missing", "Property 'kye' matches no key"],
  [`k.route('type', { click: k.sum((e) => e.x), key: rx.delay(1) })`, "Property 'zoom' is missing"],
  [`k.route((e) => e.type, { click: k.first(), key: k.last() })`, "Property 'zoom' is missing"],
  [`k.route((e) => e.type, { kye: k.first() }, k.last())`, "Property 'kye' matches no key"],
];

const OTHERS = [
  [`inputs.pipe(k.switchCase('type', { click: 1, key: 2, zoom: 3 }))`, undefined],
  [
    `inputs.pipe(k.route('type', { click: k.sum((e) => e.x), kye: rx.delay(1) }, k.last()))`,
    `Object literal may only specify known properties, and 'kye' does not exist in type 'Routes<Input, "type">'.`,
  ],
  [
    `inputs.pipe(k.switchCase('tpye', { click: 1 }, 0))`,
    `Argument of type '"tpye"' is not assignable to parameter of type 'Matching<Input, Match<Input>>'.`,
  ],
  [
    `loose.pipe(k.switchCase('type', { click: 1 }))`,
    `Argument of type '{ click: number; }' is not assignable to parameter of type '"A fallback is missing, for undefined"'.`,
  ],
  [
    `const block: k.Block<Input, number> = k.switchCase('type', { click: 1, key: 2 })`,
    `Argument of type '{ click: number; key: number; }' is not assignable to parameter of type '"Property 'zoom' is missing"'.`,
  ],
];

let lines;
beforeAll(() => {
  const snippets = [...FAULTS.map(([call]) => `inputs.pipe(${call})`), ...OTHERS.map(([code]) => code)];
  lines = firstErrorLines(snippets, PRELUDE);
});

test.each(FAULTS.map(([call, ...faults], index) => [call, faults, index]))('%s says %j', (_, faults, index) => {
  expect(lines[index].match(/(?<=")Property [^"]*/g).sort()).toEqual(faults);
  expect(lines[index]).not.toMatch(/Iterable|never/);
});

test.each(OTHERS.map(([code, line], index) => [code, line, FAULTS.length + index]))('%s', (_, line, index) => {
  expect(lines[index]).toBe(line);
});
