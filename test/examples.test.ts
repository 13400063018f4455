import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';

const LOG = 'examples/access-log/sample.log';
const sample = readFileSync(LOG, 'utf8');

function node(args, input) {
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { input, encoding: 'utf8' });
  return {
    status,
    stderr,
    lines: stdout
      .split('\n')
      .map((line) => line.trim().replace(/ +/g, ' '))
      .filter(Boolean),
  };
}

describe('the earthquake report', () => {
  const { status, lines } = node(['examples/earthquakes/report.js']);

  test('has the figures that Python gets from the file', () => {
    expect(status).toBe(0);
    expect(lines.slice(1, 7)).toEqual([
      'Events 1,707',
      'Magnitude 4.5 or more 85',
      'Median magnitude 1.2',
      expect.stringMatching(/^Greatest magnitude 6.4, /),
      'Commonest network "ci" with 386',
      'Reports of being felt 2,887',
    ]);
  });

  test('ends with a live replay in which undo loses nothing', () => {
    expect(lines.slice(-4).map((line) => /([\d,]+) events, median/.exec(line)[1])).toEqual([
      '1,000',
      '42',
      '85',
      '1,707',
    ]);
  });
});

describe('the access-log report', () => {
  const report = (args, input) => node(['examples/access-log/report.js', ...args], input);
  const serverErrors = sample.match(/" 5\d\d /g).length;
  const success = {
    status: 0,
    stderr: '',
    lines: ['Requests: 196', `Server errors: ${serverErrors}`, 'Unmatched lines: 4'],
  };
  const failure = (message) => ({ status: 1, stderr: expect.stringMatching(message), lines: [] });
  const latin1 = Buffer.from(sample.replace('/login', '/café'), 'latin1');

  test('reads a file', () => expect(report([LOG])).toEqual(success));

  test.each([
    ['UTF-8', sample],
    ['UTF-8 with a mark and CR', `\ufeff${sample.replaceAll('\n', '\r')}`],
    [
      'UTF-16 with CRLF and no last line end',
      Buffer.from(`\ufeff${sample.trim().replaceAll('\n', '\r\n')}`, 'utf16le'),
    ],
  ])('reads standard input in %s', (_, input) => expect(report([], input)).toEqual(success));

  test('reads a legacy code page once it is named', () => {
    expect(report([], latin1)).toEqual(failure(/^Cannot read standard input: .*byte.* \d+.*--encoding\n$/));
    expect(report(['--encoding', 'windows-1252'], latin1)).toEqual(success);
  });

  test('says in one line that a file is missing', () => {
    expect(report(['missing.log'])).toEqual(failure(/^Cannot read missing.log: no such file or directory\n$/));
  });

  test('has the sample that its generator writes', () => {
    expect(node(['examples/access-log/generate.js']).lines).toEqual(sample.trim().split('\n'));
  });
});
