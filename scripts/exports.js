// Reads the public names and their doc comments from the source.
import { relative } from 'node:path';
import ts from 'typescript';

const ENTRIES = ['src/index.ts', 'src/redis/index.ts', 'src/angular/index.ts'];

const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
const program = ts.createProgram(ENTRIES, ts.parseJsonConfigFileContent(config, ts.sys, '.').options);
const checker = program.getTypeChecker();

const textOf = (parts) => ts.displayPartsToString(parts);
const proseOf = (symbol) => textOf(symbol.getDocumentationComment(checker)).replaceAll(/\s*\n/g, ' ');
const unwrapped = (text) => text?.replaceAll(/(?<!\n)\n(?!\n)/g, ' ');

const exportsOf = (path) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)));

/** One record for each exported value or type, in the order in which the entries list them. */
export function readExports() {
  const namesBySymbol = new Map();
  for (const alias of ENTRIES.flatMap(exportsOf)) {
    const symbol = checker.getAliasedSymbol(alias);
    namesBySymbol.set(symbol, [...(namesBySymbol.get(symbol) ?? []), alias.name]);
  }
  return Array.from(namesBySymbol, ([symbol, [name, ...aliases]]) => {
    const { valueDeclaration, declarations } = symbol;
    const signatures = valueDeclaration ? checker.getTypeOfSymbol(symbol).getCallSignatures() : [];
    const forms = signatures.flatMap(formsOf);
    const constructors = valueDeclaration ? checker.getTypeOfSymbol(symbol).getConstructSignatures() : [];
    const prose = valueDeclaration ? ts.getJSDocCommentsAndTags(valueDeclaration)[0]?.comment : proseOf(symbol);
    return {
      name,
      aliases,
      isValue: !!valueDeclaration,
      isOperator: signatures.some((signature) => isOperator(signature.getReturnType())),
      folder: relative('src', declarations[0].getSourceFile().fileName).split(/[\\/]/).at(-2),
      prose: unwrapped(prose),
      tags: Object.fromEntries(symbol.getJsDocTags().map((tag) => [tag.name, textOf(tag.text)])),
      calls: [...callsOf(name, forms), ...callsOf(`new ${name}`, constructors.flatMap(formsOf))],
      options: optionsOf([...forms, ...constructors.flatMap(formsOf)]),
      members: membersOf(symbol),
    };
  });
}

function isOperator(type) {
  return type.getCallSignatures().some((signature) => signature.getReturnType().symbol?.name === 'Observable');
}

/** The parameter lists that a signature takes. A rest parameter that is a union of tuples gives several. */
function formsOf(signature) {
  const form = signature.parameters.map((parameter) => ({
    name: (parameter.valueDeclaration.dotDotDotToken ? '...' : '') + parameter.name,
    optional: checker.isOptionalParameter(parameter.valueDeclaration),
    type: checker.getTypeOfSymbol(parameter),
  }));
  const rest = form.at(-1);
  if (!rest?.name.startsWith('...')) return [form];
  // The types of src/core/overloads.ts have the parameters as their last argument.
  const parameters = rest.type.flags & ts.TypeFlags.Conditional ? rest.type.aliasTypeArguments?.at(-1) : rest.type;
  const tuples = parameters?.types ?? [parameters ?? rest.type];
  if (!tuples.every((type) => checker.isTupleType(type))) return [form];
  return tuples.map((tuple) => [
    ...form.slice(0, -1),
    ...(tuple.target.labeledElementDeclarations ?? []).map((element, index) => ({
      name: element.name.text,
      optional: !!element.questionToken,
      type: checker.getTypeArguments(tuple)[index],
    })),
  ]);
}

/** Folds each form into a longer one that has all its parameters, where the others become optional. */
function merged(forms) {
  const kept = [];
  const find = (form, { name }) => form.find((parameter) => parameter.name === name);
  for (const form of forms.toSorted((a, b) => b.length - a.length)) {
    const longer = kept.find((other) => form.every((parameter) => find(other, parameter)));
    if (longer) for (const parameter of longer) parameter.optional ||= find(form, parameter)?.optional ?? true;
    else kept.push(form);
  }
  return kept;
}

const print = ({ name, optional }) => (optional && !name.startsWith('...') ? `${name}?` : name);

function callsOf(name, forms) {
  const calls = merged(forms).map((form) => `${name}(${form.map(print).join(', ')})`);
  // An overload that exists for the compiler's error messages tells a reader nothing.
  return calls.filter((call) => calls.length === 1 || !call.endsWith('(...args)'));
}

function optionsOf(forms) {
  const properties = forms
    .flat()
    .filter(({ name }) => name === 'options' || name === 'window')
    .map(({ type }) => checker.getNonNullableType(checker.getBaseConstraintOfType(type) ?? type))
    .flatMap((type) => (type.isUnion() ? type.types : [type]))
    .flatMap((type) => (type.flags & ts.TypeFlags.Number ? [] : checker.getPropertiesOfType(type)));
  const options = new Map();
  for (const property of properties) {
    options.set(property.name, options.get(property.name) || proseOf(property));
    if (property.name !== 'window') continue;
    const inner = optionsOf([[{ name: 'window', type: checker.getTypeOfSymbol(property) }]]);
    for (const [name, meaning] of inner) options.set(`window.${name}`, meaning);
  }
  return [...options];
}

/** The documented public members that a class or interface declares, with the options that its methods take. */
function membersOf({ name: owner, exports, members }) {
  const isInternal = (member) =>
    member.name.startsWith('#') || member.getJsDocTags().some((tag) => tag.name === 'internal');
  const describe = (member, name) => {
    const isMethod = member.flags & ts.SymbolFlags.Method;
    const signatures = isMethod ? checker.getTypeOfSymbol(member).getCallSignatures() : [];
    const forms = signatures.filter((signature) => !isDeprecated(signature)).flatMap(formsOf);
    // `select` and the like have an overload for each number of operators.
    const general = forms.filter((form) => form[0]?.name === '...operators');
    const [call = name] = callsOf(name, general.length > 0 ? general : forms);
    return { name, call, prose: proseOf(member), options: optionsOf(forms) };
  };
  const listed = (table) => [...(table?.values() ?? [])].filter((member) => !isInternal(member) && proseOf(member));
  return [
    // A static method takes the constructor's options, which are listed already.
    ...listed(exports).map((member) => ({ ...describe(member, `${owner}.${member.name}`), options: [] })),
    ...listed(members).map((member) => describe(member, member.name)),
  ];
}

const isDeprecated = (signature) => signature.getJsDocTags().some((tag) => tag.name === 'deprecated');
