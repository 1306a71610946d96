/** Syntax that the floor cannot read, and top-level await where Safari gets it wrong. */

import { posix } from "node:path";
import { parse } from "acorn";

/** The newest edition that the floor has any of. What it lacks of that is in `featuresOf`. */
const EDITION = 2022;
/** It has to run in the browsers that it turns away. */
const IN_ES5 = "static/site/floor.js";

/** Each node, with whether it is inside a function. */
function* walk(node, isInFunction = false) {
  yield [node, isInFunction];
  for (const child of Object.values(node).flat()) {
    if (typeof child?.type === "string") yield* walk(child, isInFunction || node.type.includes("Function"));
  }
}

function* featuresOf(node) {
  if (node.type === "StaticBlock") yield "javascript.classes.static.initialization_blocks";
  if (node.operator === "in" && node.left.type === "PrivateIdentifier") yield "javascript.classes.private_class_fields_in";
  if (node.regex?.flags.includes("d")) yield "javascript.builtins.RegExp.hasIndices";
  // A pattern may be put together from strings.
  const pattern = node.regex?.pattern ?? (node.type === "TemplateElement" ? node.value.raw : node.raw);
  if (/(?<!\\)\(\?<[=!]/.test(pattern ?? "")) yield "javascript.regular_expressions.lookbehind_assertion";
  // Safari before 16 loses the variables around a field whose value has parentheses: WebKit's bug 236843.
  if (node.type === "PropertyDefinition" && node.value && [...walk(node.value)].some(([each]) => each.type === "ParenthesizedExpression")) {
    yield "javascript.classes.public_class_fields";
  }
}

/** @param {import("./check.js").Check} check @param {Map<string, string>} scripts @param {Set<string>} entries those that a page loads by a tag of their own */
export function checkSyntax(check, scripts, entries) {
  const imports = new Map();
  const awaiting = new Map();
  const others = new Set(entries);
  for (const [file, source] of scripts) {
    const edition = file === IN_ES5 ? { ecmaVersion: 5 } : { ecmaVersion: EDITION, sourceType: "module" };
    imports.set(file, []);
    try {
      for (const [node, isInFunction] of walk(parse(source, { ...edition, locations: true, preserveParens: true }))) {
        const { line } = node.loc.start;
        for (const path of featuresOf(node)) check.use(file, line, path);
        if (!isInFunction && (node.type === "AwaitExpression" || node.await)) awaiting.set(file, line);
        if (typeof node.source?.value !== "string") continue;
        const imported = posix.join(posix.dirname(file), node.source.value);
        if (node.type === "ImportExpression") others.add(imported);
        else imports.get(file).push(imported);
      }
    } catch (error) {
      if (!error.loc) throw error;
      check.report(file, error.loc.line, `${error.message}: not in ECMAScript ${edition.ecmaVersion}`);
    }
  }
  // Safari lets the second of two importers go on before the await has ended: WebKit's bug 242740.
  for (const entry of others) {
    const reached = new Set(imports.get(entry));
    for (const file of reached) imports.get(file)?.forEach((each) => reached.add(each));
    if (!entries.has(entry) || [...imports.values()].flat().includes(entry)) reached.add(entry);
    for (const file of [...reached].filter((each) => awaiting.has(each))) {
      check.report(file, awaiting.get(file), `top-level await breaks in Safari, since ${entry} may load it beside the page's module`);
    }
  }
}
