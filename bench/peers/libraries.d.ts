// The parts of the peers that node.cjs uses, so that it can be checked without installing them.
declare module 'svgpath' {
  interface Path {
    unarc(): Path;
    round(decimals: number): Path;
  }
  function svgpath(data: string): Path;
  export = svgpath;
}
declare module 'svgo' {
  export function optimize(svg: string, config: object): {data: string};
}
declare module '@resvg/resvg-js' {
  export class Resvg {
    constructor(svg: string, options: object);
  }
}
