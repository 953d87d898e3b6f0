/** A WGSL file, as text. */
declare module "*.wgsl" {
  const source: string;
  export default source;
}

/** A module bundled with its imports into one script, as text. It lets a worker start under any bundler. */
declare module "*?script" {
  const source: string;
  export default source;
}

/** The version in package.json, set by the build. */
declare const HALOCLINE_VERSION: string;
