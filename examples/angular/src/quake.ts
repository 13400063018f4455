export const REGIONS = ['California', 'Alaska', 'Nevada', 'Puerto Rico', 'Hawaii', 'Washington', 'Elsewhere'];

export interface Quake {
  readonly id: string;
  readonly time: number;
  readonly magnitude: number;
  /** In km. */
  readonly depth: number;
  readonly place: string;
  /** The place with its distance padded, so that 9km sorts before 10km. */
  readonly placeKey: string;
  readonly region: string;
}

/** The fields that follow from the name of a place. */
export function locate(place: string): Pick<Quake, 'place' | 'placeKey' | 'region'> {
  const placeKey = place.replace(/^\d+/, (km) => km.padStart(4, '0'));
  return { place, placeKey, region: REGIONS.find((name) => place.endsWith(name)) ?? 'Elsewhere' };
}
