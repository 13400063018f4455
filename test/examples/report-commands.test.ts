import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { bundled } from '../support/bundled.js';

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
  const REPORT = 'examples/access-log/report.js';
  const program = bundled(REPORT);
  const report = (args, input) => node([program, ...args], input);
  const serverErrors = sample.match(/" 5\d\d /g).length;
  const success = {
    status: 0,
    stderr: '',
    lines: [
      'Requests: 196',
      `Server errors: ${serverErrors}`,
      'Unmatched lines: 4',
      'Hour (UTC) Requests 4xx 5xx p95 bytes Clients',
      expect.stringMatching(`^2024-02-29 23:00 196 ${sample.match(/" 4\d\d /g).length} ${serverErrors} `),
    ],
  };
  const failure = (message) => ({ status: 1, stderr: expect.stringMatching(message), lines: [] });
  const latin1 = Buffer.from(sample.replace('/login', '/café'), 'latin1');
  const line = (rest, time = '10:00:00 +0000', client = '::1') => `${client} - - [02/Mar/2024:${time}] ${rest}\n`;
  /** The table's rows, with each figure as a number. */
  const rowsOf = ({ lines }) =>
    lines.slice(4).map((row) =>
      row
        .split(' ')
        .slice(1)
        .map((cell, i) => (i ? Number(cell.replaceAll(',', '')) : cell)),
    );
  const about = (expected, error) => ({ asymmetricMatch: (n) => Math.abs(n - expected) <= error * expected });

  test('reads a file', () => expect(node([REPORT, LOG])).toEqual(success));

  test.each([
    ['UTF-8', sample],
    ['UTF-8 with a mark and CR', `\ufeff${sample.replaceAll('\n', '\r')}`],
    [
      'UTF-16 with CRLF and no last line end',
      Buffer.from(`\ufeff${sample.trim().replaceAll('\n', '\r\n')}`, 'utf16le'),
    ],
    ['UTF-8 with a Latin-1 byte', latin1],
    ['UTF-8 with blank lines', ` \n${sample}\n\n`],
    ['gzip', gzipSync(sample)],
    ['the Combined format', sample.replace(/\d$/gm, '$& "-" "Agent/1.0 (X11; \\"a\\")"')],
    ['the Combined format with more fields', sample.replace(/\d$/gm, '$& "" "" "192.0.2.1" 0.004')],
    ['a file that was truncated while open', '\0'.repeat(20_000_000) + sample],
    ['a file with an endless line', sample.replace('rotated', 'x'.repeat(20_000_000))],
  ])('reads standard input in %s', (_, input) => expect(report([], input)).toEqual(success));

  test('reads a legacy code page once it is named', () => {
    const { stderr } = report(['--encoding', 'windows-1252', '--unmatched'], Buffer.from('caf\xe9', 'latin1'));
    expect(stderr).toContain('"café"');
    expect(report(['--encoding', 'windows-1252'], latin1)).toEqual(success);
  });

  test.each([
    ['"GET / HTTP/1.1" 200 12', [0, 0, 12]],
    ['"" 400 0', [1, 0, 0]],
    ['"GET / HTTP/1.1" 304 -', [0, 0, 0]],
    ['"GET / HTTP/1.1" 503 - "-" "-"', [0, 1, 0]],
    ['"GET / HTTP/1.1" 304 - "-" "curl" 512 180 3000', [0, 0, 0]],
    ['"GET / HTTP/1.1" 304 - " 500 12 x" "curl"', [0, 0, 0]],
    ['"GET / HTTP/1.1" 304 - 12 34', [0, 0, 0]],
    ['"GET / HTTP/1.1" 200 12 "-" "curl" 512 - -', [0, 0, 12]],
    ['"GET /?q=27\\" 1080 x HTTP/1.1" 200 12', [0, 0, 12]],
    ['"GET /\\" 500 1 " 200 12 "-" "\\" 500 1"', [0, 0, 12]],
    ['"GET /find?q=tv 55\\" 2024 model HTTP/1.1" 400 12', [1, 0, 12]],
    ['"GET /a"b HTTP/1.0" 404 12', [1, 0, 12]],
    ['"GET /\\\\" 404 12 "-" "-"', [1, 0, 12]],
  ])('reads the status and size of %s', (rest, figures) =>
    expect(rowsOf(report([], line(rest)))).toEqual([['10:00', 1, ...figures, 1]]),
  );

  test('has a row for each hour in UTC, whatever the order of the lines', () => {
    const busy = Array.from({ length: 2001 }, (_, n) => line(`"GET /" 200 ${n}`, '12:30:00 +0100', `host-${n % 500}`));
    const log = [line('"GET /" 500 7', '23:59:59 +0000'), ...busy, line('"GET /" 404 9', '01:00:00 +0000')];
    expect(rowsOf(report([], log.join('')))).toEqual([
      ['01:00', 1, 1, 0, 9, 1],
      ['11:00', 2001, 0, 0, about(1900, 0.01), about(500, 0.02)],
      ['23:00', 1, 0, 1, 7, 1],
    ]);
  });

  test('joins the parts of an hour that lie far apart', () => {
    const hour = (time, from) =>
      Array.from({ length: 15_000 }, (_, n) => line(`"GET /" 200 ${from + n}`, time, from + n));
    const log = [hour('10:00:00 +0000', 0), hour('09:00:00 +0000', 0), hour('10:59:59 +0000', 5000)];
    expect(rowsOf(report([], log.flat().join('')))).toEqual([
      ['09:00', 15_000, 0, 0, about(14_250, 0.01), about(15_000, 0.03)],
      ['10:00', 30_000, 0, 0, about(18_500, 0.01), about(20_000, 0.03)],
    ]);
  });

  test('adds several files up', () =>
    expect(report([LOG, '-'], gzipSync(sample)).lines.slice(0, 3)).toEqual([
      'Requests: 392',
      `Server errors: ${2 * serverErrors}`,
      'Unmatched lines: 8',
    ]));

  test('passes over bad lines, and lists them when asked', () => {
    const log = line('"GET /" 200 1') + '\x1b[2J\n' + line('"GET /" 200 1', '25:00:00 +0000');
    const { status, stderr, lines } = report(['--unmatched'], log);
    expect([status, lines[0], lines[2]]).toEqual([0, 'Requests: 1', 'Unmatched lines: 2']);
    expect(stderr).toMatch(/^standard input:2: "\\u001b\[2J"\nstandard input:3: "::1 .*\n$/);
  });

  test.each([
    ['', /^The input is empty\n$/],
    ['{"status":200}\nx\n', /^No line is in the Common or Combined Log Format. The first of 2 is standard input:1: "{/],
    [Buffer.from([0xff, 0xfe, 0, 0]), /^Cannot read standard input: the text starts with a UTF-32 .*\n$/],
  ])('fails when nothing matched in %j', (input, message) => expect(report([], input)).toEqual(failure(message)));

  test('says in one line that a file is missing', () => {
    expect(report(['missing.log'])).toEqual(failure(/^Cannot read missing.log: no such file or directory\n$/));
  });

  test('reports what it could read, and fails', () => {
    expect(report(['missing.log', LOG])).toEqual({ ...failure(/^Cannot read missing.log/), lines: success.lines });
    const { status, stderr, lines } = report([], gzipSync(sample.repeat(50)).subarray(0, -100));
    expect([status, stderr]).toEqual([1, 'Cannot read standard input: damaged gzip data: unexpected end of file\n']);
    expect(lines[0]).toMatch(/^Requests: \d,\d{3}$/);
  });

  test.each([
    [['--hours'], /^Unknown option '--hours'/],
    [['--encoding', 'klingon', LOG], /^encoding must be .*"klingon"\n$/],
  ])('refuses %j', (args, message) => expect(report(args)).toEqual(failure(message)));

  test('shows progress on a terminal, and wipes it', () => {
    const onTerminal = node(['--import', 'data:text/javascript,process.stderr.isTTY=true', program, LOG]);
    expect(onTerminal).toEqual({ ...success, stderr: '\r\x1b[Ksample.log: 0.0 MB, 100%\r\x1b[K' });
  });

  test('has the sample that its generator writes', () => {
    expect(node(['examples/access-log/generate.js']).lines).toEqual(sample.trim().split('\n'));
  });
});
