declare module 'svgnorm.wasm' {
  const base64: string;
  export default base64;
}

declare module 'flattening-options' {
  const words: string[];
  export default words;
}
