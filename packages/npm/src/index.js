import {makeApi} from './api.js';
import {gzipHost} from './gzip-host.js';
import {readModule} from './module-file.js';

export {SvgnormError} from './api.js';
export const {convert, convertPath} = makeApi(readModule, gzipHost);
