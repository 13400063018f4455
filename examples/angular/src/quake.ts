export const REGIONS = ['California', 'Alaska', 'Nevada', 'Puerto Rico', 'Hawaii', 'Washington', 'Elsewhere'];

export interface Quake {
  readonly id: string;
  readonly time: number;
  readonly magnitude: number;
  /** In km. */
  readonly depth: number;
  readonly place: string;
  readonly region: string;
}
