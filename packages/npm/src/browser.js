import {makeBrowserApi} from './browser-api.js';

export {SvgnormError} from './api.js';
export const {convert, convertPath, convertSource, placeAt} = makeBrowserApi();
