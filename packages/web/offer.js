// The layers and colours of the file that is shown, to tick off.
import {byId, htmlElement, textElement} from '../../src/cli/report/page/viewer.js';
import {picksIn} from './picks.js';

/** @import {Offer} from './picks.js' */

const MOST_SHOWN = 200;

/** As the option `without` takes them. They hold for every file that has them. @type {Set<string>} */
export const leftOut = new Set();
let shown = '';

/** @returns {void} */
export function forgetPicks() {
  leftOut.clear();
  shown = '';
}

/** @type {(offer: Offer | undefined) => void} */
export function showOffer(offer) {
  const picks = offer ? picksIn(offer).slice(0, MOST_SHOWN) : [];
  byId('leave-out').hidden = picks.length === 0;
  if (JSON.stringify(picks) === shown) return; // which keeps the focus
  shown = JSON.stringify(picks);
  byId('offer').replaceChildren(...picks.map(({pick, name, color}) => {
    const box = htmlElement('input', {type: 'checkbox', checked: leftOut.has(pick)});
    box.onchange = () => (box.checked ? leftOut.add(pick) : leftOut.delete(pick));
    const swatch = document.createElement('i');
    swatch.style.background = color ?? '';
    return htmlElement('label', {className: 'tick'}, [box, ...(color ? [swatch] : []), textElement('span', name)]);
  }));
}
