import {glyphView, messageItem, sizeNumbers, toolLegend, toolSummary, toolView} from '../../src/report/page/tool-view.js';
import {byId, Camera, counted, input, svgElement} from '../../src/report/page/viewer.js';

/**
 * @import {Counts, Message} from '../npm/types/index.js'
 * @import {Outcome} from './worker.js'
 */

const MOST_MESSAGES = 100;
const LARGEST_PICTURE = 2 ** 23;
const FRAME = {x: 0, y: 0, width: 1000, height: 1000};

const camera = new Camera(['source', 'result'].map(byId), fit, () => sizeNumbers(byId('result'), camera.box));
byId('tool-legend').append(...toolLegend());
/** @type {Map<string, Blob | undefined>} */
const pictures = new Map();

/** @returns {void} */
export function fit() {
  camera.frame(FRAME, 0.04);
}

/**
 * As an image a drawing runs no script and fetches nothing. A data URL has no origin either, so it
 * has no part in this page's if the user opens it in a tab.
 * @type {(side: string, drawing: Blob | undefined) => void}
 */
function showPicture(side, drawing) {
  if (pictures.get(side) === drawing) return;
  pictures.set(side, drawing);
  const size = drawing?.size ?? 0;
  byId(`${side}-size`).textContent = drawing ? counted(size, 'byte') + (size > LARGEST_PICTURE ? ', too large to show' : '') : '';
  byId(side).replaceChildren();
  if (!drawing || size > LARGEST_PICTURE) return;
  const reader = new FileReader();
  reader.onload = () => {
    if (pictures.get(side) !== drawing) return;
    const image = svgElement('image', {href: `${reader.result}`, ...FRAME});
    image.onerror = () => image.remove();
    byId(side).replaceChildren(image);
  };
  reader.readAsDataURL(new Blob([drawing], {type: 'image/svg+xml'}));
}

/**
 * A result's own paths, drawn as lines. Only their numbers and a checked colour reach the page.
 * @type {(drawing: Blob, draw: typeof toolView) => Promise<void>}
 */
async function showLines(drawing, draw) {
  if (pictures.get('result') === drawing) return;
  pictures.set('result', drawing);
  byId('result-size').textContent = counted(drawing.size, 'byte');
  const root = new DOMParser().parseFromString(await drawing.text(), 'image/svg+xml').documentElement;
  if (pictures.get('result') !== drawing) return;
  const [, , width, height] = (root.getAttribute('viewBox') ?? '').split(' ').map(Number);
  const lines = [...root.querySelectorAll('path')].filter(path => !path.closest('defs')).map(path => ({
    color: /^#[\da-f]+$/.exec(path.getAttribute('stroke') ?? path.getAttribute('fill') ?? '')?.[0] ?? '#000',
    data: path.getAttribute('d') ?? ''}));
  const scale = FRAME.width / Math.max(width, height);
  const view = draw(lines, width, height);
  view.setAttribute('transform', `translate(${(FRAME.width - width * scale) / 2} ${(FRAME.height - height * scale) / 2}) scale(${scale})`);
  view.setAttribute('font-size', `${1 / scale}em`);
  byId('result').replaceChildren(view);
  sizeNumbers(byId('result'), camera.box);
}

/** @type {(counts: Counts) => string} */
function summaryOf({arcs, curves, shapes, transforms, toolpath}) {
  if (toolpath) return toolSummary(toolpath);
  const done = Object.entries({arc: arcs, curve: curves, shape: shapes, transform: transforms})
    .filter(([, count]) => count > 0).map(([noun, count]) => counted(count, noun));
  return done.length > 0 ? `Converted ${new Intl.ListFormat('en').format(done)}.` : 'Converted.';
}

/** @type {(kind: string, messages: Message[]) => HTMLElement[]} */
const messageItems = (kind, messages) => [
  ...messages.slice(0, MOST_MESSAGES).map(({line, column, message, code}) => messageItem(kind, `${line ? `${line}:${column}: ` : ''}${message} [${code}]`)),
  ...(messages.length > MOST_MESSAGES ? [messageItem(kind, `and ${messages.length - MOST_MESSAGES} more`)] : [])];

/** For a POSIX shell. @type {(word: string) => string} */
const quoted = word => (/^[\w%+,./:=@-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

/** @type {(name: string, words: string[]) => string} */
const commandLine = (name, words) =>
  ['svgnorm', ...words, /^(-|(arc|table|help)$)/.test(name) ? `./${name}` : name, '-o', `converted/${name}`].map(quoted).join(' ');

/** `outcome` is missing until the file is done. @type {(name: string, words: string[], outcome?: Outcome) => void} */
export function showOutcome(name, words, outcome) {
  const {result, failure, source} = outcome ?? {};
  const warnings = result?.warnings ?? [];
  byId('name').textContent = name;
  byId('summary').textContent = !outcome ? 'Working…' : !result ? 'This file cannot be converted.'
    : (result.changed ? summaryOf(result.counts) : 'Nothing was changed.') + (warnings.length > 0 ? ` ${counted(warnings.length, 'warning')}.` : '');
  byId('messages').replaceChildren(...(failure === undefined ? [] : [messageItem('Error', failure)]),
    ...messageItems('Warning', warnings), ...messageItems('Note', result?.notes ?? []));
  byId('command').textContent = commandLine(name, words);
  input('download').disabled = !result;
  showPicture('source', source);
  const isForATool = result?.counts.toolpath !== undefined;
  byId('download-dxf').hidden = byId('tool-legend').hidden = !isForATool;
  byId('workspace').classList.toggle('for-a-tool', isForATool);
  if (result && (isForATool || words.includes('--for=truetype'))) void showLines(result.data, isForATool ? toolView : glyphView);
  else showPicture('result', result?.data);
}
