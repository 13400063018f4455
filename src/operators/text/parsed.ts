/** The fields of a template, as `parse` gives them. */
export type Parsed<Template extends string> = string extends Template
  ? Record<string, string | number | Date>
  : Scan<Template> extends infer Fields
    ? { [Name in keyof Fields]: Fields[Name] }
    : never;

/** Reads the template left to right. `Unnamed` has one element for each unnamed field so far. */
type Scan<Rest, Fields = unknown, Unnamed extends unknown[] = []> = Rest extends `${string}{${infer Opened}`
  ? Opened extends `{${infer After}`
    ? Scan<After, Fields, Unnamed>
    : Opened extends `${infer Field}}${infer After}`
      ? NameOf<Field> extends '' | `${Digit}${string}`
        ? Scan<After, Fields & Record<Unnamed['length'], ValueOf<Field>>, [...Unnamed, unknown]>
        : Scan<After, Fields & Record<NameOf<Field>, ValueOf<Field>>, Unnamed>
      : Fields
  : Fields;

type Digit = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;

type NameOf<Field extends string> = Field extends `${infer Name}:${string}` ? Name : Field;

type ValueOf<Field> = Field extends `${string}:${string}${'ti' | 'th'}`
  ? Date
  : Field extends `${string}:${string}${'d' | 'n' | '%' | 'f' | 'e' | 'g' | 'b' | 'o' | 'x'}`
    ? number
    : string;
