/**
 * Pastes a Word table as exact cells. Word's plain text breaks a row at each paragraph in a cell,
 * and loses merged cells and the ticks that are letters in a symbol font. Its HTML keeps them.
 */

/** @type {Record<string, Record<string, string>>} */
const SYMBOLS = {
  "wingdings 2": { R: "☑", Q: "☑", S: "☑", T: "☑", "¢": "☑", P: "√", "£": "□", "*": "□" },
  wingdings: { þ: "☑", ý: "☑", x: "☑", n: "☑", ü: "√", "¨": "□", o: "□", p: "□", q: "□" },
};
const WIDEST = 100;

/** @param {Node} node @param {string} font @returns {string} */
function textOf(node, font) {
  if (node instanceof Text) {
    const text = node.data.replace(/[\t\r\n]+/g, " ");
    if (!Object.keys(SYMBOLS).includes(font)) return text;
    const plain = text.replace(/[\uf020-\uf0ff]/g, (c) => String.fromCharCode(c.charCodeAt(0) & 255));
    return plain.replace(/[!-ÿ]/g, (c) => (c.trim() ? (SYMBOLS[font][c] ?? "\ufffd") : c));
  }
  if (!(node instanceof Element)) return "";
  if (node.matches("br")) return "\n";
  if (node.matches("input[type=checkbox]")) return node.hasAttribute("checked") ? "☑" : "□";
  if (node.matches("img, s, strike")) return "\ufffd"; // So that the cell is not understood.
  if (node.matches("del")) return "";
  const named = /(?:^|;)\s*font-family:\s*["']?([^;"',]+)/i.exec(node.getAttribute("data-style") ?? "");
  const own = (named?.[1] ?? node.getAttribute("face") ?? font).trim().toLowerCase();
  const text = [...node.childNodes].map((child) => textOf(child, own)).join("");
  return node.matches("p, div") ? `${text}\n` : text;
}

/** A cell merged downwards is repeated in each row. @param {HTMLTableElement} table */
function rowsOf(table) {
  /** @type {string[][]} */
  const rows = [...table.rows].map(() => []);
  [...table.rows].forEach((row, top) => {
    let left = 0;
    for (const cell of row.cells) {
      while (rows[top][left] !== undefined) left += 1;
      const text = textOf(cell, "").replace(/\s*\n\s*/g, "\n").trim();
      const width = Math.min(cell.colSpan, WIDEST);
      for (const covered of rows.slice(top, top + (cell.rowSpan || 1))) {
        for (let i = 0; i < width; i += 1) covered[left + i] = i ? "" : text;
      }
      left += width;
    }
  });
  return rows;
}

/** @param {string} text */
const quoted = (text = "") => (/["\n\t]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

/** @param {ClipboardEvent} event */
function paste(event) {
  const html = event.clipboardData?.getData("text/html") ?? "";
  // A spreadsheet's plain text is exact already.
  if (!/office:word|Word\.Document|MsoNormal/i.test(html)) return;
  // The page's security policy would object to styles, even in a document that is never shown.
  const bare = html.replace(/<style[^]*?<\/style>/gi, "").replace(/\sstyle=/gi, " data-style=");
  const tables = [...new DOMParser().parseFromString(bare, "text/html").querySelectorAll("table")];
  if (!tables.length) return;
  event.preventDefault();
  const lines = tables.flatMap(rowsOf).map((row) => Array.from(row, quoted).join("\t"));
  const box = /** @type {HTMLTextAreaElement} */ (event.currentTarget);
  box.setRangeText(`${lines.join("\n")}\n`, box.selectionStart, box.selectionEnd, "end");
}

document.querySelector("textarea[data-cells]")?.addEventListener("paste", paste);
