// Saves and loads the corrections of the whole report, as one file.
/* global results, reviewOf, rowsOf, correctionOf, keyOf, isSameLine, toCsv, fromCsv */
/* exported save, load, isSaved, presentReader, signAll */

const readerInput = /** @type {HTMLInputElement} */ (document.querySelector('[name=reader]'));

const presentReader = () => readerInput.value.trim() || undefined;

/** Lines that were made before any name was given get the present one. */
function signAll() {
  results.forEach(({review}) => review && review.sign(presentReader() || ''));
}

/**
 * Loaded lines of recordings that are not in this report. They are saved again, so that nothing is lost.
 * @type {Row[]}
 */
let foreignRows = [];

const allAsCsv = () => toCsv([...foreignRows, ...results.flatMap(rowsOf)]);

let saved = allAsCsv();

const isSaved = () => allAsCsv() === saved;

function save() {
  const link = document.createElement('a');
  const records = new Set(results.map(({record}) => record));
  signAll();
  saved = allAsCsv();
  link.href = URL.createObjectURL(new Blob([saved], {type: 'text/csv'}));
  link.download = records.size === 1 && foreignRows.length === 0 ? `${[...records][0]}-corrections.csv` : 'corrections.csv';
  link.click();
  return 'Saved. Give the file to the command with --corrections.';
}

/**
 * A line with a fingerprint holds for those samples alone, and one with only a path for that path.
 * @param {Row} row
 */
function resultsOf(row) {
  const same = results.filter(result => (row.fingerprint ? result.fingerprint === row.fingerprint : result.record === row.record)
    && (!row.channel || row.channel === result.channel));
  const isOneFile = new Set(same.map(({path}) => path)).size === 1;
  return isOneFile && (row.fingerprint || !row.path) ? same : same.filter(({path}) => path === row.path);
}

/**
 * A file's corrections of one result. Throws at a line that is wrong, or contradicts another or a change on the page.
 * Only the lines that the report was made with give way, since their own file still has them.
 * @type {(lines: {line: number, row: Row}[], review: Review) => Correction[]}
 */
function checked(lines, review) {
  const known = new Map(review.corrections.filter(one => !review.drawn.includes(one))
    .map(one => [keyOf(one), {one, where: 'a correction on this page; undo that, or open the report anew'}]));
  return lines.map(({line, row}) => {
    try {
      const one = correctionOf(row, review.automatic, review.data);
      const other = known.get(keyOf(one));
      if (other && !isSameLine(one, other.one)) {
        throw new Error(`it contradicts ${other.where}`);
      }
      known.set(keyOf(one), {one, where: `line ${line}, which has the same beat and scope; keep one of them`});
      return one;
    } catch (error) {
      throw new Error(`line ${line}: ${/** @type {Error} */ (error).message}`);
    }
  });
}

/**
 * Adds a file's corrections to those that are there, or none if a line is wrong.
 * @param {string} text
 */
async function load(text) {
  const rows = fromCsv(text);
  const wasEmpty = allAsCsv() === toCsv([]);
  /** @type {Map<Result, typeof rows>} */
  const byResult = new Map();
  rows.forEach(line => resultsOf(line.row).forEach(result => byResult.set(result, [...byResult.get(result) || [], line])));
  const found = [];
  for (const [result, lines] of byResult) {
    const review = await reviewOf(result);
    found.push({review, corrections: checked(lines, review)});
  }
  let replaced = 0;
  for (const {review, corrections} of found) {
    const added = new Map(corrections.map(one => [keyOf(one), one]));
    replaced += review.corrections.filter(old => !isSameLine(old, added.get(keyOf(old)) || old)).length;
    review.remember();
    review.add(corrections);
  }
  const foreign = rows.map(({row}) => row).filter(row => resultsOf(row).length === 0);
  foreignRows = [...new Map([...foreignRows, ...foreign].map(row => [toCsv([row]), row])).values()];
  saved = wasEmpty ? allAsCsv() : saved;
  return `Lines loaded: ${rows.length - foreign.length}.`
    + (replaced === 0 ? '' : ` Lines that the report was made with, and that these replace: ${replaced}.`)
    + (foreign.length === 0 ? '' :
      ` Lines of other recordings, which will be saved again: ${foreign.length}. If one was moved, empty its path in the file.`);
}
