// The shapes that cross between JavaScript and Rust.

/** Language code → phrase key → text. */
type Phrasebook = Record<string, Record<string, string>>;

/** As much of `tapbill_core::Summary` as matters here. */
interface Summary {
  id: string;
  series: string;
  proposed?: boolean;
  dates: Record<"from" | "adopted", string | null>;
}

/** What `tapbill publish` says about the site. The app reads all of it. */
interface PublishedSite {
  name: string;
  contact: Record<"text" | "phone" | "email" | "url", string | null>;
  /** As published, the id that was the default on that day. The app may be given a series. */
  defaultTariff: string;
  liveUrl: string | null;
  published: string;
  languages: { code: string; name: string }[];
  /** A series is listed whole, newest first, or not at all. */
  tariffs: Summary[];
  moreTariffs: boolean;
}

/** The JSON in index.html. */
interface Config {
  site: PublishedSite;
  /** Used when the browser asks for none of the site's languages. */
  language: string;
  phrases: Phrasebook;
  /** The series whose current tariff is the default, unless the settings name one tariff. */
  defaultSeries: string | null;
  /** The class whose form is in the page. */
  firstClass: string;
  wasm: string;
  /** The script that undoes xz. */
  unpack: string;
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
  /** Tariffs and series. */
  tariffs: { id: string; classes: { id: string; label: string }[] }[];
}

/** Which of the app's buttons and links would work here. */
type Abilities = Record<"canSave" | "canDownload" | "canPrint" | "canCopy" | "canOpen", boolean>;

interface Site extends PublishedSite, Abilities {
  logo: string | null;
  copy: null | "cached" | "saved";
  framed: boolean;
  language: string;
}

/** All that the app can ask of the page around it. */
interface Host {
  root: HTMLElement;
  site: Site;
  /** The prerendered form, if the visitor is looking at it. */
  early: HTMLElement | null;
  /** Puts `root` on screen in place of `early` or the shell. */
  show(): void;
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
  /** What unpack.js offers. */
  tapbillUnpack?: (packed: ReadableStream<Uint8Array>) => ReadableStream<Uint8Array>;
  /** The download that head.js started. */
  tapbillEngine?: Promise<Response>;
  /** What embed.js offers the host page. */
  tapbill?: { set(frame: HTMLIFrameElement, answers: Record<string, string | null>): void };
}
