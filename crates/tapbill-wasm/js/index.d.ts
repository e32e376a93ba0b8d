/** An exact decimal, such as `"38.20"`. */
export type Decimal = string;
/** A day, such as `"2025-07-31"`. */
export type Day = string;
/** How much time one bill covers. */
export type Period = "month" | "two-months" | "quarter" | "four-months" | "half-year" | "year" | "once";

/**
 * Answers by input name, written as for the command: `"6.5"`, `"4,500 gal"`, `"3/4"`. A number must be whole.
 * `null` and `undefined` are no answer. Only `fees` takes a list.
 */
export type Answers = Readonly<Record<string, string | number | bigint | readonly string[] | null | undefined>>;

export interface Options {
  /** Picks a series' tariff by the day, instead of today's. The bill warns unless that tariff was surely in force. */
  on?: Day;
  /** The two dates of the bill's period, in place of `on`. Its days are billed as the rates say for a change. */
  from?: Day;
  to?: Day;
}

/** Something with a name for programs and one for people. */
export interface Named {
  readonly id: string;
  readonly label: string;
}

/** One resolution's rates for one service. */
export interface Tariff {
  readonly id: string;
  /** Shared by the tariffs that replace one another. */
  readonly series: string;
  readonly utility: string;
  readonly service: string;
  /** The document that sets the rates. */
  readonly source: string;
  /** The ISO 4217 code. */
  readonly currency: string;
  /** `null` where the sources don't say. `ended` is true if the rates were replaced, on a known day or not. */
  readonly dates: Readonly<Record<"from" | "until" | "adopted" | "repealed", Day | null> & { ended: boolean }>;
  /** Whether the rates are not adopted. No date picks such rates. */
  readonly proposed: boolean;
  readonly classes: readonly Class[];
  /** Only where `loadTariff` was given a series: each of its tariffs. This object then means today's in any call. */
  readonly tariffs?: readonly Tariff[];
}

/** A kind of account. */
export interface Class extends Named {
  readonly period: Period;
  /** What the answer `fees` can add to a bill. */
  readonly fees: readonly Named[];
}

/** An input that a bill needs. */
export interface Question {
  name: string;
  label: string;
  /** Where to find the answer. */
  help: string | null;
  kind: "volume" | "money" | "count" | "number" | "choice" | "size" | "month" | "date";
  /** The unit of an answer given without one. */
  unit: string | null;
  /** The options of a choice or a size. */
  choices: Named[];
  /** What it takes, as a sentence. */
  accepts: string;
  default: string | null;
  /** Whether a bill can do without it. */
  optional: boolean;
  status: "given" | "default" | "missing" | "wrong";
  /** Why the answer is wrong, if it is. */
  problem: string | null;
}

export interface Bill {
  /** The tariff's id. */
  tariff: string;
  class: string;
  currency: string;
  period: Period;
  /** When the rates took effect, if that is known. */
  effective: Day | null;
  /** The sum of `lines`, or `null` where the tariff sets no total. */
  total: Decimal | null;
  lines: Line[];
  /** Sums that stand beside the total and are not in it, such as a deposit. */
  beside: Line[];
  /** What anyone shown the total must also be shown. */
  notices: string[];
  /** The other rules that concern this bill. */
  notes: string[];
  /** The part of `total` that fees and deposits add, which is charged only once. */
  one_off: Decimal | null;
  /** The headings of `lines` in order, each with its subtotal. */
  sections: { label: string; total: Decimal }[];
}

export interface Line {
  /** The charge's name in the tariff file. */
  name: string;
  /** Which block this is, from 1, where the charge has several. */
  block: number | null;
  label: string;
  quantity: Decimal | null;
  unit: string | null;
  price: Decimal | null;
  amount: Decimal;
  /** Its arithmetic, and how the figures in that came about. */
  working: string;
  steps: string[];
  /** The source and section. */
  cite: string;
  /** Whether it is a fee or deposit. */
  one_off: boolean;
  /** The heading that it stands under. */
  section: string | null;
}

export type Code =
  | `unknown-${"tariff" | "class" | "input" | "fee" | "unit" | "choice"}`
  | `not-${"a-number" | "a-date" | "whole" | "exact" | "in-table" | "loaded"}`
  | "missing"
  | "repeated"
  | "negative"
  | "too-small"
  | "too-large"
  | "rollover"
  | "dates-reversed"
  | "refused"
  | "division-by-zero"
  | "overflow"
  | "damaged-tariff"
  | "bad-argument";

export interface Problem {
  code: Code;
  /** The input, charge or argument at fault. */
  field: string;
  message: string;
  /** What was probably meant. */
  suggestion: string | null;
}

/** What every call throws. `code`, `field` and `suggestion` are those of the first of `problems`. */
export class TapbillError extends Error implements Problem {
  constructor(problems: Problem[]);
  code: Code;
  field: string;
  suggestion: string | null;
  problems: Problem[];
}

/**
 * Loads the WebAssembly. A browser must await it before any other call; in Node it does nothing.
 * @param wasm The address or bytes of `tapbill-wasm/tapbill.wasm`, if a bundler has moved it.
 */
export function init(wasm?: string | { readonly href: string } | ArrayBuffer | Uint8Array): Promise<void>;

/** The built-in tariffs, each series from oldest to newest. */
export function listTariffs(): Tariff[];

/** Verifies what `tapbill compile` printed, as text or parsed, or an array of one series' tariffs. Pass the result wherever a tariff goes. */
export function loadTariff(compiled: string | object): Tariff;

/**
 * The inputs that the bill needs, given the answers so far, in the order to ask them.
 * @param tariff A built-in id or series, or a `Tariff` that this package returned.
 */
export function inputsNeeded(tariff: string | Tariff, classId: string, answers?: Answers, options?: Options): Question[];

/** The itemised bill. */
export function rate(tariff: string | Tariff, classId: string, answers?: Answers, options?: Options): Bill;

/** The bill's total alone, which is far quicker. `null` where the tariff sets none. */
export function total(tariff: string | Tariff, classId: string, answers?: Answers, options?: Options): Decimal | null;
