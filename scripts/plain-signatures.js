// What the reference shows in place of types that exist for the compiler's inference and error messages.

const first = ([type]) => type;
const withFirst = (name) => (types) => `${name}<${types[0]}>`;
const withTwo = (name) => (types) => `${name}<${types[0]}, ${types[1]}>`;

/** For a generic type, its plain form from its type arguments. */
export const PLAIN_TYPES = {
  NoInfer: first,
  Known: first,
  Given: first,
  Passing: first,
  Failing: first,
  DefiniteAggregate: withTwo('Aggregate'),
  MarkedAggregate: withTwo('Aggregate'),
  Resolver: withTwo('Block'),
  SwitchBlock: withTwo('SwitchBlock'),
  Control: withFirst('Control'),
  Knife: withFirst('Knife'),
  KnifeSubject: withFirst('KnifeSubject'),
  Side: withFirst('KnifeSubject'),
  Leaf: withFirst('Leaf'),
  Uint8Array: () => 'Uint8Array',
};

/** Signatures that no one overload stands for. Each must have the parameters of the real function. */
export const PLAIN_CALLS = [
  'binarySwitch(test?: (item: T) => unknown, whenTrue?: R | ((item: T) => R), whenFalse?: R | ((item: T) => R)): BinaryBlock<T, R>',
  'binaryRoute(test: (item: T) => unknown, whenTrue: OperatorFunction<T, A>, whenFalse: OperatorFunction<T, B>): OperatorFunction<T, A | B>',
  'switchCase(match: keyof T | ((item: T) => K), table: Record<K, R | ((item: T) => R)>, fallback?: R | ((item: T) => R)): Block<T, R>',
  'route(match: keyof T | ((item: T) => K), table: Record<K, OperatorFunction<T, R>>, fallback?: OperatorFunction<T, R>): OperatorFunction<T, R>',
  'BinaryBlock#caseTrue(result: R | ((item: T) => R)): BinaryBlock<T, R>',
  'BinaryBlock#caseFalse(result: R | ((item: T) => R)): BinaryBlock<T, R>',
  'SwitchBlock#case(when: K | ((key: K, item: T) => unknown), result: R | ((item: T) => R)): SwitchBlock<T, K>',
  'SwitchBlock#cases(table: Record<K, R | ((item: T) => R)>): SwitchBlock<T, K>',
  'SwitchBlock#default(result: R | ((item: T) => R)): SwitchBlock<T, K>',
  'summary(members: Record<Name, Aggregate<T, R>>): Aggregate<T, Record<Name, R | undefined>>',
  'where(test: (thing: T) => unknown, aggregate: Aggregate<T, R>): Aggregate<T, R>',
  'fold(options: FoldOptions): Aggregate<T, R>',
  'combine(aggregate: Aggregate<T, R>): Aggregate<PartialResult, R>',
  'perWindow(options: PerWindowOptions, aggregate: Aggregate<T, R>): OperatorFunction<T, WindowResult<R>>',
  'perSession(options: PerSessionOptions, aggregate: Aggregate<T, R>): OperatorFunction<T, WindowResult<R>>',
  'argmap(fn: (...args: Args) => R, options?: ArgmapOptions): OperatorFunction<Args, R>',
  'kwargmap(fn: (...args: [...Args, Keywords]) => R, options?: KwargmapOptions): OperatorFunction<[Args, Keywords], R>',
  'invoke(name: keyof T, ...args: unknown[]): OperatorFunction<T, R>',
  'mapping(fn?: (key: K, value: V) => R, options?: MappingOptions): OperatorFunction<Map<K, V> | Record<K, V>, R>',
  'filter(test?: (thing: T, index: number) => unknown, options?: FilterOptions): MonoTypeOperatorFunction<T>',
  'filter(test: (thing: T, index: number) => unknown, thisArg: object): MonoTypeOperatorFunction<T>',
  'duality(test?: (thing: T) => unknown): OperatorFunction<T, Duality<T, T>>',
  'attrs(...names: string[]): OperatorFunction<T, R>',
  'items(...keys: unknown[]): OperatorFunction<T, R>',
  'parse(template: string, options?: ParseOptions): OperatorFunction<string, Parsed<Template>>',
  'parse(templates: string[], options?: ParseOptions): OperatorFunction<string, Parsed<Template>>',
  'append(...things: A[]): OperatorFunction<T, T | A>',
  'prepend(...things: A[]): OperatorFunction<T, T | A>',
  'knife(...things: T[]): Knife<T>',
  '__(...things: T[]): Knife<T>',
  'streamJob(client: RedisClient, options: StreamJobOptions): StreamJob<R, K>',
  'KnifeSubject.from(input: ObservableInput<In>, options?: KnifeSubjectOptions): KnifeSubject<In>',
  'KnifeSubject#next(value: In): void',
  'KnifeSubject#append(...things: unknown[]): KnifeSubject<In>',
  'KnifeSubject#prepend(...things: unknown[]): KnifeSubject<In>',
  'KnifeSubject#control(name: string, make: (value: V) => OperatorFunction<In, In>, options?: ControlOptions): Control<V>',
  'KnifeSubject#select(...operators: OperatorFunction[]): Observable<R | undefined>',
  'KnifeSubject#selectAll(...operators: OperatorFunction[]): Observable<readonly R[]>',
  'KnifeSubject#step(...operators: OperatorFunction[]): KnifeSubject<In>',
];
