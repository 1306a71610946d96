/** Run by scripts/check_floor.py, in the folder to check, with the floor as JSON. Prints each breach. */

import { readdirSync, readFileSync } from "node:fs";
import { checkApis } from "./apis.js";
import { checkStyles } from "./styles.js";
import { lacking } from "./support.js";
import { checkSyntax } from "./syntax.js";

/** On a line, or alone on the one before it: the floor does without this, and the comment says how. */
const EXCUSE = /(\/\/|\/\*|\{#) Above the floor: \w/;

const paths = (/** @type {string} */ folder) =>
  readdirSync(folder, { withFileTypes: true }).flatMap((each) => (each.isDirectory() ? paths(`${folder}/${each.name}`) : `${folder}/${each.name}`));

const files = [...paths("static"), ...paths("templates")].sort();
const read = (/** @type {string} */ suffix) => new Map(files.filter((file) => file.endsWith(suffix)).map((file) => [file, readFileSync(file, "utf8")]));
const [scripts, sheets, templates] = [".js", ".css", ".html"].map(read);
const lack = lacking(JSON.parse(process.argv[2]));
const breaches = new Set();

/** @typedef {typeof check} Check */
const check = {
  /** @param {string} file @param {number} line @param {string} sentence */
  report: (file, line, sentence) => breaches.add(`${file}:${line}: ${sentence}`),

  /** Notes the use of a feature, which is one of `candidates`. @param {string} file @param {number} line @param {...string} candidates */
  use(file, line, ...candidates) {
    if (!candidates.every(lack)) return;
    const lines = (scripts.get(file) ?? sheets.get(file) ?? templates.get(file)).split("\n");
    const isExcused = EXCUSE.test(lines[line - 1]) || lines[line - 2]?.trim().search(EXCUSE) === 0;
    if (!isExcused) check.report(file, line, lack(candidates[0]));
  },
};

/** Scripts that a page loads by a tag, and not as its one `{% module %}`. */
const entries = new Set();
for (const [file, source] of templates) {
  for (const [, script] of source.matchAll(/<script src="\{% static '([^']+)'/g)) entries.add(`static/${script}`);
  const markup = source.replace(/\{%.*?%\}|\{\{.*?\}\}|\{#.*?#\}/g, " ").replace(/="[^"\n]*"/g, "");
  for (const { 1: tag, 2: attributes, index } of markup.matchAll(/<([a-z]+)\b([^<>]*)/g)) {
    const line = markup.slice(0, index).split("\n").length;
    check.use(file, line, `html.elements.${tag}`);
    for (const name of attributes.match(/[a-z-]+/g) ?? []) {
      check.use(file, line, `html.global_attributes.${name}`);
      check.use(file, line, `html.elements.${tag}.${name}`);
    }
  }
}
checkSyntax(check, scripts, entries);
checkApis(check, scripts);
checkStyles(check, sheets);

for (const breach of [...breaches].sort(new Intl.Collator("en", { numeric: true }).compare)) console.log(breach);
process.exitCode = breaches.size ? 1 : 0;
