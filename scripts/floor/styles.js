/** Properties, values, units, selectors and at-rules that the floor lacks. */

import { parse, walk } from "css-tree";
import { data } from "./support.js";

const UNITS = [
  [/^dv(h|w|min|max)$/, "viewport_percentage_units_dynamic"],
  [/^sv(h|w|min|max)$/, "viewport_percentage_units_small"],
  [/^lv(h|w|min|max)$/, "viewport_percentage_units_large"],
  [/^cq/, "container_query_length_units"],
];
const FAMILIES = ["", ...Object.keys(data.css.types).map((name) => `${name}.`)];

/** @param {any} node @param {{declaration: any, rule: any}} within */
function featuresOf(node, { declaration, rule }) {
  switch (node.type) {
    case "Declaration":
      return [`css.properties.${node.property}`];
    case "Identifier":
      return declaration ? [`css.properties.${declaration.property}.${node.name}`] : [];
    case "Function":
      return FAMILIES.map((family) => `css.types.${family}${node.name}`);
    case "Dimension":
      return [`css.types.length.${UNITS.find(([pattern]) => pattern.test(node.unit))?.[1] ?? node.unit}`];
    case "PseudoClassSelector":
    case "PseudoElementSelector":
      return [`css.selectors.${node.name}`];
    case "Atrule":
      return [`css.at-rules.${node.name}`];
    case "Feature":
      return [`css.at-rules.media.${node.name}`];
    case "FeatureRange":
      return ["css.at-rules.media.range_syntax"];
    case "Rule":
      return rule ? ["css.selectors.nesting"] : [];
    default:
      return [];
  }
}

/** @param {import("./check.js").Check} check @param {Map<string, string>} sheets */
export function checkStyles(check, sheets) {
  for (const [file, source] of sheets) {
    const onParseError = (error) => check.report(file, error.line, `${error.message}: unreadable, or a nested rule`);
    walk(parse(source, { positions: true, parseCustomProperty: true, onParseError }), function (node) {
      if (node.type === "Atrule" && node.name === "supports") return walk.skip;
      for (const path of featuresOf(node, this)) check.use(file, node.loc.start.line, path);
    });
  }
}
