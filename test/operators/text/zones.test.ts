import * as k from '../../../src/index.js';
import { record, run } from '../../support/run.js';

const iso = (date) => date.toISOString().replace(/(:00)?\.000Z/, '');
const dates = (lines, template, options) => run(lines, k.parse(template, options)).map(({ at }) => iso(at));
const OSLO = { timeZone: 'Europe/Oslo', year: 2024 };
/** The line, and one so long that it goes to the machine. */
const bothWays = (line) => [line, ' '.repeat(100_000) + line];
const found = (line, type, options) => dates(bothWays(line), `{at:${type}}`, { search: true, ...options });
const twice = (expected) => (expected ? [expected, expected] : []);

describe('timeZone', () => {
  test.each([
    ['ti', '2024-07-15', '2024-07-14T22:00'],
    ['ti', '2024-07-15 12:00Z', '2024-07-15T12:00'],
    ['ti?', '2024-01-15 12:00', '2024-01-15T11:00'],
    ['ts', 'Jul 15 12:00:00', '2024-07-15T10:00'],
    ['tc', 'Mon Jul 15 12:00:00 2024', '2024-07-15T10:00'],
    ['tg', '15/7/2024 1:00 PM', '2024-07-15T11:00'],
    ['th', '15/Jul/2024:12:00:00 +0000', '2024-07-15T12:00'],
    ['te', '15 Jul 2024 12:00 EST', '2024-07-15T17:00'],
    ['%H%M', '930', '1970-01-01T08:30'],
    ['%s', '0', '1970-01-01T00:00'],
    ['ti', '2024-10-27 02:59:60', '2024-10-27T01:00'],
  ])('%s reads %j', (type, text, expected) => expect(dates([text], `{at:${type}}`, OSLO)).toEqual([expected]));

  test('an impossible date is still that', () =>
    expect(() => dates(['2023-02-30'], '{at:ti}', OSLO)).toThrow('is not a real date'));

  test('a missing year is judged by the instant', () => {
    const now = jest.spyOn(Date, 'now').mockReturnValue(Date.parse('2025-06-01T12:00Z'));
    const read = dates(['Jun  2 14:00:00', 'Jun  2 14:00:01'], '{at:ts}', { timeZone: 'Europe/Oslo' });
    now.mockRestore();
    expect(read).toEqual(['2025-06-02T12:00', '2024-06-02T12:00:01']);
  });

  test.each([
    ['Mars/Base', RangeError],
    ['', RangeError],
    [1, TypeError],
  ])('%j is refused', (timeZone, Kind) => expect(() => k.parse('{}', { timeZone })).toThrow(Kind));
});

describe('the hour that comes twice', () => {
  const lines = (...times) => times.map((time) => `2024-10-27 ${time}`);
  const hours = (...args) => dates(...args, OSLO).map((text) => text.slice(11));

  test('a step back of a minute is disorder, and a longer one is the clock', () => {
    expect(hours(lines('02:50', '02:49', '02:47:59', '02:47', '02:55'), '{at:ti}')).toEqual([
      '00:50',
      '00:49',
      '01:47:59',
      '01:47',
      '01:55',
    ]);
  });

  test('a date with an offset counts as the last, in whichever template', () =>
    expect(hours(lines('01:05Z', '02:10!'), ['{at:ti}', '{at:ti?}!'])).toEqual(['01:05', '01:10']));

  test('each field and each subscription has its own last date', () => {
    const operator = k.parse('{from:ti}/{at:ti}', OSLO);
    const [first, second] = ['02:10/2024-10-27 02:50', '02:20/2024-10-27 02:05'].map((text) => `2024-10-27 ${text}`);
    const both = (things) => run(things, operator).map(({ from, at }) => [from, at].map((date) => iso(date).slice(11)));
    expect(both([first, second])[1]).toEqual(['00:20', '01:05']);
    expect(both([second])).toEqual([['00:20', '00:05']]);
  });

  test('a select depends on the buffered lines alone', () => {
    const subject = new k.KnifeSubject({ bufferSize: 2 });
    const { values } = record(subject.selectAll(k.parse('{at:ti}', OSLO)));
    for (const line of lines('02:50', '02:10', '02:20')) subject.next(line);
    expect(values.at(-1).map(({ at }) => iso(at).slice(11))).toEqual(['00:10', '00:20']);
  });

  test('a North American name picks its reading, and any other goes by the last date', () => {
    const names = ['01:30 EST', '01:10 EDT', '01:20 PST', '01:05 ET'].map((time) => `2024-11-03 ${time}`);
    const read = dates(names, '{at:%Y-%m-%d %H:%M %Z}', { timeZone: 'America/New_York' });
    expect(read.map((text) => text.slice(11))).toEqual(['06:30', '05:10', '05:20', '06:05']);
  });
});

