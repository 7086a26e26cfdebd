// Turns a mouse's or a finger's movement into that of a caliper.
/* exported listenToCalipers */

/** A finger has a direction once it has moved this far. */
const SLOP_PIXELS = 6;

/**
 * A swipe that starts up or down scrolls, wherever it starts.
 * @type {(stage: HTMLElement, editor: Editor) => void}
 */
function listenToCalipers(stage, editor) {
  let dragging = false;
  // Some browsers ignore touch-action inside an SVG, and would take a drag for scrolling.
  stage.addEventListener('touchmove', event => dragging && event.cancelable && event.preventDefault(), {passive: false});
  stage.addEventListener('pointerdown', press => {
    const caliper = /** @type {HTMLElement | null} */ (/** @type {Element} */ (press.target).closest('.caliper'));
    if (!caliper) {
      return;
    }
    press.preventDefault();
    const {review} = editor;
    const mark = /** @type {Mark} */ (caliper.dataset.mark);
    const drawing = /** @type {SVGSVGElement} */ (/** @type {Element} */ (editor.drawing()));
    const samplesPerPixel = drawing.viewBox.baseVal.width / drawing.getBoundingClientRect().width / Number(drawing.dataset.scale);
    editor.choose(mark);
    const from = editor.marks()[mark];
    caliper.setPointerCapture(press.pointerId);
    caliper.onpointermove = event => {
      const [across, down] = [event.clientX - press.clientX, event.clientY - press.clientY];
      if (!dragging && press.pointerType !== 'mouse') {
        if (Math.hypot(across, down) < SLOP_PIXELS) {
          return;
        }
        if (Math.abs(down) > Math.abs(across)) {
          caliper.onpointermove = null;
          return;
        }
      }
      if (!dragging) {
        review.remember();
      }
      dragging = true;
      editor.move(from + across * samplesPerPixel);
    };
    caliper.onpointerup = caliper.onpointercancel = event => {
      caliper.onpointermove = null;
      if (event.type === 'pointercancel' && dragging) {
        review.undo();
      }
      dragging = false;
    };
  });
}
