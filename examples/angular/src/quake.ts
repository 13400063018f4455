export interface Quake {
  readonly id: string;
  readonly time: number;
  readonly magnitude: number;
  /** In km. */
  readonly depth: number;
  readonly place: string;
}
