// The build replaces this with the options that the module itself defines.
export type Options = Record<string, string | number | boolean | string[] | Uint8Array[] | undefined>;
