// The module is inside this file, so that no bundler needs to be told of it.
import moduleAsBase64 from 'svgnorm.wasm';

import {makeApi} from './api.js';

/** @type {() => Uint8Array<ArrayBuffer>} */
function readModule() {
  const text = atob(moduleAsBase64);
  return new Uint8Array(text.length).map((_, index) => text.charCodeAt(index));
}

/** @type {(frontEnd?: number) => ReturnType<typeof makeApi>} */
export const makeBrowserApi = frontEnd => makeApi(() => 'the only one', readModule, () => ({}), frontEnd);
