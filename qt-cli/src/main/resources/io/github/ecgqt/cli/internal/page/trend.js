// The trend of QTc and its longest window: they follow the reader, and lead to the panel.
/* global inMs, isConfident, replaceText */
/* exported showTrend, listenToTrend */

/** @type {(article: Element, review: Review) => void} */
function showTrend(article, review) {
  const {windows, places} = review.data;
  const edited = review.isEdited();
  const qtcs = edited ? windows.map((_, i) => review.whyUnknown() ? NaN : review.summaryOf(i).qtcf) : [];
  const svg = /** @type {SVGSVGElement | null} */ (article.querySelector('svg.trend'));
  if (svg) {
    svg.querySelectorAll('.target').forEach(target => {
      const place = Number(target.getAttribute('data-place'));
      const {window} = places[place];
      replaceText(target.querySelector('title'), edited && `${windows[window].label}, QTcF ${inMs(qtcs[window])}`);
      target.classList.toggle('chosen', place === review.place);
    });
    drawDots(svg, windows, qtcs);
  }
  const line = article.querySelector('.longest');
  if (line) {
    showLongest(line, review, qtcs);
  }
}

/**
 * Without values, it goes back to what the command drew. The axis keeps its rules, and widens its step to fit.
 * @type {(svg: SVGSVGElement, windows: TrendWindow[], qtcs: number[]) => void}
 */
function drawDots(svg, windows, qtcs) {
  const [firstSeconds, lastSeconds, left, right] = (svg.dataset.across || '').split(' ').map(Number);
  const [drawnLeast, drawnMost, bottom, top] = (svg.dataset.up || '').split(' ').map(Number);
  const ticks = svg.querySelectorAll('.tick.end');
  const known = qtcs.filter(Number.isFinite);
  const drawnStep = (drawnMost - drawnLeast) / (ticks.length - 1);
  const least = drawnLeast + drawnStep * Math.floor((Math.min(drawnLeast, ...known) - drawnLeast) / drawnStep);
  const step = drawnStep * Math.ceil((Math.max(drawnMost, ...known) - least) / (drawnMost - drawnLeast));
  ticks.forEach((tick, i) => replaceText(tick, String(least + i * step)));
  const dots = /** @type {Element} */ (svg.querySelector('.dots, .cloud'));
  dots.setAttribute('data-drawn', dots.getAttribute('data-drawn') ?? dots.getAttribute('d') ?? '');
  dots.setAttribute('d', qtcs.length === 0 ? dots.getAttribute('data-drawn') || '' : qtcs.map((qtc, i) => {
    const x = left + (right - left) * (windows[i].middleSeconds - firstSeconds) / (lastSeconds - firstSeconds);
    return Number.isNaN(qtc) ? '' : `M${x},${bottom + (top - bottom) * (qtc - least) / (step * (ticks.length - 1))}h0`;
  }).join(''));
}

/**
 * Of the windows with a confident QT, or else of all.
 * @type {(line: Element, review: Review, qtcs: number[]) => void}
 */
function showLongest(line, review, qtcs) {
  const {data} = review;
  const measured = [...qtcs.keys()].filter(i => qtcs[i] > 0).sort((a, b) => qtcs[b] - qtcs[a]);
  const confident = measured.find(i => isConfident(review.summaryOf(i), data));
  const longest = confident ?? measured[0];
  const window = data.windows[longest];
  const longer = measured.indexOf(longest);
  const link = /** @type {HTMLElement} */ (line.querySelector('b'));
  link.dataset.drawnPlace = link.dataset.drawnPlace ?? link.dataset.place;
  link.dataset.place = window ? String(data.places.findIndex(place => place.window === longest)) : link.dataset.drawnPlace;
  /** @type {HTMLElement} */ (line).hidden = qtcs.length > 0 && !window;
  replaceText(link, Boolean(window) && `${inMs(qtcs[longest])}, in the window from ${window.label}`);
  replaceText(line.querySelector('span'), Boolean(window) && (window.clock ? ` (at ${window.clock})` : '')
    + (confident === undefined ? ', with low confidence.' : '.')
    + (longer > 0 ? ` Windows of low confidence that read longer: ${longer}.` : ''));
}

/**
 * Tab stops at one point of the trend, and the arrows go on from there.
 * @type {(article: Element, open: (place: number) => void) => void}
 */
function listenToTrend(article, open) {
  const targets = /** @type {HTMLElement[]} */ (Array.from(article.querySelectorAll('.target')));
  const points = targets.filter(target => target.closest('svg'));
  for (const target of targets) {
    const choose = () => Number(target.dataset.place) >= 0 && open(Number(target.dataset.place));
    target.tabIndex = points.indexOf(target) > 0 ? -1 : 0;
    target.setAttribute('role', 'button');
    target.addEventListener('click', choose);
    target.addEventListener('keydown', event => {
      const step = points.includes(target) && {ArrowLeft: -1, ArrowRight: 1}[event.key];
      if (step) {
        (points[points.indexOf(target) + step] || target).focus();
      } else if (event.key === 'Enter' || event.key === ' ') {
        choose();
      } else {
        return;
      }
      event.preventDefault();
      event.stopPropagation();
    });
  }
}
