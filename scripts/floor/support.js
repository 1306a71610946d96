/** What the floor's browsers have, according to MDN's browser-compat-data. */

import { createRequire } from "node:module";
import { ACCEPTED } from "./accepted.js";

export const data = createRequire(import.meta.url)("@mdn/browser-compat-data");

const BROWSERS = { chrome: ["chrome", "chrome_android"], safari: ["safari", "safari_ios"] };

/** @param {string} path such as "api.Element.inert" */
export const feature = (path) => path.split(".").reduce((found, name) => (Object.hasOwn(found ?? {}, name) ? found[name] : undefined), data)?.__compat;

const number = (/** @type {string} */ version) => Number.parseFloat(version.replace("≤", ""));

/** @param {Record<string, number>} floor @returns {(path: string) => string} the browsers that lack a feature, in words, or "" */
export function lacking(floor) {
  return (path) => {
    const support = feature(path)?.support;
    if (!support || ACCEPTED.some((each) => `${path}.`.startsWith(`${each}.`))) return "";
    const lacks = Object.entries(floor).flatMap(([name, version]) => {
      const browsers = BROWSERS[name].map((browser) => [support[browser] ?? []].flat().filter(isWhole));
      if (browsers.every((spans) => spans.some((span) => covers(span, version)))) return [];
      const since = browsers.map((spans) => spans.find((span) => !span.version_removed)?.version_added);
      return since.every(Boolean) ? `${name} ${Math.max(...since.map(number))}` : `a ${name} that has it`;
    });
    return lacks.length ? `${path} needs ${lacks.join(" and ")}` : "";
  };
}

const isWhole = (span) => /\d/.test(span.version_added) && !(span.partial_implementation || span.prefix || span.alternative_name || span.flags);

const covers = (span, version) => number(span.version_added) <= version && !(span.version_removed && number(span.version_removed) <= version);
