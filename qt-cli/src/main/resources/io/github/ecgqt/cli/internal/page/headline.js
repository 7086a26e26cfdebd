// Keeps an article's numbers in step with the reader, and marks those that cannot follow.
/* global qtMs, fixed, inMs, nearestBeat, notesOf, categoryOf */
/* exported showHeadline, replaceText */

/**
 * Shows a text in place of the first one that the command wrote into an element, or that again.
 * @type {(element: Element | null, text: string | false) => void}
 */
function replaceText(element, text) {
  if (element) {
    const node = element.firstChild || element.appendChild(document.createTextNode(''));
    element.setAttribute('data-drawn', element.getAttribute('data-drawn') ?? node.textContent ?? '');
    node.textContent = text === false ? element.getAttribute('data-drawn') : text;
  }
}

/** @type {(article: Element, review: Review) => void} */
function showHeadline(article, review) {
  const edited = review.isEdited();
  const unknown = review.whyUnknown();
  const {summary, data} = review;
  /** @type {(selector: string, text: string) => void} */
  const show = (selector, text) => replaceText(article.querySelector(selector), edited && text);
  for (const [name, [value, remark]] of Object.entries(tilesOf(review))) {
    show(`.tile.${name} b`, unknown ? '-' : fixed(value, 0));
    show(`.tile.${name} b + span`, unknown && !name.startsWith('qt') ? '' : remark);
  }
  show('.category span', unknown
    ? `The page cannot know the new QT, as ${unknown}. Save the corrections, and give them to the command.`
    : `${categoryOf(summary, data)} ${data.category.source}`);
  show('.counts', unknown ? '' : `${summary.all.length} beats: ${summary.beats.length} counted after the corrections.`
    + (Math.abs(summary.tangentQt - summary.qt) > 0 ? ` By the tangent, QT is ${inMs(summary.tangentQt)}.` : ''));
  showNotes(/** @type {Element} */ (article.querySelector('.notes.now')),
    edited && !unknown ? notesOf(summary, data).filter(({key}) => key !== 'corrected') : []);
  showReaders(article, review);
  article.classList.toggle('edited', edited);
  article.classList.toggle('unknown', Boolean(unknown));
  article.classList.toggle('measured', summary.beats.length > 0);
  article.querySelectorAll('.automatic h2, .unknown .notes.drawn p').forEach(heading => {
    const label = heading.querySelector('.stale') || heading.appendChild(document.createElement('span'));
    label.className = 'stale';
    label.textContent = !edited ? '' : review.drawn.some(({beat}) => beat >= 0) ? 'before these changes' : 'automatic';
  });
  article.querySelectorAll('.bracket:not(.automatic *)').forEach(bracket => {
    const beat = review.beats[nearestBeat(review.beats, Number(bracket.getAttribute('data-r')), data)];
    bracket.classList.toggle('guessed', !beat.byHand);
    drawBracket(/** @type {SVGGElement} */ (bracket), beat, data);
  });
}

/**
 * Each tile's value and remark.
 * @type {(review: Review) => Record<string, [number, string]>}
 */
function tilesOf({summary, automaticSummary}) {
  /** @type {(name: 'qt' | 'qtcf' | 'qtcb' | 'pr') => [number, string]} */
  const compared = name => [summary[name], `automatic ${fixed(automaticSummary[name], 0)}`];
  return {
    rate: [60000 / summary.rr, `RR ${inMs(summary.rr)}`], qrs: [summary.qrs, `JT ${inMs(summary.jt)}`],
    qt: compared('qt'), qtcf: compared('qtcf'), qtcb: compared('qtcb'), pr: compared('pr'),
  };
}

/** @type {(parent: Element, notes: Note[]) => void} */
function showNotes(parent, notes) {
  parent.replaceChildren(...notes.map(({text}) =>
    Object.assign(document.createElement('p'), {className: 'note', textContent: text})));
}

/** @type {(article: Element, review: Review) => void} */
function showReaders(article, {corrections}) {
  const said = [true, false].map(corrects => {
    const lines = corrections.filter(({scope}) => (scope !== 'accept') === corrects);
    const names = [...new Set(lines.map(({reader}) => reader || 'an unnamed reader'))];
    return lines.length === 0 ? '' : `${corrects ? 'Corrected' : 'Accepted'} by ${names.join(', ')}.`;
  });
  article.querySelectorAll('.readers').forEach(element => {
    element.textContent = said.join(' ').trim();
  });
}

/** @type {(bracket: SVGGElement, beat: Beat, data: ReviewData) => void} */
function drawBracket(bracket, beat, data) {
  const foot = /** @type {SVGSVGElement} */ (bracket.ownerSVGElement).viewBox.baseVal.height - 4;
  const [onset, end] = [beat.onset, beat.end]
    .map(sample => (sample - Number(bracket.dataset.start)) * Number(bracket.dataset.scale));
  const {label, tier} = data.statuses[beat.status];
  const line = /** @type {Element} */ (bracket.querySelector('.mark'));
  line.setAttribute('d', Number.isNaN(onset + end) ? '' : `M${onset},5V${foot}H${end}V5`);
  bracket.querySelectorAll('.mark, .value').forEach(part => part.classList.toggle('out', tier > 0));
  replaceText(bracket.querySelector('.value'), tier > 0 ? label : fixed(qtMs(beat, data), 0));
}
