import {byId, htmlElement, textElement} from '../../src/cli/report/page/viewer.js';

/** @import {Outcome} from './worker.js' */

/** The font files that were dropped, by name. @type {Map<string, File>} */
const fonts = new Map();

/** @type {(file: File) => boolean} */
export const isFont = file => /\.(ttf|otf|ttc|otc|woff2?)$/i.test(file.name);

/** @returns {File[]} */
export const fontFiles = () => [...fonts.values()];

/** For the command line that does the same. @returns {string[]} */
export const fontWords = () => [...[...fonts.keys()].map(name => `--font=${name}`), '--no-system-fonts'];

/** `onChange` is also called when one is removed. @type {(files: File[], onChange: () => void) => void} */
export function addFonts(files, onChange) {
  for (const file of files) fonts.set(file.name, file);
  byId('fonts').hidden = fonts.size === 0;
  byId('font-files').replaceChildren(...[...fonts.keys()].map(name => {
    const remove = htmlElement('button', {className: 'action', ariaLabel: `Remove ${name}`}, ['Remove']);
    remove.onclick = () => fonts.delete(name) && addFonts([], onChange);
    return htmlElement('li', {}, [textElement('span', name), remove]);
  }));
  onChange();
}

/** @type {(outcome?: Outcome) => void} */
export function showWantedFonts(outcome) {
  const names = Object.keys(outcome?.counts?.missing_fonts ?? {}).map(name => `“${name}”`);
  for (const {code, message} of outcome?.result?.warnings ?? []) {
    const [, family, face] = (code === 'font' && /^"(.*)" has no (\w+) face/.exec(message)) || [];
    if (face) names.push(`the ${face} face of “${family}”`);
  }
  const wanted = names.length > 0 ? new Intl.ListFormat('en').format(names) : 'a font';
  const lostText = outcome?.plan?.outlinesText && (outcome.counts?.kept.text ?? outcome.counts?.dropped.text);
  byId('wanted-fonts').hidden = names.length === 0 && !(fonts.size === 0 && lostText);
  byId('wanted-fonts').textContent = `This drawing wants ${wanted}. Drop font files here: TTF, OTF, TTC, WOFF or WOFF2.`;
}
