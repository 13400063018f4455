import * as k from '../../src/index.js';
import { emits, stream } from '../support/emits.js';

const numbers = stream<number>();

class Limit {
  most = 2;

  allows(n: number): boolean {
    return n <= this.most;
  }

  allowed() {
    return numbers.pipe(
      k.filter(this.allows, this),
      k.filter(function (n) {
        return n <= this.most;
      }, this),
      k.map(this.allows, this),
    );
  }
}

test('map types this', () => {
  const padded = numbers.pipe(
    k.map(
      function (n) {
        return n.toFixed(this.digits);
      },
      { digits: 2 },
    ),
  );
  emits(padded).toEqualTypeOf<string>();
  emits(new Limit().allowed()).toEqualTypeOf<boolean>();
});

test('filter types this, and still refuses a misspelt option', () => {
  const small = stream<number | string>().pipe(
    k.filter(function (value): value is number {
      return typeof value === 'number' && this.allows(value);
    }, new Limit()),
  );
  emits(small).toEqualTypeOf<number>();
  // @ts-expect-error: a literal is the options.
  expect(() => k.filter((n: number) => n > 1, { invret: true })).toThrow(TypeError);
  // @ts-expect-error: neither options nor an object.
  expect(() => k.filter((n: number) => n > 1, true)).toThrow(TypeError);
});
