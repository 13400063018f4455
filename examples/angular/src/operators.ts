import type { MonoTypeOperatorFunction } from 'rxjs';
import { filter, sort } from 'rxjs-knife';
import type { Quake } from './quake';

// What each control makes of its value. A value may come from storage: one that throws here has the view refused.

export const COLUMNS = ['magnitude', 'place', 'depth', 'time'] as const;
export const DEPTHS = { Shallow: [-Infinity, 70], Intermediate: [70, 300], Deep: [300, Infinity] } as const;

export type Depth = keyof typeof DEPTHS;
export interface Order {
  readonly by: (typeof COLUMNS)[number];
  readonly reverse: boolean;
}

export function inOrder({ by, reverse }: Order): MonoTypeOperatorFunction<Quake> {
  if (!COLUMNS.includes(by)) throw new TypeError(`${by} is no column`);
  return sort((quake) => quake[by], { reverse });
}

export function atLeast(least: number): MonoTypeOperatorFunction<Quake> {
  if (!Number.isFinite(least)) throw new TypeError(`${least} is no magnitude`);
  return filter((quake) => quake.magnitude >= least);
}

export function atDepth(depth: Depth): MonoTypeOperatorFunction<Quake> {
  const [from, to] = DEPTHS[depth];
  return filter((quake) => quake.depth >= from && quake.depth < to);
}

export function near(place: string): MonoTypeOperatorFunction<Quake> {
  const text = place.trim().toLowerCase();
  return filter((quake) => quake.place.toLowerCase().includes(text));
}
