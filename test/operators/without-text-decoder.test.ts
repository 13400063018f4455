// Jest's jsdom environment has none of these globals. Only UTF-8 and the platform's other encodings need one.
import * as k from '../../src/index.js';
import { numbers, run } from '../support/run.js';

const GLOBALS = ['TextDecoder', 'TextEncoder', 'structuredClone'];
const saved = Object.fromEntries(GLOBALS.map((name) => [name, globalThis[name]]));
const sketchOf = () => run(numbers(5000), k.partial(k.approxDistinct()));
const sketch = sketchOf();

beforeEach(() => GLOBALS.forEach((name) => delete globalThis[name]));
afterEach(() => Object.assign(globalThis, saved));

test('a partial of approxDistinct', () => {
  expect(sketch[0].state.registers).toHaveLength(2 ** 14);
  expect(sketchOf()).toEqual(sketch);
});

test('lines of text, and Latin-1 both ways', () => {
  expect(run(['a\nb'], k.lines())).toEqual(['a', 'b']);
  expect(run(['é\nb'], k.ascii(), k.lines({ encoding: 'latin1' }))).toEqual(['é', 'b']);
  expect(run(['a'], k.bytes({ encoding: 'utf-16be' }))).toEqual([Uint8Array.of(0, 97)]);
});

test('a copy of a DataView', () => {
  const bytes = Uint8Array.of(1, 2, 3);
  const [copy] = run([new DataView(bytes.buffer, 1, 1)], k.copy());
  bytes.fill(0);
  expect([copy.getUint8(0), copy.byteLength]).toEqual([2, 1]);
});

test('what does need one says so, and does not blame the name of the encoding', () => {
  expect(() => k.lines({ encoding: 'windows-1252' })).toThrow('TextDecoder is not defined');
});
