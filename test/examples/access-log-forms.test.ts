import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { withAppendedUtf8 } from '../../examples/access-log/appended.js';
import { clientIn } from '../../examples/access-log/client.js';
import { bundled } from '../support/bundled.js';
import { PACKED } from '../support/packed.js';

const sample = readFileSync('examples/access-log/sample.log', 'utf8');
const lines = sample.split(/(?<=\n)/);
const [firstHalf, secondHalf] = [lines.slice(0, 100).join(''), lines.slice(100).join('')];
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');
const joined = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
const STAMP = '2024-03-01T00:00:00.123456789Z';

const program = bundled('examples/access-log/report.js');

function report(input, ...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [program, ...args], { input });
  return { status, stdout: String(stdout).replace(/ +/g, ' '), stderr: String(stderr) };
}

describe('the report', () => {
  const plain = report(sample);
  const PREFIXES = ['www.example.org:80 ', `${STAMP} `, 'web-1  | ', `web-1  | ${STAMP} www.example.org:443 `];

  test('of the sample has its 131 clients', () => expect(plain.stdout).toMatch(/ 196 .* 131\n$/));

  test.each([
    ['with prefixes', lines.map((line, n) => PREFIXES[n % 4] + line).join('')],
    ['with a virtual host and no port', lines.map((line) => `www.example.org ${line}`).join('')],
    ['in UTF-16, then UTF-8', joined(utf16(firstHalf), secondHalf)],
    ['in UTF-8, then UTF-16', joined(firstHalf, utf16(secondHalf))],
    [
      'gzipped, in UTF-16BE, UTF-8, then UTF-16',
      gzipSync(joined(utf16(lines[0]).swap16(), ...lines.slice(1, 100), utf16(secondHalf))),
    ],
  ])('is the same %s', (_, input) => expect(report(input)).toEqual(plain));

  test('counts what it cannot trust as unmatched, and lists it as it was written', () => {
    const odd = [
      `Mar  1 00:00:00 gate nginx: ${lines[0]}`,
      lines[0].trim() + lines[1],
      `${lines[0].trim()} "-" "curl"${lines[1]}`,
      lines[0].replace(' 503 ', ' 24511 '),
    ];
    const { stdout, stderr } = report(lines[2] + odd.join(''), '--unmatched');
    expect(stdout).toMatch(/^Requests: 1\n.*\nUnmatched lines: 4\n/);
    expect(stderr).toBe(odd.map((line, n) => `standard input:${n + 2}: ${JSON.stringify(line.trim())}\n`).join(''));
  });

  test.each([
    ['the data is a zip archive; extract its files first', PACKED.zip, []],
    ['the data is compressed with bzip2; decompress it first', PACKED.bzip2, ['--encoding', 'windows-1252']],
  ])('says that %s', (cause, input, args) =>
    expect(report(input, ...args)).toEqual({ status: 1, stdout: '', stderr: `Cannot read standard input: ${cause}\n` }),
  );
});

test.each([
  ['::1 - -', '::1'],
  ['2001:db8::1 - Ann Lee', '2001:db8::1'],
  ['2001:db8::1 ident ann', '2001:db8::1'],
  ['2001:db8::1 ident Ann Lee', undefined],
  ['192.0.2.1 - 192.0.2.9', '192.0.2.1'],
  ['www.example.org - 192.0.2.1', undefined],
  ['www.example.org ann 192.0.2.1', undefined],
  ['gate.example.org - ""', 'gate.example.org'],
  ['unix: - -', 'unix:'],
  ['www.example.org:80 2001:db8::1 - Ann Lee', '2001:db8::1'],
  ['\x1b[36mshop_web_1  |\x1b[0m 192.0.2.1 - -', '192.0.2.1'],
  ['\x1b[36mweb-1  | \x1b[0m2024-03-01T01:00:00.5+01:00 192.0.2.1 - -', '192.0.2.1'],
  ['www.example.org 192.0.2.1 - -', '192.0.2.1'],
  ['www.example.org 2001:db8::1 - Ann Lee', '2001:db8::1'],
  ['www.example.org gate.example.net - ann', 'gate.example.net'],
  ['gate.example.net - Ann Lee', 'gate.example.net'],
  ['gate.example.net - - -', undefined],
  ['192.0.2.1 192.0.2.2 - -', undefined],
  ['www.example.org 192.0.2.1 -', undefined],
  ['web - 192.0.2.1 - ann', undefined],
  ['access.log:192.0.2.1 - -', undefined],
  ['192.0.2.1:50412 - -', undefined],
  ['192.0.2.1, 192.0.2.2 - -', undefined],
  [`${STAMP} stdout F 192.0.2.1 - -`, undefined],
  ['192.0.2.1 -', undefined],
])('the client of %j is %s', (head, client) => expect(clientIn(head)).toBe(client));

describe.each(['utf-16le', 'utf-16be'])('UTF-8 after %s', (encoding) => {
  // The bytes of these characters include those of a quote, a line feed and plain letters.
  const before = `${lines[0].trim()} "Т上あいうえおかきくけこ"\r\n`;

  test.each([
    ['requests', before, `é\n${lines[1]}${lines[2].trim()}`],
    ['other lines', before, 'one\ntwo\n'],
    ['nothing', before, ''],
  ])('is told apart wherever the chunks are cut, with %s appended', async (_, first, second) => {
    const bytes = joined(encoding === 'utf-16le' ? utf16(first) : utf16(first).swap16(), second);
    for (const size of [1, 2, 3, 7, 1000]) {
      const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, n) =>
        bytes.subarray(n * size, (n + 1) * size),
      );
      const parts = [];
      for await (const part of withAppendedUtf8(chunks)) parts.push(part);
      const [texts, rest] = [true, false].map((isText) =>
        parts.filter((part) => (typeof part === 'string') === isText),
      );
      expect([new TextDecoder(encoding).decode(Buffer.concat(rest)), texts.join('')]).toEqual([first, second]);
    }
  });
});
