import {glyphView, JobView, messageItem, messageItems, toolSummary} from '../../src/cli/report/page/tool-view.js';
import {byId, Camera, counted, input, svgElement} from '../../src/cli/report/page/viewer.js';
import {isForAMachine} from './form.js';

/**
 * @import {Counts, Message, Options} from '../npm/types/index.js'
 * @import {Outcome} from './worker.js'
 */

const LARGEST_PICTURE = 2 ** 23;
const SQUARE = {x: 0, y: 0, width: 1000, height: 1000};

/** What both panes show: the result's sheet, where that is known. */
let frame = SQUARE;
/** @type {JobView | undefined} */
let job;
const camera = new Camera(['source', 'result'].map(byId), fit, () => job?.look(camera.box));
/** @type {Map<string, Blob | undefined>} */
const pictures = new Map();

/** @returns {void} */
export function fit() {
  camera.frame(frame, 0.02);
}

/** @type {(sheet: typeof SQUARE) => void} */
function setFrame(sheet) {
  if (sheet.width === frame.width && sheet.height === frame.height) return;
  frame = sheet;
  for (const image of document.querySelectorAll('.view > image')) {
    image.setAttribute('width', `${sheet.width}`);
    image.setAttribute('height', `${sheet.height}`);
  }
  fit();
}

