import * as rx from 'rxjs';
import * as k from 'rxjs-knife';
import { last, numbers } from './support.js';

/**
 * Runs a dozen other pipelines, in both libraries. An engine specialises a call site to the functions that it has
 * seen, so a pipeline that has the process to itself is faster than it would be in an app.
 */
export function warmUp() {
  const values = numbers(20_000);
  const odd = (n) => n % 2 === 1;
  const add = (a, b) => a + b;
  const pipelines = [
    [
      [k.map((n) => n + 1), k.sum()],
      [rx.map((n) => n + 1), rx.reduce(add)],
    ],
    [
      [k.filter(odd), k.average()],
      [rx.filter(odd), rx.count()],
    ],
    [
      [k.map(String), k.unique(), k.count()],
      [rx.map(String), rx.distinct(), rx.toArray()],
    ],
    [
      [k.binarySwitch(odd, 1, (n) => n / 3), k.max()],
      [rx.map((n) => (odd(n) ? 1 : n / 3)), rx.max()],
    ],
    [
      [k.map((n) => ({ n })), k.filter((o) => o.n > 9), k.sum((o) => o.n)],
      [rx.map((n) => ({ n })), rx.filter((o) => o.n > 9), rx.reduce((a, o) => a + o.n, 0)],
    ],
    [
      [
        k
          .switchBlock((n) => n % 3)
          .case(0, 'a')
          .default('b'),
        k.last(5),
      ],
      [rx.map((n) => (n % 3 ? 'b' : 'a')), rx.takeLast(5)],
    ],
    [
      [k.running(k.sum()), k.filter((n) => n > 99), k.min()],
      [rx.scan(add), rx.filter((n) => n > 99), rx.min()],
    ],
    [
      [k.dice(4), k.merge(), k.median()],
      [rx.bufferCount(4), rx.mergeAll(), rx.last()],
    ],
    [
      [k.perKey(odd, k.max()), k.items(1)],
      [rx.groupBy(odd), rx.mergeMap((group) => group.pipe(rx.max()))],
    ],
    [
      [k.moving(9, k.stdev()), k.binarySwitch((n) => n > 99, odd, false), k.all(() => true)],
      [rx.pairwise(), rx.map(([a, b]) => a > b), rx.every(() => true)],
    ],
    [
      [k.rest(), k.sort((n) => -n), k.first(9)],
      [rx.skip(1), rx.tap(odd), rx.take(19_000)],
    ],
    [
      [
        k.binarySwitch(
          (n) => n < 9,
          String,
          () => 'high',
        ),
        k.group(),
      ],
      [rx.map((n) => (n < 9 ? String(n) : 'high')), rx.distinctUntilChanged(), rx.reduce((a, b) => (a > b ? a : b))],
    ],
  ];
  for (let round = 0; round < 3; round++) for (const operators of pipelines.flat()) last(values, ...operators);
}
