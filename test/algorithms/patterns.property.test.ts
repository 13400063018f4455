import fc from 'fast-check';
import { Machine } from '../../src/algorithms/patterns/machine.js';
import { firstChoices, sourceOf } from '../../src/algorithms/patterns/native.js';
import { Pattern } from '../../src/algorithms/patterns/pattern.js';
import { layOut } from '../../src/algorithms/patterns/template.js';
import { holds } from '../support/run.js';

const WORDS = ['a', 'ab', 'a b', 'A', 'a,a', '" 1', '😀', 'ſ', '-', '1', '\n', '\ud83d'];

/** Pieces of templates, each with texts that it matches or nearly does. */
const PIECES = {
  '{}': WORDS,
  '{:?}': ['', ...WORDS],
  '{:2}': ['  ab', 'a', '😀😀'],
  '{:.2}': WORDS,
  '{:2.3?}': ['', 'ab', ' abab'],
  '{:<}': ['a  ', 'a b ', 'a'],
  '{:<3}': ['a  ', 'abab'],
  '{:a^}': ['aabaa', 'a', 'b'],
  '{:w}': ['a1', 'é_', 'S'],
  '{:S?}': ['', 'a,1', '😀'],
  '{:s}': [' ', '\t '],
  '{:D}': WORDS,
  '{:q}': ['', 'a\\" 1', '\\\\', '\\😀', 'a\\', 'a"'],
  '{:d}': ['1', '-12', ' 7', '0x1f', '0b1', '00'],
  '{:2d}': [' 1', '123'],
  '{:d?}': ['', '12', '-'],
  '{:,d}': ['1,234', '1,', '12'],
  '{:=d}': ['-001', '0'],
  '{:x}': ['ab', '0xa', '10'],
  '{:n}': ['1,000', '1.000.000', '12'],
  '{:g}': ['1', '1.5e3', 'nan', '-inf', '1e'],
  '{:f}': ['.5', '1.50'],
  '{:ti}': [
    '2024-03-02',
    '2024-03-02 10:00',
    '2024-03-02T10:00:01,5+02',
    '2024-03-02 1:2:3.4 -0130',
    '2024-03-02Z',
    '2024-03-02T1030',
  ],
  '{:tg}': ['2/1/2020', '2-March-2020 1:02 PM', '2/Mar/2020 10:21:36 +1:00'],
  '{:ts?}': ['', 'Jul  2 04:15:43', 'jul 2 '],
  '{:%H%M}': ['0930', '930', '11'],
  '{:%b %e %z}': ['May  1 Z', 'may 11 +01:00'],
  '{:te}': ['1 May 2024 1:02 GMT', '1 may 2024 1:02 ut', '1 May 2024 1:02 +0100', '1 May 2024 1:02 UTC-1'],
  ' ': [' ', '  '],
  ',': [','],
  '-': ['-'],
  '" ': ['" ', '"" '],
  a: ['a', 'A'],
  aab: ['aab', 'aaab'],
  s: ['S', 'ſ'],
  '1': ['1'],
  '😀': ['😀'],
  '{{': ['{'],
};

const piece = fc.constantFrom(...Object.keys(PIECES));
const textFor = (one) => fc.oneof({ arbitrary: fc.constantFrom(...PIECES[one]), weight: 9 }, fc.constantFrom(...WORDS));
const lineFor = (pieces) => fc.tuple(...pieces.map(textFor)).map((texts) => texts.join(''));
const cases = fc
  .array(piece, { minLength: 1, maxLength: 6 })
  .chain((pieces) => fc.tuple(fc.constant(pieces.join('')), fc.array(lineFor(pieces), { minLength: 10 })));

const captured = (groups) => groups && groups.slice(1);

test('the first choices, the machine and plain backtracking capture the same text', () => {
  const decidedBy = { firstChoices: 0, machine: 0, noMatch: 0 };
  holds(cases, fc.boolean(), fc.boolean(), ([template, lines], search, ignoreCase) => {
    const { steps, native } = layOut(template, { search }, (fault) => new Error(fault));
    const flags = ignoreCase ? 'iu' : 'u';
    const backtracking = new RegExp(`^${steps.map(sourceOf).join('')}`, flags);
    const fast = new RegExp(firstChoices(steps), flags);
    const machine = new Machine(steps, ignoreCase);
    const pattern = new Pattern(steps, { ignoreCase, native });
    for (const line of lines) {
      const expected = captured(backtracking.exec(line));
      const first = captured(fast.exec(line));
      expect(captured(machine.match(line))).toEqual(expected);
      expect(captured(pattern.match(line))).toEqual(expected);
      if (first) expect(first).toEqual(expected);
      decidedBy[first ? 'firstChoices' : expected ? 'machine' : 'noMatch']++;
    }
  });
  expect(Math.min(...Object.values(decidedBy))).toBeGreaterThan(50);
});

// No regular expression can be the model here, since a zone's name keeps its case where the rest does not.
test('with %Z, the first choices that are kept capture what the machine does', () => {
  const word = fc.constantFrom('CET', 'cet', 'utc', 'CESTab', 'Z', '+01', 'a', 'A', ' ');
  const template = fc.constantFrom('{:%Z}', '{} {:%Z} {}', '{:%Z}{}', '{}{:%Z}a');
  let matches = 0;
  const line = fc.array(word, { minLength: 1, maxLength: 6 }).map((words) => words.join(''));
  holds(template, fc.array(line, { minLength: 10 }), fc.boolean(), (template, lines, search) => {
    const { steps, native } = layOut(template, { search }, (fault) => new Error(fault));
    for (const line of lines) {
      const expected = captured(new Machine(steps, true).match(line));
      expect(captured(new Pattern(steps, { ignoreCase: true, native }).match(line))).toEqual(expected);
      if (expected) matches++;
    }
  });
  expect(matches).toBeGreaterThan(30);
});

test.each([
  ['{ip} {} {} [{at}] "{request}" {status:d} {size:d}', '::1 - - [today] "GET /?q="a"b HTTP/1.1" 200 12'],
  ['{at:ti} [{level:<5}] {n:>4d} {text:?}', '2024-03-02 10:00:00,123 [INFO ]   12 '],
  ['{ip} "{request:q}" {status:d} "{agent:q}"', '::1 "GET /?q=5\\" 1 x" 200 ""'],
  ['{at:ts} {host} {app}[{pid:d}]: {text}', 'Jul  2 04:15:43 gate sshd[7]: up: yes'],
  ['{{"a": {{"b": {b}}}}}', '{"a": {"b": [{}, 1]}}'],
])('an ordinary line of %s needs no machine', (template, line) => {
  const { steps } = layOut(template, {}, (fault) => new Error(fault));
  expect(line).toMatch(new RegExp(firstChoices(steps), 'iu'));
});
