/**
 * Built-ins and Web APIs that the floor lacks. TypeScript's checker says what a name refers to.
 * Where it cannot, a name counts if the floor has it on nothing that could be meant.
 */

import ts from "typescript";
import { data, feature } from "./support.js";

const OPTIONS = { allowJs: true, noEmit: true, strict: false, target: ts.ScriptTarget.ESNext, module: ts.ModuleKind.ESNext, types: [] };
/** What a value of unknown type may be, when a property of it is read or set. */
const USUAL = /^api\.(Node|Element|Document|HTML(Anchor|Button|Canvas|Details|Dialog|Form|Image|Input|Select|Template|TextArea)?Element|(Submit|Input|Keyboard|Mouse|Pointer|Focus|Fetch)?Event)$/;
/** TypeScript's names for what the data calls otherwise. */
const RENAMED = [[/^Readonly|Constructor$/g, ""], [/^\w*Iterator(Object)?$/, "Iterator"], [/^(Big)?(Ui|I)nt\d+\w*Array$|^Float\d+Array$/, "TypedArray"], [/^Console$/, "console"]];

const INTERFACES = [...Object.keys(data.api).map((name) => `api.${name}`), ...Object.keys(data.javascript.builtins).map((name) => `javascript.builtins.${name}`)];
/** For each member's name, the paths of all that bear it. @type {Map<string, string[]>} */
const MEMBERS = new Map();
for (const owner of INTERFACES) {
  for (const name of Object.keys(owner.split(".").reduce((found, part) => found[part], data))) {
    MEMBERS.set(name, [...(MEMBERS.get(name) ?? []), `${owner}.${name}`]);
  }
}

const ownerOf = (/** @type {string} */ path) => path.slice(0, path.lastIndexOf("."));
const globalPaths = (/** @type {string} */ name) => [`api.${name}`, `javascript.builtins.${name}`, `api.Window.${name}`, `javascript.builtins.Intl.${name}`];
const isCalled = (node) => ts.isCallExpression(node.parent) && node.parent.expression === node;

/** `a.b?.()`, `a.b?.c` and `typeof b` work without `b`. */
const isGuarded = (node) => (node.parent.questionDotToken && node.parent.expression === node) || ts.isTypeOfExpression(node.parent);

/** @param {import("./check.js").Check} check @param {Map<string, string>} scripts */
export function checkApis(check, scripts) {
  const host = ts.createCompilerHost(OPTIONS);
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeInfo;
  const program = ts.createProgram([...scripts.keys()], OPTIONS, host);
  const checker = program.getTypeChecker();
  const isBuiltIn = (symbol) => symbol?.declarations?.some((each) => program.isSourceFileDefaultLibrary(each.getSourceFile()));
  const nodes = new Map([...scripts.keys()].map((file) => [file, descendants(program.getSourceFile(file))]));
  const ownMethods = new Set([...nodes.values()].flat().filter(definesFunction).map((node) => node.name.getText()));

  /** The names of a type and of all that it extends, nearest first. */
  function lineage(type) {
    const bases = (type.target ?? type).isClassOrInterface() ? checker.getBaseTypes(type.target ?? type) : [];
    return [type.symbol?.name, ...[...(type.types ?? []), ...bases].flatMap(lineage)].filter(Boolean);
  }

  /** The features that `receiver.name` may be. */
  function member(receiver, name, isMethod) {
    if (!MEMBERS.has(name) && !MEMBERS.has(`${name}_static`) && !globalPaths(name).some(feature)) return [];
    const type = checker.getApparentType(checker.getNonNullableType(checker.getTypeAtLocation(receiver)));
    const symbol = type.getProperty(name);
    // A parameter's pattern makes up a type, with whatever members it names.
    if (!symbol?.declarations) return unknownMember(name, isMethod);
    if (!isBuiltIn(symbol)) return [];
    const owners = [receiver.getText(), ...lineage(type), ...symbol.declarations.map((each) => each.parent.symbol?.name ?? "")];
    const paths = owners
      .flatMap((owner) => [owner, RENAMED.reduce((renamed, [pattern, text]) => renamed.replace(pattern, text), owner)])
      .flatMap((owner) => [`api.${owner}.${name}`, `javascript.builtins.${owner}.${name}`]);
    return [`api.${receiver.getText()}.${name}_static`, ...paths, ...(owners.includes("Window") ? globalPaths(name) : [])].filter(feature).slice(0, 1);
  }

  function unknownMember(name, isMethod) {
    const all = MEMBERS.get(name) ?? [];
    if (!isMethod) return all.filter((path) => USUAL.test(ownerOf(path)));
    return ownMethods.has(name) ? [] : all;
  }

  /** The feature that an expression names, as a list of what it may be. */
  function named(node) {
    if (ts.isPropertyAccessExpression(node)) return member(node.expression, node.name.text, isCalled(node));
    if (ts.isElementAccessExpression(node) && ts.isStringLiteral(node.argumentExpression)) {
      return member(node.expression, node.argumentExpression.text, isCalled(node));
    }
    if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent)) return member(node.parent, (node.propertyName ?? node.name).getText(), false);
    if (!ts.isIdentifier(node) || node.parent.name === node || node.parent.propertyName === node) return [];
    const paths = globalPaths(node.text).filter(feature).slice(0, 1);
    const symbol = paths.length && checker.getSymbolAtLocation(node);
    return !symbol || isBuiltIn(symbol) ? paths : [];
  }

  /** What a call uses besides its function: options, an event, a tag, the properties of a new element. */
  function* given(call) {
    const callee = call.expression.getText();
    const [first] = call.arguments ?? [];
    const keys = (call.arguments ?? []).filter(ts.isObjectLiteralExpression).flatMap((each) => each.properties.map((property) => property.name?.getText()));
    const paths = keys.length ? named(call.expression).map((path) => (ts.isNewExpression(call) ? `${path}.${callee.split(".").pop()}` : path)) : [];
    for (const key of keys.filter(Boolean)) {
      yield paths.map((path) => `${path}.options_${key}_parameter`);
      if (callee === "element") yield unknownMember(key, false);
      if (callee === "Object.assign") yield member(first, key, false);
    }
    if (!first || !ts.isStringLiteral(first)) return;
    if (/^element$|\.createElement$/.test(callee)) yield [`html.elements.${first.text}`];
    if (callee.endsWith("addEventListener")) yield MEMBERS.get(`${first.text}_event`) ?? [];
    if (/[aA]ttribute$/.test(callee)) yield [`html.global_attributes.${first.text}`];
    if (/^find(All)?$|\.(querySelector(All)?|closest|matches)$/.test(callee)) {
      for (const [, name] of first.text.matchAll(/:([a-z-]+)/g)) yield [`css.selectors.${name}`];
    }
  }

  for (const [file, all] of nodes) {
    for (const node of all) {
      const isCall = ts.isCallExpression(node) || ts.isNewExpression(node);
      for (const paths of isCall ? given(node) : isGuarded(node) ? [] : [named(node)]) {
        const { line } = node.getSourceFile().getLineAndCharacterOfPosition((node.name ?? node).getStart());
        if (paths.length) check.use(file, line + 1, ...paths);
      }
    }
  }
}

function descendants(node, found = []) {
  ts.forEachChild(node, (child) => void descendants(child, (found.push(child), found)));
  return found;
}

const definesFunction = (node) =>
  ts.isMethodDeclaration(node) || ((ts.isPropertyAssignment(node) || ts.isPropertyDeclaration(node)) && node.initializer && ts.isFunctionLike(node.initializer));
