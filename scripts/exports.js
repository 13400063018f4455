// Reads the public names and their doc comments from the source.
import { relative } from 'node:path';
import ts from 'typescript';
import { checker, EXPORTS } from './program.js';
import { callsOf, formsOf, typeText } from './signatures.js';

const textOf = (parts) => ts.displayPartsToString(parts);
const proseOf = (symbol) => textOf(symbol.getDocumentationComment(checker)).replaceAll(/\s*\n/g, ' ');
const unwrapped = (text) => text?.replaceAll(/(?<!\n)\n(?!\n)/g, ' ');

/** One record for each exported value or type, in the order in which the entries list them. */
export function readExports() {
  const namesBySymbol = new Map();
  for (const alias of EXPORTS) {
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
      folders: relative('src', declarations[0].getSourceFile().fileName).split(/[\\/]/).slice(0, -1),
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

/** An option's type where it is documented, and not as one overload narrows it. */
function declaredTypeOf(option) {
  const documented = option.declarations?.find((node) => ts.getJSDocCommentsAndTags(node).length > 0);
  const type = documented ? checker.getTypeFromTypeNode(documented.type) : checker.getTypeOfSymbol(option);
  return (type.isTypeParameter() && type.getConstraint()) || type;
}

function optionsOf(forms) {
  const properties = forms
    .flatMap(({ parameters }) => parameters)
    .filter(({ name }) => ['options', 'window', 'callbacks'].includes(name))
    .map(({ type }) => checker.getNonNullableType(checker.getBaseConstraintOfType(type) ?? type))
    .flatMap((type) => (type.isUnion() ? type.types : [type]))
    .flatMap((type) => (type.flags & ts.TypeFlags.Number ? [] : checker.getPropertiesOfType(type)));
  const options = new Map();
  for (const property of properties) {
    if (!options.get(property.name)?.meaning) {
      const type = typeText(declaredTypeOf(property), true);
      options.set(property.name, { type, meaning: proseOf(property) });
    }
    if (property.name !== 'window') continue;
    const inner = optionsOf([{ parameters: [{ name: 'window', type: checker.getTypeOfSymbol(property) }] }]);
    for (const [name, option] of inner) options.set(`window.${name}`, option);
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
    const isStatic = name !== member.name;
    const [call = `${name}: ${typeText(checker.getTypeOfSymbol(member))}`] = callsOf(name, forms, !isStatic && owner);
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
