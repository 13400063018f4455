/** A field's format: `[[fill]align][sign][0][width][grouping][.precision][type][?]`. */
export interface Format {
  readonly fill: string | undefined;
  readonly align: string | undefined;
  readonly width: number | undefined;
  /** What may stand between the digits of a number: `,`, `_` or nothing. */
  readonly grouping: string;
  readonly precision: number | undefined;
  readonly type: string;
  readonly mayBeEmpty: boolean;
}

// The sign and the zero only say how a number was written; any number may have them.
const FORMAT = /^(?:([^]??)([<>=^]))?[-+ ]?0?(\d*)([,_]?)(?:\.(\d*))?([^]*?)(\??)$/u;

/** Every text is a format, though its type may be unknown. */
export function readFormat(text: string): Format {
  const [, fill, align, width, grouping, precision, type, mark] = FORMAT.exec(text) as string[];
  return {
    fill: fill || undefined,
    align: align ?? (width ? '>' : undefined),
    width: width ? Number(width) : undefined,
    grouping,
    precision: precision ? Number(precision) : undefined,
    type,
    mayBeEmpty: mark === '?',
  };
}
