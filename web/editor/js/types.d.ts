/** The files of `web/engine/`, by name. */
type Engine = Map<string, Uint8Array<ArrayBuffer>>;

/** Hears how many rows are done, and how much of the file that is. */
type Progress = (rows: number, thousandths: number) => void;

/** A job, and a customer file unless the worker has it already. */
interface Order {
  job: string;
  file: File | undefined;
}

/** A refusal without words is a fault, such as running out of memory. */
type Reply = { bytes: Uint8Array } | { refusal: string | undefined } | { rows: number; thousandths: number };

interface Runner {
  /** Rejects with a message for the person, or with nothing for a fault, or with `null` once it is stopped. */
  run(job: string, file?: File, onprogress?: Progress): Promise<Uint8Array>;
  /** Ends its jobs, and forgets the file. */
  stop(): void;
}

/** All that the editor's Rust asks of its script: see src/host.rs. */
interface Host {
  download(name: string, bytes: Uint8Array<ArrayBuffer>): void;
  runJob: Runner["run"];
  /** A customer file has a worker of its own, so that it can be stopped while a site is being built. */
  runOnFile: Runner["run"];
  stopOnFile: Runner["stop"];
  /** The code that puts the site at this address in another page. */
  snippet(site: string, title: string): string;
}

declare var tapbillHost: Host;

declare const wasm_bindgen: {
  (options: { module_or_path: BufferSource }): Promise<unknown>;
  startEditor(root: Element): void;
  holdFile(bytes: Uint8Array): void;
  runJob(job: string, engine: Engine, progress: Progress): Uint8Array;
};
