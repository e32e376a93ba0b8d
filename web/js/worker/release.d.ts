/** One published version of the site. `tapbill publish` writes it in front of sw.js. */
declare const RELEASE: {
  version: string;
  /** The engine, which is kept under this name whichever form it came in. */
  wasm: string;
  /** Files whose names hold a hash of their content, kept from the start. */
  hashed: string[];
  /** Files that keep their names from one version to the next. */
  named: string[];
  /** Icons and the manifest, which the estimator runs without and which some hosts won't serve. */
  extras: string[];
  /** The folder of this version's tariffs. Those not in `hashed` are kept once used. */
  data: string;
};
