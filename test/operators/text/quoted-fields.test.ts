import fc from 'fast-check';
import * as k from '../../../src/index.js';
import { holds, run } from '../../support/run.js';

const REQUEST = k.parse('"{request:q}" {status:d}{:?}');

test.each([
  [String.raw`"GET /find?q=tv 55\" 2024 model HTTP/1.1" 400`, 'GET /find?q=tv 55" 2024 model HTTP/1.1'],
  [String.raw`"" 400`, ''],
  [String.raw`"c:\\" 400 "x" 200`, 'c:\\'],
  [String.raw`"\\\"\x16\n\😀" 400`, String.raw`\"\x16\n\😀`],
])('%s', (line, request) => expect(run([line], REQUEST)).toMatchObject([{ request, status: 400 }]));

test.each([String.raw`"a"b" 400`, String.raw`"a\" 400`])('%s does not match', (line) => {
  expect(run([line], REQUEST)).toEqual([]);
});

test('with ?, an empty one is undefined, as any field with a type is', () => {
  expect(run(['""', '"\\""'], k.parse('"{text:q?}"'))).toEqual([{ text: undefined }, { text: '"' }]);
});

test('any text comes back as it was before it was escaped', () => {
  const text = fc.string({ unit: fc.constantFrom('"', '\\', ' ', '1', 'a', '\n'), maxLength: 12 });
  const quoted = (text) => `"${text.replace(/["\\]/g, '\\$&')}"`;
  holds(text, text, fc.boolean(), (a, b, search) => {
    const line = `host ${quoted(a)} 7 ${quoted(b)}`;
    expect(run([line], k.parse('{host} "{a:q}" {n:d} "{b:q}"', { search }))).toEqual([{ host: 'host', a, n: 7, b }]);
  });
});

test('a field may be longer than the platform can match', () => {
  expect(run([`"${'a\\"'.repeat(100_000)}" 400`], REQUEST)[0].request).toBe('a"'.repeat(100_000));
});
