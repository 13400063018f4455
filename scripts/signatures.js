// Sums up a function's overloads as the few signatures that a reader needs.
import ts from 'typescript';
import { checker } from './program.js';
import { PLAIN_CALLS, PLAIN_TYPES } from './plain-signatures.js';

const { NoTruncation, UseAliasDefinedOutsideCurrentScope, UseSingleQuotesForStringLiteralType } = ts.TypeFormatFlags;
const FORMAT = NoTruncation | UseAliasDefinedOutsideCurrentScope | UseSingleQuotesForStringLiteralType;

const parse = (code) => ts.createSourceFile('signature.ts', code, ts.ScriptTarget.Latest, true).statements[0];

/** The text of a node, with each type in it in its plain form. */
function plain(node) {
  if (ts.isTypeReferenceNode(node) && node.typeArguments) {
    const name = node.typeName.getText();
    if (name.endsWith('Options')) return name;
    if (name in PLAIN_TYPES) return PLAIN_TYPES[name](node.typeArguments.map(plain));
  }
  const { text } = node.getSourceFile();
  let result = '';
  let done = node.getStart();
  ts.forEachChild(node, (child) => {
    result += text.slice(done, child.getStart()) + plain(child);
    done = child.end;
  });
  return result + text.slice(done, node.end);
}

/** What is optional is marked so elsewhere, and its type is shown without `undefined`. */
export function typeText(type, optional = false) {
  const text = plain(parse(`type T = ${checker.typeToString(type, undefined, FORMAT)}`).type).replaceAll('; }', ' }');
  return optional ? text.replace(/^\((.*=>.*)\) \| undefined$| \| undefined$/, '$1') : text;
}

/** The parameter lists that a signature takes. A rest parameter that is a union of tuples gives several. */
export function formsOf(signature) {
  const result = signature.getReturnType();
  const parameters = signature.parameters.map((parameter) => ({
    name: (parameter.valueDeclaration.dotDotDotToken ? '...' : '') + parameter.name,
    optional: checker.isOptionalParameter(parameter.valueDeclaration),
    type: checker.getTypeOfSymbol(parameter),
  }));
  const rest = parameters.at(-1);
  if (!rest?.name.startsWith('...')) return [{ parameters, result }];
  // The types of src/core/overloads.ts have the parameters as their last argument.
  const spread = rest.type.flags & ts.TypeFlags.Conditional ? rest.type.aliasTypeArguments?.at(-1) : rest.type;
  const tuples = spread?.types ?? [spread ?? rest.type];
  if (!tuples.every((type) => checker.isTupleType(type))) return [{ parameters, result }];
  return tuples.map((tuple) => {
    const { labeledElementDeclarations: labels, elementFlags } = tuple.target;
    const elements = checker.getTypeArguments(tuple).map((type, index) => ({
      name: labels?.[index]?.name.text ?? rest.name.slice('...'.length),
      optional: !!(elementFlags[index] & ts.ElementFlags.Optional),
      type,
    }));
    return { parameters: [...parameters.slice(0, -1), ...elements], result };
  });
}

/** Folds each form into a longer one that has all its parameters, where the others become optional. */
function merged(forms) {
  const kept = [];
  const find = (form, { name }) => form.parameters.find((parameter) => parameter.name === name);
  for (const form of forms.toSorted((a, b) => b.parameters.length - a.parameters.length)) {
    const longer = kept.find((other) => form.parameters.every((parameter) => find(other, parameter)));
    if (!longer) kept.push(form);
    for (const parameter of longer?.parameters ?? []) parameter.optional ||= find(form, parameter)?.optional ?? true;
  }
  return kept;
}

const print = ({ name, optional, type }) =>
  optional && !name.startsWith('...') ? `${name}?: ${typeText(type, true)}` : `${name}: ${typeText(type)}`;

/** The signatures that are written out for a function, which fail if it lacks one of their single parameters. */
function writtenCalls(fullName, forms) {
  const real = forms.flatMap(({ parameters }) => parameters.map(({ name }) => name));
  const calls = PLAIN_CALLS.filter((call) => call.startsWith(`${fullName}(`));
  for (const call of calls) {
    const { parameters } = parse(`function f${call.slice(fullName.length)}`);
    const unknown = parameters.find(({ name, dotDotDotToken }) => !dotDotDotToken && !real.includes(name.text));
    if (unknown) throw new Error(`${fullName} has no parameter ${unknown.name.text}, only ${real}.`);
  }
  return calls.map((call) => call.replace(/^\w+#/, ''));
}

/** The signatures of a function, of a constructor (`new Name`), or of a method of `owner`. */
export function callsOf(name, forms, owner) {
  const written = forms.length > 0 ? writtenCalls(owner ? `${owner}#${name}` : name, forms) : [];
  if (written.length > 0) return written;
  const all = merged(forms);
  // An overload that exists for the compiler's error messages tells a reader nothing.
  const told = all.filter(({ parameters }) => all.length === 1 || parameters[0]?.name !== '...args');
  return told.map(({ parameters, result }) => `${name}(${parameters.map(print).join(', ')}): ${typeText(result)}`);
}
