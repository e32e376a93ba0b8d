// The shapes that cross between JavaScript and Rust.

/** Language code → phrase key → text. */
type Phrasebook = Record<string, Record<string, string>>;

/** What `tapbill publish` says about the site. The app reads all of it. */
interface PublishedSite {
  name: string;
  contact: Record<"text" | "phone" | "email" | "url", string | null>;
  defaultTariff: string;
  liveUrl: string | null;
  published: string;
  languages: { code: string; name: string }[];
  /** `tapbill_core::Summary`, of which only the names matter here. Each series is newest first. */
  tariffs: { id: string; series: string }[];
  moreTariffs: boolean;
}

/** The JSON in index.html. */
interface Config {
  site: PublishedSite;
  /** Used when the browser asks for none of the site's languages. */
  language: string;
  phrases: Phrasebook;
  wasm: string;
  /** The folder of this version's tariffs and languages. */
  data: string;
  /** The pages that may set answers and are told bills. */
  origins: string[];
}

/** The JSON in embed.html. */
interface SnippetConfig {
  language: string;
  phrases: Phrasebook;
  liveUrl: string | null;
  defaultTariff: string;
  tariffs: { id: string; classes: { id: string; label: string }[] }[];
}

interface Site extends PublishedSite {
  logo: string | null;
  copy: null | "cached" | "saved";
  framed: boolean;
  canSave: boolean;
  language: string;
}

/** All that the app can ask of the page around it. */
interface Host {
  root: HTMLElement;
  site: Site;
  /** "tariffs/ID", "languages/CODE" or "catalog": undefined while it loads, null if it can't. */
  get(path: string): unknown;
  fragment(): string;
  setFragment(text: string, push: boolean): void;
  onChange(callback: () => void): void;
  report(bill: object | null): void;
  link(): string;
  copy(text: string, done: (ok: boolean) => void): void;
  download(name: string, mime: string, text: string): void;
  saveCopy(done: (ok: boolean) => void): void;
}

/** wasm-bindgen's glue, which the bundle puts in front of boot.js. */
declare const wasm_bindgen: {
  (options: { module_or_path: Response | BufferSource }): Promise<unknown>;
  start(host: Host): void;
};

interface Window {
  /** What embed.js offers the host page. */
  tapbill?: { set(frame: HTMLIFrameElement, answers: Record<string, string | null>): void };
}
