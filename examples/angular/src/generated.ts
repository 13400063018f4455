import { concat, defer, interval, map, take, timeInterval, type Observable } from 'rxjs';
import { keyOf, REGIONS, type Quake } from './quake';

export const ROWS = 100_000;
const START = Date.UTC(2018, 1, 7);

/** 100,000 made-up earthquakes, then 1,000 messages a second, of which one in ten revises a recent earthquake. */
export const generated$: Observable<Quake[]> = defer(() => {
  let serial = 0;
  const fresh = (): Quake => quakeNumber(serial++);
  const message = (): Quake => (Math.random() < 0.1 ? quakeNumber(serial - 1 - below(1000)) : fresh());
  // In parts, so that the page is drawn while it fills.
  const fill$ = interval(20).pipe(
    take(ROWS / 2000),
    map(() => Array.from({ length: 2000 }, fresh)),
  );
  // A message for each ms that has passed, so that a late tick does not lower the rate.
  const flow$ = interval(100).pipe(
    timeInterval(),
    map(({ interval: ms }) => Array.from({ length: Math.min(ms, ROWS) }, message)),
  );
  return concat(fill$, flow$);
});

function quakeNumber(serial: number): Quake {
  const region = REGIONS[Math.floor(mostlySmall(2.5)) % REGIONS.length];
  const place = [`${1 + below(300)}km`, 'NESW'[below(4)], 'of', region].join(' ');
  return {
    id: `generated-${serial}`,
    time: START + serial * 1000,
    magnitude: Math.round(100 * (mostlySmall(0.6) + mostlySmall(0.6))) / 100,
    depth: Math.min(mostlySmall(40), 700),
    place,
    placeKey: keyOf(place),
    region,
  };
}

const below = (limit: number): number => Math.floor(Math.random() * limit);
const mostlySmall = (mean: number): number => -mean * Math.log(1 - Math.random());