describe('%Z', () => {
  test.each([
    ['%H:%M %Z', '10:00 UTC', '10:00'],
    ['%H:%M %Z', '10:00 gmt', '10:00'],
    ['%H:%M %Z', '10:00 Z', '10:00'],
    ['%H:%M %Z', '10:00 +03', '07:00'],
    ['%H:%M %Z', '10:00 -01:30', '11:30'],
    ['%H:%M %z %Z', '10:00 +0200 CEST', '08:00'],
    ['%H:%M %z %Z', '10:00 +0200 UTC', '08:00'],
    ['%H:%M %Z%z', '10:00 GMT+0200', '08:00'],
    ['%s %Z', '0 CST', '00:00'],
  ])('%j reads %j with no timeZone', (type, text, time) =>
    expect(dates([text], `{at:${type}}`)).toEqual([`1970-01-01T${time}`]),
  );

  test.each([
    ['10:00 CET up', '1970-01-01T09:00'],
    ['10:00 ACWST', '1970-01-01T09:00'],
    ['10:00 UTC, up', '1970-01-01T10:00'],
    ['10:00 GMT- up', '1970-01-01T10:00'],
    ['10:00 error, 11:00 CET', '1970-01-01T10:00'],
    ['10:00 cet', undefined],
    ['10:00 CEt', undefined],
    ['10:00 A', undefined],
    ['10:00 WARNING', undefined],
    ['10:00 GMT+2', undefined],
  ])('a search in %j', (line, expected) => expect(found(line, '%H:%M %Z', OSLO)).toEqual(twice(expected)));

  test('a word in lower case leaves the line to the next template', () =>
    expect(run(['10:00 info x'], k.parse(['{at:%H:%M %Z} {text}', '{at:%H:%M} {text}']), k.attrs('text'))).toEqual([
      'info x',
    ]));

  test('another name, with no timeZone, is an impossible value', () => {
    expect(() => dates(['10:00 CST'], '{at:%H:%M %Z}')).toThrow(
      'parse: field "at" at index 0: "10:00 CST" is in the zone CST, which gives no offset; say where that is with the option timeZone',
    );
    const unmatched = jest.fn();
    run(['10:00 CST'], k.parse('{:%H:%M %Z}', { unmatched }));
    expect(unmatched.mock.calls).toEqual([['10:00 CST', 0]]);
  });
});

describe('te', () => {
  test.each(['UT', 'UTC', 'GMT', 'gmt', 'EST', 'EDT', 'CST', 'CDT', 'MST', 'MDT', 'PST', 'PDT'])(
    'reads %s as the platform does',
    (name) => {
      const text = `Fri, 01 Mar 2024 12:00:00 ${name}`;
      expect(dates([text], '{at:te}')).toEqual([iso(new Date(text))]);
      expect(found(`Date: ${text}; x`, 'te')).toEqual(twice(iso(new Date(text))));
    },
  );

  test.each(['CET', 'ESTIMATE', 'GMT+0100'])('takes %s for no zone of its own', (name) =>
    expect(found(`1 Mar 2024 12:00 ${name}`, 'te')).toEqual([]),
  );
});

describe('ti at the end of a search', () => {
  test.each([
    ['T103000', '2024-03-02T10:30'],
    ['T1030', '2024-03-02T10:30'],
    ['t1030.log', '2024-03-02T10:30'],
    ['T103015.25Z', '2024-03-02T10:30:15.250Z'],
    ['T103000+0100', '2024-03-02T09:30'],
    ['T1030-05', '2024-03-02T15:30'],
    ['T10:30', '2024-03-02T10:30'],
    ['Test', '2024-03-02T00:00'],
    ['T', '2024-03-02T00:00'],
    [' 1030', '2024-03-02T00:00'],
    ['T10', undefined],
    ['T10300', undefined],
    ['T1030001', undefined],
    ['T10-30-00', undefined],
  ])('reads 2024-03-02%s', (rest, expected) => expect(found(`2024-03-02${rest}`, 'ti')).toEqual(twice(expected)));

  test('an impossible time is an error', () => expect(() => found('2024-03-02T2500', 'ti')).toThrow('not a real date'));

  test('elsewhere, the template says what follows the date', () => {
    expect(run(['2024-03-02T1030'], k.parse('{:ti}T{n:d}', { search: true }), k.attrs('n'))).toEqual([1030]);
    expect(dates(['2024-03-02T'], '{at:ti}')).toEqual([]);
  });
});
