// Evaluates an export's expressions over one record. Mirrors expressions.py and fields.py.

import { Fraction } from "./fraction.js";
import { SLASH } from "./kinds.js";
import { Gap, gapsIn, isGap, merge } from "./operations.js";
import { format, meansNone } from "./typed.js";

/** One record's stored values. It remembers what each expression, named by its index, came to. */
export class Values {
  #known;
  #literal;

  /** @param {import("./judge.js").Outline} outline @param {Record<string, unknown>} stored */
  constructor(outline, stored, isLiteral = false) {
    const { exported, kinds, operations } = outline;
    Object.assign(this, { outline, nodes: exported.nodes, words: exported.words, kinds, operations, stored, isLiteral });
    this.#known = new Array(exported.nodes.length);
  }

  /** The same record, with every field read whether or not it is asked. @returns {Values} */
  get literal() {
    return this.isLiteral ? this : (this.#literal ??= new Values(this.outline, this.stored, true));
  }

  /** @param {number} index */
  of(index) {
    return (this.#known[index] ??= this.#compute(this.nodes[index]));
  }

  /** What an expression came to, without its unit. @param {number} index @returns {string} */
  inWords(index) {
    const [node, value] = [this.nodes[index], this.of(index)];
    if ("literal" in node) return this.literal.inWords(node.literal);
    if (!node.kind || gapsIn(value).length) return this.#worded(value);
    const several = node.repeat || "table" in node;
    return (several ? value : [value]).map((each) => this.kinds.show(node.kind, each)).join(this.words.semicolon);
  }

  /** A statement for this machine, with a dash for what is unknown. */
  filled({ text, parts = {} }) {
    const worded = Object.entries(parts).map(([name, index]) => [name, this.inWords(index)]);
    return worded.length ? format(text, Object.fromEntries(worded)) : text;
  }

  /** For this machine if enough is known of it, else for any. */
  best(statement) {
    const unknown = gapsIn(Object.values(statement.parts ?? {}).map((index) => this.of(index)));
    return unknown.length ? statement.general : this.filled(statement);
  }

  #worded(value) {
    const { comma, semicolon, yes, no } = this.words;
    if (value instanceof Fraction) return value.plain();
    if (isGap(value)) return value.absent ? "/" : "—";
    if (Array.isArray(value)) {
      return value.map((each) => this.#worded(each)).join(value.some(Array.isArray) ? semicolon : comma);
    }
    if (typeof value === "boolean") return value ? yes : no;
    return typeof value === "string" ? value : [...value].sort().join(comma);
  }

  #compute(node) {
    if (node.op) return this.#apply(node);
    if (node.kind) return this.#field(node);
    if ("term" in node) return this.of(node.term);
    if ("literal" in node) return this.literal.of(node.literal);
    if (node.circumstance) return this.stored[node.circumstance] === true;
    if (node.number) return Fraction.parse(node.number);
    return node.set ? new Set(node.set) : node.is;
  }

  #apply({ op, of, depth }) {
    const { compute, shape, seesGaps } = this.operations[op];
    if (op === "holds") return compute(...of.map((index) => () => this.of(index)));
    const operands = of.map((index) => this.of(index));
    if (shape === "reduce") {
      const reduce = (items, levels) => {
        if (levels && Array.isArray(items)) return items.map((each) => reduce(each, levels - 1));
        const gaps = seesGaps && !isGap(items) ? [] : gapsIn(items);
        return gaps.length ? merge(gaps) : compute(Array.isArray(items) ? items : [items]);
      };
      return reduce(operands[0], depth);
    }
    const apply = (each) => (!seesGaps && each.some(isGap) ? merge(gapsIn(each)) : compute(...each));
    const elementwise = (each) => {
      const lists = each.filter(Array.isArray);
      if (!lists.length) return apply(each);
      if (lists.some((list) => list.length !== lists[0].length)) return new Gap({ impossible: this.words.uneven });
      return lists[0].map((_, i) => elementwise(each.map((x) => (Array.isArray(x) ? x[i] : x))));
    };
    return shape === "whole" || depth === 0 ? apply(operands) : elementwise(operands);
  }

  #field(field) {
    const applies = this.isLiteral || this.of(field.applies);
    if (isGap(applies)) return applies;
    if (!applies) return new Gap({ missing: [field.path], absent: true });
    const read = (path) => this.#checked(field, this.kinds.parse(field.kind, this.stored[path]), path);
    if (field.repeat) {
      const { path, count, label } = field.repeat;
      const found = this.stored[path];
      if (!found) return Array.from({ length: count }, (_, i) => read(`${path}.${i}.${field.key}`));
      const problem = format(this.words.too_many, { wanted: count, found });
      return new Gap({ impossible: format(this.words.rows, { rows: format(label, { n: `1～${found}` }), problem }) });
    }
    if (!("table" in field)) return read(field.path);
    const [rows, { path }] = [this.of(field.table), this.nodes[field.table]];
    return isGap(rows) ? merge([rows]) : rows.map((row) => this.#checked(field, row[field.key] ?? null, path));
  }

  #checked({ kind, label, optional }, value, path) {
    const saysNone = value === SLASH || (kind.name === "text" && value && meansNone(value)) || (kind.positive && value?.n === 0n);
    if (saysNone && (this.isLiteral || this.of(optional) === true)) return new Gap({ missing: [path], absent: true });
    if (value === null || value === SLASH) return new Gap({ missing: [path] });
    const problem = this.kinds.impossible(kind, value);
    if (problem) return new Gap({ impossible: label + this.words.space + problem });
    if (!kind.element) return value;
    const length = Math.max(value.length, kind.count ?? 0);
    return Array.from({ length }, (_, i) => value[i] ?? new Gap({ missing: [path] }));
  }
}
