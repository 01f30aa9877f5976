import {makeApi} from './api.js';
import {moduleFor, readModule} from './module-file.js';
import {readingHost} from './node-host.js';

export {SvgnormError} from './api.js';
export const {convert, convertPath, convertSource, placeAt} = makeApi(moduleFor, readModule, readingHost);
