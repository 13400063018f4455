// The fixture holds results of Python 3.11 (math.fsum, statistics, fnmatch, itertools, codecs, strptime)
// and its parse package.
import { readFileSync } from 'node:fs';
import * as k from '../../src/index.js';
import { run } from '../support/run.js';

const cases = JSON.parse(readFileSync(`${__dirname}/fixtures/python.json`, 'utf8'));

const expectNear = ([actual], expected) =>
  expect(Math.abs(actual - expected)).toBeLessThanOrEqual(1e-9 * Math.abs(expected));

/** `null` stands for an error in Python. */
const expectCoded = (convert, expected) =>
  expected === null ? expect(convert).toThrow(/position \d/) : expect(convert()).toEqual(expected);

const CHECKS = {
  fsum: ({ things, expected }) => expect(run(things, k.sum({ precision: true }))).toEqual([expected]),
  statistic: ({ name, things, expected }) => expectNear(run(things, k[name]()), expected),
  quantile: ({ p, things, expected }) => expectNear(run(things, k.quantile(p)), expected),
  glob: ({ pattern, text, expected }) => expect(k.matcher(pattern, { type: 'glob' })(text)).toBe(expected),
  parse: ({ template, text, search, expected }) =>
    expect(run([text], k.parse(template, { search }))).toEqual(expected ? [expected] : []),
  date: ({ type, text, expected }) =>
    expect(run([text], k.parse(`{at:${type}}`, { unmatched: () => {} }))).toEqual(
      expected ? [{ at: new Date(expected) }] : [],
    ),
  sequence: ({ name, args, things, expected }) => expect(run(things, k[name](...args))).toEqual(expected),
  decode: ({ chunks, encoding, errors, expected }) =>
    expectCoded(
      () =>
        run(
          chunks.map((chunk) => Uint8Array.from(chunk)),
          k.unicode({ encoding, errors }),
        ).join(''),
      expected,
    ),
  encode: ({ text, encoding, errors, expected }) =>
    expectCoded(() => [...run([text], k.bytes({ encoding, errors }))[0]], expected),
};

test.each(cases)('$kind as in Python, case %#', (one) => CHECKS[one.kind](one));
