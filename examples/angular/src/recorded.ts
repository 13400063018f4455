import { defer, map, switchMap, take, timer, type Observable } from 'rxjs';
import { REGIONS, type Quake } from './quake';

interface Feature {
  readonly id: string;
  readonly properties: { readonly time: number; readonly mag: number; readonly place: string };
  readonly geometry: { readonly coordinates: readonly [longitude: number, latitude: number, depth: number] };
}

/** So many come at once, so that the page never starts empty. */
const HEAD_START = 600;

/** A week of earthquakes, replayed at two a second. Data: the U.S. Geological Survey, public domain. */
export const recorded$: Observable<Quake[]> = defer(loadWeek).pipe(
  switchMap((week) => {
    const batches = [week.slice(0, HEAD_START), ...week.slice(HEAD_START).map((quake) => [quake])];
    return timer(0, 500).pipe(
      take(batches.length),
      map((tick) => batches[tick]),
    );
  }),
);

async function loadWeek(): Promise<Quake[]> {
  const response = await fetch('earthquakes.json');
  if (!response.ok) throw new Error(`HTTP ${response.status}`);
  const { features } = (await response.json()) as { features: Feature[] };
  return features
    .map(({ id, properties: { time, mag, place }, geometry }) => {
      const region = REGIONS.find((name) => place.replace(/, CA$/, ', California').endsWith(name)) ?? 'Elsewhere';
      return { id, time, place, region, magnitude: mag, depth: geometry.coordinates[2] };
    })
    .sort((a, b) => a.time - b.time);
}
