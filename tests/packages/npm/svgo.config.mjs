import {svgnorm} from 'svgnorm/svgo';

export default {plugins: ['preset-default', svgnorm({compact: true})]};
