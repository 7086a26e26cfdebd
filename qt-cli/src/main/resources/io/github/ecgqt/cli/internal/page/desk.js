// The toolbar and the keys, and which result is on show.
/* global results, listeners, articleOf, reviewOf, inOrder, progress, returnTo, save, load, isSaved, presentReader, signAll */
/* global Editor, showHeadline, showTrend, listenToTrend */

/** A second click on Accept within this time belongs to the first. */
const DOUBLE_CLICK_MS = 400;

/** @param {string} selector */
const inToolbar = selector => /** @type {HTMLInputElement} */ (document.querySelector(`nav ${selector}`));

/** @typedef {{result: Result, article: HTMLElement, review: Review, editor?: Editor}} View */

/**
 * The views of the articles that stay on the page.
 * @type {Map<Result, View>}
 */
const views = new Map();

/** @type {View | undefined} */
let current;

/** Where the worklist was scrolled to when it was left. */
let listScrolled = 0;

/**
 * The acceptances since the last other change, which Undo goes back through.
 * @type {Result[]}
 */
let acceptances = [];

/** @param {string} text */
function say(text) {
  inToolbar('.message').textContent = text;
}

/** @type {(result: Result) => Promise<View>} */
async function viewOf(result) {
  const known = views.get(result);
  if (known) {
    return known;
  }
  const article = await articleOf(result);
  const review = await reviewOf(result, article);
  const panel = /** @type {HTMLElement | null} */ (article.querySelector('.review'));
  const view = {result, article, review, editor: panel ? new Editor(panel, review) : undefined};
  listenToTrend(article, place => {
    if (panel && view.editor) {
      view.editor.go(place);
      panel.focus({preventScroll: true});
      panel.scrollIntoView();
    }
  });
  if (!result.file) {
    views.set(result, view);
  }
  return view;
}

/**
 * The panel stays under the reader's hand, whatever happens to the text above it.
 * @param {View} view
 */
function draw({article, review, editor}) {
  const headline = /** @type {HTMLElement} */ (article.querySelector('.headline'));
  const height = headline.offsetHeight;
  if (editor) {
    editor.show();
  }
  showHeadline(article, review);
  showTrend(article, review);
  headline.style.setProperty('--kept', `${height}px`);
  window.scrollBy(0, headline.offsetHeight - height);
}

/** @returns {Correction} */
const acceptance = () => ({beat: -1, scope: 'accept', onset: NaN, end: NaN, from: 0, to: Infinity, reader: presentReader()});

function showToolbar() {
  const accepted = current && current.review.find(acceptance());
  inToolbar('[name=accept]').disabled = !current;
  inToolbar('[name=accept]').setAttribute('aria-pressed', String(Boolean(accepted)));
  inToolbar('.progress').textContent = progress();
  if ((inToolbar('.message').textContent || '').startsWith('Saved') && !isSaved()) {
    say('');
  }
}

const wanted = () => results.length === 1 ? results[0] : results.find(({anchor}) => `#${anchor}` === location.hash);

async function openWanted() {
  const result = wanted();
  const view = result && await viewOf(result);
  if (result !== wanted()) {
    return;
  }
  const left = current;
  if (left && left.result.file) {
    left.article.remove();
  }
  current = view;
  document.body.classList.toggle('opened', Boolean(view));
  document.querySelectorAll('article').forEach(article => article.classList.remove('open'));
  if (view) {
    if (view.result.file) {
      /** @type {Element} */ (document.querySelector('.results')).before(view.article);
    }
    view.article.classList.add('open');
    draw(view);
    window.scrollTo(0, 0);
  } else if (left) {
    returnTo(left.result, listScrolled);
  }
  showToolbar();
}

const openOrSay = () => openWanted().catch(error => say(`${error.message}.`));

/**
 * Goes along the worklist as it is sorted, and back to it after its end.
 * @param {number} step
 */
