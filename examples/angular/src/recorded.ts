import { defer, map, switchMap, take, timer, type Observable } from 'rxjs';
import { keyOf, REGIONS, type Quake } from './quake';

interface Feature {
  readonly id: string;
  readonly properties: { readonly time: number; readonly mag: number; readonly place: string };
  readonly geometry: { readonly coordinates: readonly [longitude: number, latitude: number, depth: number] };
}

/** So many come at once, so that the page never starts empty. */
const HEAD_START = 600;
/** The data has both "Anza, CA" and "Bodie, California". */
const NAMES: Record<string, string> = { CA: 'California', NV: 'Nevada', MX: 'Mexico' };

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
    .map(({ id, properties: { time, mag, place: short }, geometry }) => {
      const place = short.replace(/\b[A-Z]{2}$/, (code) => NAMES[code] ?? code);
      const region = REGIONS.find((name) => place.endsWith(name)) ?? 'Elsewhere';
      return { id, time, place, placeKey: keyOf(place), region, magnitude: mag, depth: geometry.coordinates[2] };
    })
    .sort((a, b) => a.time - b.time);
}
