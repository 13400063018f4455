import * as k from '../../../src/index.js';
import { marble } from '../../support/marbles.js';

const b = (...bytes) => Uint8Array.from(bytes);

marble('pattern', k.pattern('*.ts', { type: 'glob', flags: 'i' }), [
  '-a-b-|',
  '^----!',
  '-a---|',
], { a: 'x/A.TS', b: 'a.tsx' });

marble('pattern keeps no state for a g flag', k.pattern(/e/g, { invert: true }), [
  '-a-a-b-|',
  '^------!',
  '-----b-|',
], { a: 'e', b: 'x' });

marble('parse skips other lines', k.parse('{n:d} {}'), [
  '-a-b-|',
  '^----!',
  '---c-|',
], { a: 'noise', b: '4 ms', c: { n: 4, 0: 'ms' } });

marble('parse can insist', k.parse('{:d}', { unmatched: 'error' }), [
  '-a-|',
  '^!',
  '-#',
], { a: 'x' }, new TypeError('parse: expected a line that matches "{:d}" at index 0, got "x"'));

marble('bytes', k.bytes({ encoding: 'UTF_16BE' }), [
  '-1-a-|',
  '^----!',
  '-c-a-|',
], { a: b(7), c: b(0, 49) });

marble('ascii', k.ascii({ errors: 'ignore' }), [
  '-a-|',
  '^--!',
  '-c-|',
], { a: 'é€', c: b(0xe9) });

marble('unicode joins a character across chunks', k.unicode(), [
  '-a-c-|',
  '^----!',
  '-x-y-|',
], { a: b(97, 0xc3), c: b(0xa9), x: 'a', y: 'é' });

marble('unicode marks a character that the end cuts off', k.unicode({ errors: 'replace' }), [
  '-a-|',
  '^--!',
  '-x-(y|)',
], { a: b(97, 0xc3), x: 'a', y: '\ufffd' });

marble('lines emits at a CR without waiting for its LF', k.lines(), [
  '-a-c-|',
  '^----!',
  '-x---(y|)',
], { a: 'x\r', c: '\ny', x: 'x', y: 'y' });

marble('lines with a separator waits for that alone', k.lines({ separator: '\n' }), [
  '-a-c-|',
  '^----!',
  '---x-(y|)',
], { a: '1%\r9%\r', c: '\ny', x: '1%\r9%', y: 'y' });

marble('lines fails before an endless line ends', k.lines({ maxLength: 3 }), [
  '-a-a-a-|',
  '^--!',
  '---#',
], { a: 'xx' }, new RangeError('lines: line 1 is longer than maxLength, which is 3'));

marble('lines skips an overlong line', k.lines({ maxLength: 3, overlong: 'skip' }), [
  '-a-a-a-c-|',
  '^--------!',
  '-------y-|',
], { a: 'xx', c: '\ny\n', y: 'y' });

marble('lines truncates a line without waiting for its end', k.lines({ maxLength: 3, overlong: 'truncate' }), [
  '-a-a-a-c-|',
  '^--------!',
  '---x-----(y|)',
], { a: 'xx', c: '\ny', x: 'xxx', y: 'y' });

marble('lines decodes a character across chunks', k.lines({ encoding: 'cp932' }), [
  '-a-c-|',
  '^----!',
  '---x-|',
], { a: b(0x82), c: b(0xa0, 10), x: 'あ' });

marble('lines leaves gzip data at its second byte', k.lines({ errors: 'replace' }), [
  '-a-c-a-|',
  '^--!',
  '---#',
], { a: b(0x1f), c: b(0x8b) }, new TypeError('lines: the data is compressed with gzip; decompress it first'));

marble('parse takes the first template that matches', k.parse(['{n:d}', '{word:l}']), [
  '-a-b-c-|',
  '^------!',
  '-x---y-|',
], { a: '4', b: '?', c: 'up', x: { n: 4 }, y: { word: 'up' } });

marble('parse fails at an impossible date', k.parse('{:%d.%m.%Y}'), [
  '-a-b-|',
  '^!',
  '-#',
], { a: '30.2.2024', b: '1.3.2024' }, new RangeError('parse: field "0" at index 0: "30.2.2024" is not a real date'));

marble('parse goes on past it with an unmatched function', k.parse('{:%d.%m.%Y}', { unmatched: () => {} }), [
  '-a-b-|',
  '^----!',
  '---x-|',
], { a: '30.2.2024', b: '1.3.2024', x: { 0: new Date('2024-03-01') } });

marble('parse fails with what that function throws', k.parse('{:d}', { unmatched: (line) => { throw new Error(line); } }), [
  '-a-b-|',
  '^--!',
  '-x-#',
], { a: '1', b: 'oops', x: { 0: 1 } }, new Error('oops'));

marble('multiline emits an entry when the next begins, and the last on completion', k.multiline(/^#/), [
  '-b-a-b-b-a-|',
  '^----------!',
  '---b-----x-(a|)',
], { a: '#1', b: 'at', x: '#1\nat\nat' });

marble('multiline emits an entry after idle, and any line then begins one', k.multiline(/^#/, { idle: 3 }), [
  '-a-b-----b-----|',
  '^--------------!',
  '------x-----b--|',
], { a: '#1', b: 'at', x: '#1\nat' });
