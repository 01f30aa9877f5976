declare module 'svgnorm.wasm' {
  const base64: string;
  export default base64;
}

/** By the command's name for each option. */
declare module 'option-table' {
  const table: Record<string, {isList: boolean, flattens: boolean, plans: Record<string, {kind: string, outlinesText: boolean, usesFonts: boolean} | undefined>} | undefined>;
  export default table;
}
