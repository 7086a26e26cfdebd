// Sorts the worklist by the column whose heading is pressed.

const worklistBody = /** @type {HTMLTableSectionElement} */ (document.querySelector('.worklist tbody'));
const headings = Array.from(document.querySelectorAll('.worklist th'));
const collator = new Intl.Collator('en', {numeric: true});

headings.forEach((heading, column) => {
  const button = document.createElement('button');
  button.textContent = heading.textContent;
  heading.replaceChildren(button);
  button.addEventListener('click', () => {
    const sign = heading.getAttribute('aria-sort') === 'ascending' ? -1 : 1;
    headings.forEach(other => other.removeAttribute('aria-sort'));
    heading.setAttribute('aria-sort', sign > 0 ? 'ascending' : 'descending');
    /** @param {HTMLTableRowElement} row */
    const text = row => row.cells[column].textContent || '';
    worklistBody.append(...Array.from(worklistBody.rows).sort((a, b) => sign * collator.compare(text(a), text(b))));
  });
});