function turn(step) {
  const order = inOrder();
  const result = wanted();
  const next = order[result ? order.indexOf(result) + step : step > 0 ? 0 : order.length - 1];
  if (results.length > 1) {
    location.hash = next ? next.anchor : 'worklist';
  }
}

function accept() {
  if (current && current.result === wanted()) {
    const {result, review} = current;
    const earlier = acceptances;
    review.toggle(acceptance());
    if (review.find(acceptance())) {
      acceptances = [...earlier, result];
      turn(1);
    }
  }
}

/** Right after an acceptance, it goes back to that ECG. */
function undo() {
  const earlier = acceptances.slice(0, -1);
  const result = acceptances[earlier.length] || current?.result;
  if (result && result.review) {
    result.review.undo();
    acceptances = earlier;
    location.hash = results.length > 1 ? result.anchor : location.hash;
  }
}

/** @type {Record<string, () => void>} */
const commands = {
  back: () => turn(-1), on: () => turn(1), undo, save: () => say(save()), load: () => inToolbar('[name=file]').click(),
};
for (const [name, command] of Object.entries(commands)) {
  inToolbar(`[name=${name}]`).addEventListener('click', command);
}

let lastClick = -Infinity;
inToolbar('[name=accept]').addEventListener('click', event => {
  if (event.detail < 2 && event.timeStamp - lastClick > DOUBLE_CLICK_MS) {
    accept();
  }
  lastClick = event.timeStamp;
});

inToolbar('[name=file]').addEventListener('change', () => {
  const [file] = Array.from(inToolbar('[name=file]').files || []);
  file.text().then(load).catch(error => `${file.name}: ${error.message}. Nothing was loaded.`).then(outcome => {
    say(outcome);
    inToolbar('[name=file]').value = '';
  });
});
inToolbar('[name=reader]').addEventListener('input', showToolbar);
inToolbar('[name=reader]').addEventListener('change', () => presentReader() && signAll());

const TAKES_KEYS = 'select, [name=reader]';

document.addEventListener('keydown', event => {
  if (event.altKey || /** @type {Element} */ (event.target).matches(TAKES_KEYS)) {
    return;
  }
  const withControl = event.ctrlKey || event.metaKey;
  /** @type {Partial<Record<string, () => void>>} */
  const keys = withControl ? {z: undo} : {a: () => event.repeat || accept(), u: undo, ',': commands.back, '.': commands.on};
  const command = keys[event.key.toLowerCase()];
  if (command) {
    command();
  }
  if (command || (!withControl && current && current.editor && current.editor.press(event))) {
    event.preventDefault();
  }
});

// A press on the drawing keeps the focus where it is, and keys would go on to the reader's name or a list.
document.addEventListener('pointerdown', event => {
  const focused = /** @type {HTMLElement} */ (document.activeElement);
  if (focused.matches(TAKES_KEYS) && !focused.contains(/** @type {Node} */ (event.target))) {
    focused.blur();
  }
});

window.addEventListener('scroll', () => {
  listScrolled = current || wanted() ? listScrolled : window.scrollY;
});

/** @type {WeakMap<Result, Correction[]>} */
const lastSeen = new WeakMap();

listeners.push(async result => {
  const {corrections, drawn} = /** @type {Review} */ (result.review);
  acceptances = corrections === (lastSeen.get(result) || drawn) ? acceptances : [];
  lastSeen.set(result, corrections);
  // An article on the page can be printed without being opened.
  const view = current && current.result === result ? current : !result.file && await viewOf(result);
  if (view) {
    draw(view);
  }
  showToolbar();
});

window.addEventListener('hashchange', openOrSay);
window.addEventListener('beforeunload', event => {
  if (!isSaved()) {
    event.preventDefault();
    event.returnValue = 'unsaved';
  }
});

inToolbar('.list').hidden = results.length < 2;
/** @type {HTMLElement} */ (document.querySelector('nav')).hidden = false;
document.body.classList.add('scripted');
openOrSay();
