/** The files of `web/engine/`, by name. */
type Engine = Map<string, Uint8Array<ArrayBuffer>>;

/** All that the editor's Rust asks of its script: see src/host.rs. */
interface Host {
  download(name: string, bytes: Uint8Array<ArrayBuffer>): void;
  /** Rejects with a message for the person. */
  runJob(job: string): Promise<Uint8Array>;
  /** The code that puts the site at this address in another page. */
  snippet(site: string, title: string): string;
}

declare var tapbillHost: Host;

declare const wasm_bindgen: {
  (options: { module_or_path: BufferSource }): Promise<unknown>;
  startEditor(root: Element): void;
  runJob(job: string, engine: Engine): Uint8Array;
};
