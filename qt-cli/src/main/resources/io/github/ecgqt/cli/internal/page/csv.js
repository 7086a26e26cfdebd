// The corrections file as text.
/* exported toCsv, fromCsv */

const NEEDED_COLUMNS = ['record', 'r_peak', 'qrs_onset', 't_end', 'scope'];

/**
 * An apostrophe keeps a spreadsheet from running a name as a formula.
 * @param {string} text
 */
function toCell(text) {
  const safe = /^\s*[-=+@]/.test(text) ? `'${text}` : text;
  return /[,;"\t\r\n]/.test(safe) ? `"${safe.replace(/"/g, '""')}"` : safe;
}

/** @param {Row[]} rows */
function toCsv(rows) {
  const columns = [...new Set([...NEEDED_COLUMNS, 'reader', 'channel', 'path', 'fingerprint', 'from', 'to',
    ...rows.flatMap(Object.keys)])];
  return [columns, ...rows.map(row => columns.map(name => row[name] || ''))]
    .map(cells => `${cells.map(toCell).join(',')}\n`).join('');
}

/**
 * Returns each row with its line. A spreadsheet may have changed the separator.
 * @param {string} text
 * @returns {{line: number, row: Row}[]}
 */
function fromCsv(text) {
  const [separator] = text.match(/[,;\t]/) || [','];
  const cell = new RegExp(`(?:"((?:[^"]|"")*)"|([^${separator}\\r\\n]*))(${separator}|\\r\\n?|\\n|$)`, 'g');
  const lines = [{line: 1, cells: /** @type {string[]} */ ([])}];
  let line = 1;
  for (const [whole, quoted, plain, ending] of text.matchAll(cell)) {
    const value = quoted === undefined ? plain.trim() : quoted.replace(/""/g, '"');
    lines[lines.length - 1].cells.push(value.replace(/^'(?=\s*[-=+@])/, ''));
    line += whole.split('\n').length - 1;
    if (ending !== separator) {
      lines.push({line, cells: []});
    }
  }
  const columns = lines[0].cells.map(name => name.toLowerCase());
  if (!NEEDED_COLUMNS.every(name => columns.includes(name))) {
    throw new Error(`line 1: the header must have ${NEEDED_COLUMNS}`);
  }
  return lines.slice(1).filter(({cells}) => cells.some(Boolean))
    .map(({line: at, cells}) => ({line: at, row: Object.fromEntries(columns.map((name, i) => [name, cells[i] || '']))}));
}
