/** The fields of a template, as `parse` gives them. */
export type Parsed<Template extends string> = string extends Template
  ? Record<string, string | number | Date>
  : Scan<Template> extends infer Fields
    ? { [Name in keyof Fields]: Fields[Name] }
    : never;

/** The fields of whichever template matched. One that only the others have reads as `undefined`. */
export type ParsedByAny<Template extends string> = string extends Template
  ? Record<string, string | number | Date | undefined>
  : Padded<Parsed<Template>, KeysOf<Parsed<Template>>>;

type KeysOf<Union> = Union extends unknown ? keyof Union : never;

type Padded<Fields, All extends PropertyKey> = Fields extends unknown
  ? Fields & { [Name in Exclude<All, keyof Fields>]?: undefined } extends infer Both
    ? { [Name in keyof Both]: Both[Name] }
    : never
  : never;

/** Reads the template left to right. `Unnamed` has one element for each unnamed field so far. */
type Scan<Rest, Fields = unknown, Unnamed extends unknown[] = []> = Rest extends `${string}{${infer Opened}`
  ? Opened extends `{${infer After}`
    ? Scan<After, Fields, Unnamed>
    : Opened extends `${infer Field}}${infer After}`
      ? FieldName<Field> extends '' | `${Digit}${string}`
        ? Scan<After, Fields & Record<Unnamed['length'], ValueOf<Field>>, [...Unnamed, unknown]>
        : Scan<After, Fields & Record<FieldName<Field>, ValueOf<Field>>, Unnamed>
      : Fields
  : Fields;

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;

type FieldName<Field extends string> = Field extends `${infer Name}:${string}` ? Name : Field;

/** A fill such as `%`, `?` or `d` has its alignment after it, so it passes for no directive, mark or type. */
type ValueOf<Field> = Field extends `${string}:${infer Format}`
  ? Format extends `${infer Required}?`
    ? ValueOfFormat<Required> | (Required extends `${string}${AnyType}` | DateFormat ? undefined : never)
    : ValueOfFormat<Format>
  : string;

type ValueOfFormat<Format> = Format extends DateFormat | `${string}${DateType}`
  ? Date
  : Format extends `${string}${NumberType}`
    ? number
    : string;

type DateFormat = `${string}%${DirectiveLetter}${string}`;
type DirectiveLetter =
  'Y' | 'y' | 'm' | 'b' | 'B' | 'd' | 'e' | 'j' | 'a' | 'A' | 'H' | 'I' | 'p' | 'M' | 'S' | 'f' | 'z' | 'Z' | 's' | '%';
type DateType = 'ti' | 'th' | 'ts' | 'tc' | 'te' | 'tg' | 'ta';
type NumberType = 'd' | 'n' | '%' | 'f' | 'F' | 'e' | 'g' | 'b' | 'o' | 'x';
type AnyType = DateType | NumberType | 'l' | 'w' | 'W' | 's' | 'S' | 'D' | 'q';
