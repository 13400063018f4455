import { inject, Injectable } from '@angular/core';
import { takeUntilDestroyed, toObservable, toSignal } from '@angular/core/rxjs-interop';
import { switchMap, tap, type Observable } from 'rxjs';
import { average, filter, histogram, inRange, KnifeSubject, oneOf, size, sort } from 'rxjs-knife';
import { controlSignal } from 'rxjs-knife/angular';
import { Feed } from './feed';
import { ROWS } from './generated';
import { REGIONS, type Quake } from './quake';
import { rememberView } from './remember-view';

export const COLUMNS = ['magnitude', 'place', 'depth', 'time'] as const;
export type Order = { readonly by: (typeof COLUMNS)[number]; readonly reverse: boolean };

const MAGNITUDES = [-Infinity, ...Array.from({ length: 27 }, (_, n) => (n + 1) / 4), Infinity];
const DEPTHS = [-Infinity, 1, 2, 3, 5, 7, 10, 15, 20, 30, 50, 70, 100, 150, 200, 300, Infinity];

/** The page's rows, filters, order, figures and history are one subject. */
@Injectable({ providedIn: 'root' })
export class Quakes {
  // Under 'steps', undo takes back a control, and never a row.
  readonly subject = new KnifeSubject<Quake>({ rewind: 'steps', snapshots: 20, key: (q) => q.id, bufferSize: ROWS });

  private readonly filters = {
    magnitude: this.subject.control('magnitude', within('magnitude')),
    depth: this.subject.control('depth', within('depth')),
    regions: this.subject.control('regions', inRegions),
    place: this.subject.control('place', near),
  };
  readonly charts = [this.chart('magnitude', MAGNITUDES, ''), this.chart('depth', DEPTHS, ' km')];
  readonly regions = controlSignal(this.filters.regions);
  readonly place = controlSignal(this.filters.place, { empty: '' });
  readonly order = controlSignal(this.subject.control('order', inOrder, { initial: { by: 'time', reverse: true } }));

  readonly state = live(this.subject.snapshots$);
  readonly total = live(this.subject.without(...Object.values(this.filters)).select(size()));
  readonly byRegion = live(this.subject.without(this.filters.regions).select(countByRegion));
  readonly mean = live(this.subject.select(average((q) => q.magnitude)));

  constructor() {
    rememberView(this.subject, 'earthquakes.view');
    const feed = inject(Feed);
    const batches$ = toObservable(feed.isGenerated).pipe(
      tap(() => this.subject.replaceAll([])),
      switchMap(() => feed.open()),
      takeUntilDestroyed(),
    );
    // However many rows a batch has, the figures are brought up to date once.
    batches$.subscribe((batch) => this.subject.batch(() => batch.forEach((quake) => this.subject.next(quake))));
  }

  /** A histogram ignores its own filter, so the bars outside its brush stay. */
  private chart(name: 'magnitude' | 'depth', edges: number[], unit: string) {
    const counts$ = this.subject.without(this.filters[name]).select(histogram(edges, (q) => q[name]));
    return { name, edges, unit, counts: live(counts$), bounds: controlSignal(this.filters[name]) };
  }
}

const live = <T>(source$: Observable<T>) => toSignal(source$, { requireSync: true });
const within = (name: 'magnitude' | 'depth') => inRange((quake: Quake) => quake[name]);
const inRegions = oneOf((quake: Quake) => quake.region);
const countByRegion = histogram([...REGIONS.keys(), Infinity], (quake: Quake) => REGIONS.indexOf(quake.region));

function near(place: string) {
  const text = place.trim().toLowerCase();
  return filter((quake: Quake) => quake.place.toLowerCase().includes(text));
}

function inOrder({ by, reverse }: Order) {
  // The value may come from storage.
  if (!COLUMNS.includes(by)) throw new TypeError(`${by} is no column`);
  const field = by === 'place' ? 'placeKey' : by;
  return sort((quake: Quake) => quake[field], { reverse });
}
