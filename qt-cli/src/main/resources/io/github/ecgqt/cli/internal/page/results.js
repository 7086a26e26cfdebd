// The report's results, each of which is on the page or in a file that is loaded when it is needed.
/* global Review, rowOf */
/* exported results, articleOf, reviewOf, rowsOf, listeners */

/**
 * @typedef {object} Result
 * @property {string} anchor the id of its article
 * @property {string} file the script that holds that article; empty if the page does
 * @property {string} record
 * @property {string} path
 * @property {string} fingerprint
 * @property {string} channel empty if several leads were combined
 * @property {boolean} isOnlyLead whether that channel is all that the recording has
 * @property {Row[]} lines those that the command was given
 * @property {Review} [review] once it has been needed
 */

/** @type {(parent: Element | Document, selector: string) => any} */
const dataIn = (parent, selector) => JSON.parse(/** @type {Element} */ (parent.querySelector(selector)).textContent || '');

/** @type {Result[]} */
const results = dataIn(document, '.results script');

/**
 * Each is told of a result that has changed.
 * @type {((result: Result) => void)[]}
 */
const listeners = [];

/** The scripts call one global function, so they load in turn. */
let loading = Promise.resolve();

/** @type {(result: Result) => Promise<HTMLElement>} */
function articleOf(result) {
  if (!result.file) {
    return Promise.resolve(/** @type {HTMLElement} */ (document.getElementById(result.anchor)));
  }
  const article = loading.then(() => loadArticle(result));
  loading = article.then(() => undefined, () => undefined);
  return article;
}

/** @type {(result: Result) => Promise<HTMLElement>} */
function loadArticle(result) {
  return new Promise((resolve, reject) => {
    const script = document.createElement('script');
    /** @type {(fingerprint: string, html: string) => void} */
    const ecgqtArticle = (fingerprint, html) => {
      if (fingerprint === result.fingerprint) {
        const article = new DOMParser().parseFromString(html, 'text/html').body.firstElementChild;
        resolve(document.adoptNode(/** @type {HTMLElement} */ (article)));
      }
    };
    Object.assign(window, {ecgqtArticle});
    script.onload = script.onerror = () => {
      script.remove();
      reject(new Error(`${decodeURIComponent(result.file)} is missing or holds another ECG; keep its folder beside the report`));
    };
    script.src = result.file;
    document.head.append(script);
  });
}

/**
 * @param {Result} result
 * @param {HTMLElement} [article] if it is at hand
 * @returns {Promise<Review>}
 */
function reviewOf(result, article) {
  return result.review ? Promise.resolve(result.review) : Promise.resolve(article || articleOf(result)).then(found => {
    const onChange = () => listeners.forEach(tell => tell(result));
    result.review = result.review || new Review(dataIn(found, 'script'), result.lines, onChange);
    return result.review;
  });
}

/**
 * Its lines for the file.
 * @type {(result: Result) => Row[]}
 */
function rowsOf({record, path, fingerprint, channel, isOnlyLead, lines, review}) {
  const rows = review ? review.corrections.map(one => rowOf(one, review.automatic)) : lines;
  return rows.map(row => ({...row, record, channel: isOnlyLead ? '' : channel, path, fingerprint}));
}
