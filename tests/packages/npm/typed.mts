import {convert, convertPath, placeAt, SvgnormError, type Options} from 'svgnorm';
import {svgnorm as forSvgo} from 'svgnorm/svgo';
import {svgnorm as forVite} from 'svgnorm/vite';

const options: Options = {for: 'font', tolerance: '0.05%', precision: 3, compact: true};
export const text: string = convert('<svg/>', options).data;
export const bytes: Uint8Array = convert(new Uint8Array()).data;
export const arcs: number = convertPath('M0 0', {tolerance: 0.1}).counts.arcs;
export const line = (error: unknown): number | null => (error instanceof SvgnormError ? error.line : null);
export const error: number | undefined = convert('<svg/>', {measure: true}).max_error;
export const kind = ({kind}: SvgnormError): 'input' | 'options' => kind;
export const names: string[] = [forSvgo(options).name, forVite(options).name];

export const code: string | undefined = convert('<svg/>', {allow: ['shadow']}).warnings[0].code;
export const strict: string = forVite({plain: true, strict: true}).name;

export const parts: string[] | undefined = convert('<svg/>', {splitBy: 'layer', only: ['id:a'], size: 'page'}).parts?.map(part => part.data);
export const starts = convert('<svg/>', {format: 'json'}).drawing?.paths.map((path): [number, number] => placeAt(path, 0).point);

// @ts-expect-error there is no such fit
convert('<svg/>', {fit: 'best'});
// @ts-expect-error the API writes no files
convert('<svg/>', {inPlace: true});
