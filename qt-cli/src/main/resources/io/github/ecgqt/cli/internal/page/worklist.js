// The worklist: its order, and what it shows of the reader's work.
/* global results, listeners, fixed, reasonsOf, replaceText */
/* exported inOrder, progress, returnTo */

const worklistRows = new Map(Array.from(document.querySelectorAll('.worklist tbody tr'), row =>
  [/** @type {HTMLAnchorElement} */ (row.querySelector('a')).hash.slice(1), /** @type {HTMLTableRowElement} */ (row)]));
const headings = Array.from(document.querySelectorAll('.worklist th'));
const collator = new Intl.Collator('en', {numeric: true});
const RATE_COLUMN = 3;

/** The results in the order that the list shows. */
function inOrder() {
  /** @param {Result} result */
  const place = result => (worklistRows.get(result.anchor) || {rowIndex: 0}).rowIndex;
  return results.map(result => ({result, at: place(result)})).sort((a, b) => a.at - b.at).map(({result}) => result);
}

/**
 * Empty for a result that nobody has read.
 * @param {Result} result
 */
function stateOf({review, lines}) {
  const scopes = (review ? review.corrections : lines).map(({scope}) => scope);
  return scopes.some(scope => scope !== 'accept') ? 'corrected' : scopes.length > 0 ? 'accepted' : '';
}

function progress() {
  const read = results.filter(stateOf).length;
  return `${read} read, ${results.length - read} to go`;
}

/** @param {Result} result */
function showRow(result) {
  const row = worklistRows.get(result.anchor);
  if (row) {
    row.cells[row.cells.length - 1].textContent = stateOf(result);
    row.classList.toggle('read', stateOf(result) !== '');
    if (result.review) {
      showNumbers(row, result.review);
    }
  }
}

/** @type {(row: HTMLTableRowElement, review: Review) => void} */
function showNumbers(row, review) {
  const {summary, automaticSummary, data} = review;
  const edited = review.isEdited();
  const unknown = review.whyUnknown();
  const texts = [60000 / summary.rr, summary.qt, summary.qtcf, summary.doubt].map(value => unknown ? '-' : fixed(value, 0));
  texts.push(unknown ? 'only the command can tell the new QT' : reasonsOf(summary, data));
  texts.forEach((text, i) => replaceText(row.cells[RATE_COLUMN + i], edited && text));
  row.classList.toggle('changed', fixed(summary.qtcf, 0) !== fixed(automaticSummary.qtcf, 0));
}

/**
 * Shows the list where it was left, or else at a result's row, and gives that the focus.
 * @type {(result: Result, scrolled: number) => void}
 */
function returnTo(result, scrolled) {
  const link = worklistRows.get(result.anchor)?.querySelector('a');
  window.scrollTo(0, scrolled);
  if (link) {
    link.focus({preventScroll: true});
    link.scrollIntoView({block: 'nearest'});
  }
}

results.forEach(showRow);
listeners.push(showRow);

headings.forEach((heading, column) => {
  const button = document.createElement('button');
  button.textContent = heading.textContent;
  heading.setAttribute('data-name', heading.textContent || '');
  heading.replaceChildren(button);
  button.addEventListener('click', () => {
    const body = /** @type {HTMLTableSectionElement} */ (document.querySelector('.worklist tbody'));
    const sign = heading.getAttribute('aria-sort') === 'ascending' ? -1 : 1;
    headings.forEach(other => other.removeAttribute('aria-sort'));
    heading.setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
    /** @param {HTMLTableRowElement} row */
    const text = row => row.cells[column].textContent || '';
    body.append(...Array.from(body.rows).sort((a, b) => sign * collator.compare(text(a), text(b))));
  });
});
