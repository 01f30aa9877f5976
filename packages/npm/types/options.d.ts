// The build replaces these with the options and codes that the module itself defines.
export type Code = string;
export type DataOptions = Record<string, string | number | boolean | readonly string[] | readonly Uint8Array[] | undefined>;
export type Options = DataOptions;
