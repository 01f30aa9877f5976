import {convert, convertPath, convertSource, placeAt, SvgnormError, type Code, type Options} from 'svgnorm';
import {svgnorm as forSvgo} from 'svgnorm/svgo';
import {svgnorm as forVite} from 'svgnorm/vite';

const options: Options = {for: 'font', tolerance: '0.05%', precision: 3, compact: true};
export const text: string = convert('<svg/>', options).data;
export const bytes: Uint8Array = convert(new Uint8Array()).data;
export const arcs: number = convertPath('M0 0', {tolerance: 0.1}).counts.arcs;
export const line = (error: unknown): number | null => (error instanceof SvgnormError ? error.line : null);
export const error: number = convert('<svg/>', {measure: true}).max_error;
export const kind = ({kind}: SvgnormError): 'input' | 'options' => kind;
export const names: string[] = [forSvgo(options).name, forVite(options).name];

export const code: Code = convert('<svg/>', {allow: ['shadow']}).warnings[0].code;
export const strict: string = forVite({plain: true, strict: true}).name;

export const parts: string[] = convert('<svg/>', {splitBy: 'layer', only: ['id:a'], size: 'page'}).parts.map(part => part.data);
export const starts = convert('<svg/>', {format: 'json'}).drawing.paths.map((path): [number, number] => placeAt(path, 0).point);

// @ts-expect-error there is no such fit
convert('<svg/>', {fit: 'best'});
// @ts-expect-error the API writes no files
convert('<svg/>', {inPlace: true});
// @ts-expect-error also beside an option that exists
convert('<svg/>', {plain: true, inPlace: true});
// @ts-expect-error there is no such code
convert('<svg/>', {allow: ['shadwo']});
// @ts-expect-error a path is no document
convertPath('M0 0', {for: 'laser'});
// @ts-expect-error nor is a source file
convertSource('', {normalize: true});
// @ts-expect-error nothing asks for parts
export const none = convert('<svg/>', options).parts.length;

const shared = {plain: true, keep: ['var', 'class'], allow: ['shadow'], strict: true} as const;
export const fromShared: string[] = [convert('<svg/>', shared).data, forSvgo(shared).name, forVite(shared).name];
export const source: string = convertSource('', {to: 'cubic-only', allow: 'arc-left,bad-path'}).data;
