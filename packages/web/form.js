// The options that the form stands for.
import {byId, input} from '../../src/cli/report/page/viewer.js';
import {planOf} from '../npm/src/api.js';
import {leftOut} from './offer.js';

/** @import {Options} from '../npm/types/index.js' */

/** @type {Record<string, Options>} */
const JOBS = {arcs: {}, normalize: {normalize: true}, flatten: {flatten: true}, plain: {plain: true}, font: {for: 'truetype'},
  cutter: {for: 'cutter'}, laser: {for: 'laser'}, plotter: {for: 'plotter'}, cad: {for: 'cad'}};

/** @type {Record<string, number>} */
const MILLIMETRES = {mm: 1, cm: 10, in: 25.4, pt: 25.4 / 72};

/** @type {(options: Options) => boolean} */
export const isForAMachine = options => planOf(options).kind === 'machine';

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
  if (!millimetres || planOf(job).kind === 'merged') return undefined;
  return isForAMachine(job) ? {[id]: millimetres} : {[id]: millimetres, units: 'mm'};
}

/** @type {(options: Options) => boolean} */
export const flattens = options => planOf(options).kind !== 'rewrite';

/** @returns {Options} */
function chosenParts() {
  const [page, splitBy] = [input('page').value, /** @type {Options['splitBy']} */ (input('split').value)];
  return {
    ...(leftOut.size > 0 && {without: [...leftOut]}),
    ...(input('trim').checked && {trim: true}),
    ...(page && {page}),
    ...(page && input('fill-page').checked && {size: 'page'}),
    ...(splitBy && {splitBy}),
  };
}

/** Nothing if a field cannot be read, which is then marked. @returns {Options | undefined} */
export function chosenOptions() {
  const job = JOBS[`${new FormData(/** @type {HTMLFormElement} */ (byId('options'))).get('job')}`];
  byId('sizes').hidden = byId('placing').hidden = !flattens(job);
  byId('fill-page-label').hidden = input('page').value === '';
  byId('dpi-label').hidden = !isForAMachine(job);
  input('tolerance').placeholder = planOf(job).kind === 'merged' ? 'such as 1 or 1.5' : 'such as 0.01 or 0.05mm';
  const options = {...job, ...(flattens(job) && chosenParts())};
  const faults = Object.entries({tolerance: input('tolerance').placeholder, width: 'such as 100', height: 'such as 100', dpi: 'such as 96', margin: 'such as 10mm'}).flatMap(([id, example]) => {
    const text = input(id).closest('[hidden]') ? '' : input(id).value.trim();
    const amount = amountIn(text);
    const own = text === '' || (id === 'margin' && text === '0') ? {} : amount && optionsOf(id, amount, job);
    Object.assign(options, own);
    input(id).ariaInvalid = `${!own}`;
    return own ? [] : [`The ${id} must be a number above 0, ${example}.`];
  });
  byId('field-faults').textContent = faults.join(' ');
  return faults.length === 0 ? options : undefined;
}
