import { Injectable, signal } from '@angular/core';
import { catchError, concatMap, defer, EMPTY, map, of, share, tap, timer, type Observable } from 'rxjs';
import { flattenOnce } from 'rxjs-knife';

export interface Quake {
  readonly id: string;
  readonly time: number;
  readonly magnitude: number;
  readonly depth: number;
  readonly place: string;
}

interface Feature {
  readonly id: string;
  readonly properties: { readonly time: number; readonly mag: number; readonly place: string };
  readonly geometry: { readonly coordinates: readonly [longitude: number, latitude: number, depth: number] };
}

/** So many come at once, so that the page never starts empty. */
const HEAD_START = 200;
const PAUSE_MS = 200;

/** A recorded week of earthquakes, replayed as a live feed. Data: the U.S. Geological Survey, public domain. */
@Injectable({ providedIn: 'root' })
export class Quakes {
  readonly status = signal('Loading');

  readonly live$: Observable<Quake> = defer(loadWeek).pipe(
    tap(() => this.status.set('Live')),
    flattenOnce(),
    concatMap((quake, index) => (index < HEAD_START ? of(quake) : timer(PAUSE_MS).pipe(map(() => quake)))),
    tap({ complete: () => this.status.set('The week is over') }),
    catchError((error: Error) => {
      this.status.set(`Cannot load earthquakes.json: ${error.message}`);
      return EMPTY;
    }),
    share(),
  );
}

async function loadWeek(): Promise<Quake[]> {
  const response = await fetch('earthquakes.json');
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  const { features } = (await response.json()) as { features: Feature[] };
  return features
    .map(({ id, properties: { time, mag, place }, geometry }) => {
      return { id, time, place, magnitude: mag, depth: geometry.coordinates[2] };
    })
    .sort((a, b) => a.time - b.time);
}
