export const REGIONS = ['California', 'Alaska', 'Nevada', 'Puerto Rico', 'Hawaii', 'Washington', 'Elsewhere'];

export interface Quake {
  readonly id: string;
  readonly time: number;
  readonly magnitude: number;
  /** In km. */
  readonly depth: number;
  readonly place: string;
  /** What the place is sorted by. */
  readonly placeKey: string;
  readonly region: string;
}

/** Pads the distance, so that 9km sorts before 10km. */
export function keyOf(place: string): string {
  const [first, ...words] = place.split(' ');
  return [first.endsWith('km') ? first.padStart(6, '0') : first, ...words].join(' ');
}