/** A browser shows no image without one. @type {(drawing: Blob) => Promise<BlobPart[]>} */
async function withNamespace(drawing) {
  const start = new TextDecoder('latin1').decode(await drawing.slice(0, 2 ** 16).arrayBuffer());
  const root = /<svg(?=[\s/>])(?:[^>"']|"[^"]*"|'[^']*')*/.exec(start.replace(/<!--[^]*?-->/g, comment => ' '.repeat(comment.length)));
  if (!root || /\sxmlns\s*=/.test(root[0])) return [drawing];
  const at = root.index + '<svg'.length;
  return [drawing.slice(0, at), ' xmlns="http://www.w3.org/2000/svg"', drawing.slice(at)];
}

/** From the root of a flattened result, which svgnorm has written. @type {(drawing: Blob, bytes?: number) => Promise<void>} */
async function showPage(drawing, bytes = drawing.size) {
  const [root] = (await drawing.slice(0, 2 ** 12).text()).split('>');
  if (pictures.get('result') !== drawing) return;
  const [width, height] = (/ viewBox="0 0 (\S+) (\S+?)"/.exec(root) ?? []).slice(1).map(Number);
  const sides = ['width', 'height'].map(side => new RegExp(` ${side}="([\\d.]+)([a-z]*)"`).exec(root));
  const size = sides[0] && sides[1] ? sides.map(side => `${+Number(side?.[1]).toFixed(2)} ${side?.[2] || 'px'}`) : [width, height];
  byId('result-size').textContent = `page ${size.join(' × ')}, ${counted(bytes, 'byte')}`;
  setFrame({x: 0, y: 0, width, height});
}

/**
 * As an image a drawing runs no script and fetches nothing. A data URL has no origin either, so it
 * has no part in this page's if the user opens it in a tab.
 * @type {(side: string, drawing: Blob | undefined, hasPage?: boolean, download?: Blob) => Promise<void>}
 */
async function showPicture(side, drawing, hasPage = false, download = drawing) {
  if (pictures.get(side) === drawing) return;
  pictures.set(side, drawing);
  const size = drawing?.size ?? 0;
  byId(`${side}-size`).textContent = drawing ? counted(size, 'byte') + (size > LARGEST_PICTURE ? ', too large to show' : '') : '';
  byId(side).replaceChildren();
  if (!drawing || size > LARGEST_PICTURE) return;
  if (hasPage) await showPage(drawing, download?.size);
  const reader = new FileReader();
  reader.onload = () => {
    if (pictures.get(side) !== drawing) return;
    const image = svgElement('image', {href: `${reader.result}`, ...frame});
    image.onerror = () => image.remove();
    byId(side).replaceChildren(...(hasPage ? [svgElement('rect', {class: 'page-edge', ...frame})] : []), image);
  };
  reader.readAsDataURL(new Blob(await withNamespace(drawing), {type: 'image/svg+xml'}));
}

/**
 * A result's own paths, as a machine's job or else as a glyph. Only their numbers reach the page.
 * @type {(drawing: Blob, figures: Counts['toolpath']) => Promise<void>}
 */
async function showLines(drawing, figures) {
  if (pictures.get('result') === drawing) return;
  pictures.set('result', drawing);
  await showPage(drawing);
  const root = new DOMParser().parseFromString(await drawing.text(), 'image/svg+xml').documentElement;
  if (pictures.get('result') !== drawing) return;
  const paths = [...root.querySelectorAll('path')].filter(path => !path.closest('defs, foreignObject')).map(path => path.getAttribute('d') ?? '');
  job = figures && new JobView(byId('result'), byId('tool-controls'), paths, figures);
  if (job) job.look(camera.box);
  else byId('result').replaceChildren(glyphView(paths, frame.width, frame.height));
}

/** @type {(counts: Counts) => string} */
function summaryOf({arcs, curves, shapes, transforms, toolpath}) {
  if (toolpath) return toolSummary(toolpath);
  const done = Object.entries({arc: arcs, curve: curves, shape: shapes, transform: transforms})
    .filter(([, count]) => count > 0).map(([noun, count]) => counted(count, noun));
  return done.length > 0 ? `Converted ${new Intl.ListFormat('en').format(done)}.` : 'Converted.';
}

/** For a POSIX shell. @type {(word: string) => string} */
const quoted = word => (/^[\w%+,./:=@-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

/** @type {(name: string, words: string[]) => string} */
const commandLine = (name, words) =>
  ['svgnorm', ...words, /^(-|(arc|table|help)$)/.test(name) ? `./${name}` : name, '-o',
  words.some(word => word.startsWith('--split-by=')) ? 'converted' : `converted/${words.includes('--for=android') ? '' : name}`].map(quoted).join(' ');

/** Those that the SVG file has not had. @type {(dxf?: Outcome, svg?: Outcome) => HTMLElement[]} */
function dxfMessages(dxf, svg) {
  const known = new Set([...(svg?.result?.warnings ?? []), ...(svg?.result?.notes ?? [])].map(({message}) => message));
  /** @type {(messages?: Message[]) => Message[]} */
  const own = (messages = []) => messages.filter(({message}) => !known.has(message)).map(one => ({...one, message: `in the DXF file, ${one.message}`}));
  return [...(dxf?.failure === undefined ? [] : [messageItem('Error', `cannot make a DXF file: ${dxf.failure}`)]),
    ...messageItems('Warning', own(dxf?.result?.warnings)), ...messageItems('Note', own(dxf?.result?.notes))];
}

/** `outcome` is missing until the file is done. @type {(item: {name: string, outcome?: Outcome, dxf?: Outcome}, options: Options, words: string[]) => void} */
export function showOutcome({name, outcome, dxf}, options, words) {
  const {result, failure, source} = outcome ?? {};
  const warnings = result?.warnings ?? [];
  byId('name').textContent = name;
  byId('summary').textContent = !outcome ? 'Working…' : outcome.isOptionFault ? 'These options cannot be used.' : !result ? 'This file cannot be converted.'
    : (result.changed ? summaryOf(result.counts) : 'Nothing was changed.') + (warnings.length > 0 ? ` ${counted(warnings.length, 'warning')}.` : '') +
      (outcome.without?.length ? ` Left out: ${outcome.without.map(pick => pick.replace(/^\w+:|\[(.)\]/g, '$1')).join(', ')}.` : '');
  byId('parts').hidden = !result?.parts;
  byId('parts').textContent = `Parts: ${result?.parts?.map(({label}) => label || 'other').join(' · ')}`;
  byId('messages').replaceChildren(...(failure === undefined ? [] : [messageItem('Error', failure)]), ...dxfMessages(dxf, outcome),
    ...messageItems('Warning', warnings), ...messageItems('Note', result?.notes ?? []));
  byId('command').textContent = commandLine(name, words);
  input('download').disabled = input('download-dxf').disabled = failure !== undefined;
  byId('allow').hidden = outcome?.refusal === undefined;
  byId('download').textContent = result?.parts ? `Download ${counted(result.parts.length, 'part')}` : 'Download';
  byId('download-dxf').hidden = !isForAMachine(options);
  byId('tool-controls').hidden = !result?.counts.toolpath;
  byId('workspace').classList.toggle('for-a-tool', isForAMachine(options));
  if (outcome?.plan?.kind === 'rewrite') setFrame(SQUARE);
  void showPicture('source', source);
  const kind = outcome?.plan?.kind;
  void (result && (kind === 'merged' || kind === 'machine') ? showLines(result.data, result.counts.toolpath) : showPicture('result', outcome?.drawable?.picture ?? result?.data, kind === 'picture', result?.data));
}
