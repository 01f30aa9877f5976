// The options that the form stands for.
import optionTable from 'option-table';

import {byId, input} from '../../src/cli/report/page/viewer.js';
import {leftOut} from './offer.js';

/** @import {Options} from '../npm/types/index.js' */

/** @type {Record<string, Options>} */
const JOBS = {arcs: {}, normalize: {normalize: true}, flatten: {flatten: true}, plain: {plain: true}, font: {for: 'truetype'},
  cutter: {for: 'cutter'}, laser: {for: 'laser'}, plotter: {for: 'plotter'}, cad: {for: 'cad'}, android: {for: 'android'}};

/** @type {Record<string, number>} */
const MILLIMETRES = {mm: 1, cm: 10, in: 25.4, pt: 25.4 / 72};

/** What the engine makes of the Result alone. @type {(options: Options) => string} */
const kindOf = options => Object.entries(options).map(([name, value]) => optionTable[name]?.plans[`${value}`]).find(Boolean)?.kind ?? 'rewrite';

/** @type {(options: Options) => boolean} */
export const isForAMachine = options => kindOf(options) === 'machine';

/** A number above 0 as people type it, and its unit. 1,000 could mean two things. @type {(text: string) => [number, string] | undefined} */
function amountIn(text) {
  const [, digits, unit] = /^(?![1-9]\d{0,2},\d{3}\b)(\d*[.,]?\d+(?:e-?\d+)?)\s*([a-z%]*)$/.exec(text.toLowerCase()) ?? [];
  const value = Number(digits?.replace(',', '.'));
  return value > 0 ? [value, unit] : undefined;
}

/** Nothing if the unit does not suit. @type {(id: string, amount: [number, string], job: Options) => Options | undefined} */
function optionsOf(id, [value, unit], job) {
  if (unit === '') return {[id]: value};
  const millimetres = Number((value * MILLIMETRES[unit]).toPrecision(12));
  if (id === 'tolerance' || id === 'margin') return ['%', 'px', 'mm', 'in'].includes(unit) ? {[id]: `${value}${unit}`} : millimetres ? {[id]: `${millimetres}mm`} : undefined;
  if (id === 'dpi') return unit === 'dpi' ? {dpi: value} : undefined;
  if (unit === 'px' && !isForAMachine(job)) return {[id]: value};
  if (!millimetres || kindOf(job) === 'merged') return undefined;
  return isForAMachine(job) ? {[id]: millimetres} : {[id]: millimetres, units: 'mm'};
}

/** @type {(options: Options) => boolean} */
export const flattens = options => kindOf(options) !== 'rewrite';

/** @type {(id: string) => boolean} */
const isTicked = id => input(id).checked && !input(id).closest('[hidden]');

/** @returns {Options} */
function chosenParts() {
  const [page, transform] = [input('page').value, input('turn').value];
  const splitBy = /** @type {Options['splitBy']} */ (input('split').value);
  const strokes = /** @type {Options['strokes']} */ (byId('laser-choices').hidden ? '' : input('strokes').value);
  return {
    ...(leftOut.size > 0 && {without: [...leftOut]}),
    ...(strokes && {strokes}),
    ...(isTicked('keep-fill') && {keep: 'fill'}),
    ...(transform && {transform}),
    ...(isTicked('no-crop') && {noCrop: true}),
    ...(isTicked('trim') && {trim: true}),
    ...(page && {page}),
    ...(isTicked('fill-page') && {size: 'page'}),
    ...(splitBy && {splitBy}),
  };
}

/** Shows the text under the field's row. @type {(text: string, field: Element | null) => void} */
export function showFault(text, field) {
  byId('field-faults').textContent = text;
  field?.closest('#options > *')?.after(byId('field-faults'));
  if (text && field === document.activeElement) byId('field-faults').scrollIntoView({block: 'nearest'});
}

/** @type {(job: Options) => void} */
function showFieldsFor(job) {
  byId('sizes').hidden = byId('placing').hidden = !flattens(job);
  byId('fill-page-label').hidden = input('page').value === '';
  byId('dpi-label').hidden = input('by-operation').disabled = !isForAMachine(job);
  if (!isForAMachine(job) && input('split').value === 'operation') input('split').value = '';
  byId('laser-choices').hidden = job.for !== 'laser' && job.for !== 'cad';
  input('tolerance').placeholder = kindOf(job) === 'merged' ? 'such as 1 or 1.5' : 'such as 0.01 or 0.05mm';
}

/** Nothing if a field cannot be read, which is then marked. @returns {Options | undefined} */
export function chosenOptions() {
  const job = JOBS[`${new FormData(/** @type {HTMLFormElement} */ (byId('options'))).get('job')}`];
  showFieldsFor(job);
  const options = {...job, ...(flattens(job) && chosenParts())};
  const faults = Object.entries({tolerance: input('tolerance').placeholder, width: 'such as 100', height: 'such as 100', dpi: 'such as 96', margin: 'such as 10mm'}).flatMap(([id, example]) => {
    const text = input(id).closest('[hidden]') ? '' : input(id).value.trim();
    const amount = amountIn(text);
    const own = text === '' || (id === 'margin' && text === '0') ? {} : amount && optionsOf(id, amount, job);
    Object.assign(options, own);
    input(id).ariaInvalid = `${!own}`;
    return own ? [] : [`The ${id} must be a number above 0, ${example}.`];
  });
  showFault(faults.join(' '), document.querySelector('[aria-invalid=true]'));
  return faults.length === 0 ? options : undefined;
}
