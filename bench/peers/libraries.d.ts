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
declare module 'pathkit-wasm' {
  interface Path {
    transform(...matrix: number[]): Path;
    stroke(pen: object): Path | null;
    op(other: Path, operation: unknown): Path | null;
    toSVGString(): string;
    delete(): void;
  }
  function load(options: object): Promise<{
    NewPath(): Path;
    FromSVGString(data: string): Path | null;
    StrokeCap: Record<string, unknown>;
    StrokeJoin: Record<string, unknown>;
    PathOp: Record<string, unknown>;
  }>;
  export = load;
}
