import type { ChangeDetectorRef } from '@angular/core';
import {
  combineLatest,
  filter,
  finalize,
  map,
  merge,
  mergeMap,
  of,
  pairwise,
  ReplaySubject,
  startWith,
  Subject,
  takeUntil,
  type Observable,
} from 'rxjs';
import type { Snapshot } from '../knife/snapshot.js';
import { injectorOf, lifetimeOf, objectWith, type InjectorOptions } from './injector.js';

// These three have the shapes of the CDK's types, so that `@angular/cdk` need not be installed. They are aliases,
// which an app's own declarations can spell out. An interface would have to be imported by name.

type ListRange = {
  readonly start: number;
  readonly end: number;
};

type CollectionViewer = {
  readonly viewChange: Observable<ListRange>;
};

type DataSource<T> = {
  connect(viewer: CollectionViewer): Observable<readonly T[]>;
  disconnect(viewer?: CollectionViewer): void;
};

/** The range of a viewer that has not yet said what it shows. */
const UNKNOWN: ListRange = { start: 0, end: 0 };

/**
 * A subject's things as a data source for `mat-table` and `cdk-virtual-scroll-viewport`. Its arrays have the full
 * length, but are filled only for the range in view and the one before it, so a long list costs what a page does.
 * Sort with a control: `MatSort` and `MatPaginator` are not wired to it.
 *
 * @example
 * import { KnifeSubject } from 'rxjs-knife';
 * import { dataSource } from 'rxjs-knife/angular';
 *
 * // In the template's viewport: <p *cdkVirtualFor="let price of rows">{{ price }}</p>
 * export class Prices {
 *   readonly prices = new KnifeSubject({ initial: [5, 15, 25] });
 *   readonly rows = dataSource(this.prices);
 * }
 */
export function dataSource<T>(
  subject: { readonly snapshots$: Observable<Snapshot<T>> },
  options?: InjectorOptions,
): DataSource<T> {
  objectWith('a KnifeSubject', 'snapshots$')('dataSource', 'the subject', subject);
  const destroyed$ = new ReplaySubject<void>(1);
  lifetimeOf(injectorOf('dataSource', options)).add(() => destroyed$.next());
  const disconnected$ = new Subject<CollectionViewer | undefined>();

  return {
    connect(viewer) {
      // When the range moves, a table first draws the new array with its old range, and `trackBy` gets those rows.
      const ranges$ = viewer.viewChange.pipe(startWith(UNKNOWN, UNKNOWN), pairwise());
      const left$ = disconnected$.pipe(filter((leaver = viewer) => leaver === viewer));
      return combineLatest([ranges$, subject.snapshots$]).pipe(
        map(([[before, range], snapshot]) => rowsOf(snapshot, range, before)),
        // The mark comes last: a virtual table has the app drawn before it takes in the rows.
        mergeMap((rows) => of(rows).pipe(finalize(() => markForCheck(viewer)))),
        takeUntil(merge(destroyed$, left$)),
      );
    },
    disconnect: (viewer) => disconnected$.next(viewer),
  };
}

function rowsOf<T>(snapshot: Snapshot<T>, range: ListRange, before: ListRange): T[] {
  if (range.start === 0 && range.end >= snapshot.length) return snapshot.slice();
  const rows = sparseArray<T>(snapshot.length);
  snapshot.slice(range.start, range.end).forEach((thing, offset) => (rows[range.start + offset] = thing));
  // These are worked out only if read: after a jump to the top, rows far down would cost every new order a full sort.
  for (let index = before.start; index < Math.min(before.end, rows.length); index++) {
    if (!(index in rows)) Object.defineProperty(rows, index, { get: () => snapshot.at(index), enumerable: true });
  }
  // A viewport that is given another data source does not repeat its range, but it does take its rows by `slice`.
  if (range === UNKNOWN) Object.defineProperty(rows, 'slice', { value: snapshot.slice.bind(snapshot) });
  return rows;
}

/** `new Array(length)` would reserve memory for every row. A write far past the end makes the engine reserve none. */
function sparseArray<T>(length: number): T[] {
  const array: T[] = [];
  array[length] = undefined as T;
  array.length = length;
  return array;
}

/** A table does not ask to be drawn when a row that `trackBy` knows gets a new value. */
function markForCheck(viewer: CollectionViewer & { readonly _changeDetectorRef?: ChangeDetectorRef }): void {
  viewer._changeDetectorRef?.markForCheck();
}
