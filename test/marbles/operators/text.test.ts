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

marble('lines fails before an endless line ends', k.lines({ maxLength: 3 }), [
  '-a-a-a-|',
  '^--!',
  '---#',
], { a: 'xx' }, new RangeError('lines: line 1 is longer than maxLength, which is 3'));
