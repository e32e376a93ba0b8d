// A made-up town of 5,000 accounts, its rates, and its bills worked out in whole cents apart from tapbill.
import XLSX from "xlsx";

export const RATES = `format = 1
utility = "City of Marsh Harbor"
service = "Water and sewer"
source = "Resolution 25-14"
from = 2025-07-01
period = "month"
unit = "kgal"

[inputs]
usage = { kind = "volume", unit = "gal", label = "Water used" }
meter = { kind = "size", unit = "inch", label = "Meter size", default = "3/4" }
location = { kind = "choice", label = "Location", choices = ["inside", "outside"], default = "inside" }

[classes.home]
label = "House"
household = true
charges.base = { label = "Base charge", section = "Water", cite = "section 1", amount = { by = "meter", rows = { "3/4" = 18.00, "1" = 27.00, "2" = 72.50 } } }
charges.water = { label = "Water", section = "Water", cite = "section 2", per = "usage", blocks = [{ up_to = "8,000 gal", price = 4.20 }, { price = 5.65 }] }
charges.sewer = { label = "Sewer", section = "Sewer", cite = "section 3", per = "usage", price = 6.15 }
charges.outside = { label = "Outside-city surcharge", cite = "section 4", when = "location = outside", percent = 25 }

[classes.business]
like = "home"
label = "Business"
household = false
charges.water = { blocks = [{ price = 4.75 }] }

[[steps]]
from = 2040-07-01
source = "Draft resolution"
proposed = true
set = { base = [16.50, 27.00, 80.00], sewer = 6.90 }

[[steps]]
from = 2041-07-01
source = "Draft resolution"
proposed = true
set = { sewer = 7.45 }
`;

/** Those rates in cents: now, and at each step. */
const STEPS = [
  { base: { "3/4": 1800n, 1: 2700n, 2: 7250n }, sewer: 615n },
  { base: { "3/4": 1650n, 1: 2700n, 2: 8000n }, sewer: 690n },
  { base: { "3/4": 1650n, 1: 2700n, 2: 8000n }, sewer: 745n },
];

/** Half away from zero. */
export const divide = (above, below) => (above < 0n ? -divide(-above, below) : (2n * above + below) / (2n * below));

export function decimal(figure, places = 2) {
  const digits = String(figure < 0n ? -figure : figure).padStart(places + 1, "0");
  return `${figure < 0n ? "-" : ""}${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

export const dollars = (cents) => `$${decimal(cents).replace(/\B(?=(\d{3})+\.)/g, ",")}`;
export const sum = (figures) => figures.reduce((total, figure) => total + figure, 0n);

/** Each line and the total, in cents. */
export function bill({ kind, gallons, meter, outside }, step) {
  const [used, rates] = [BigInt(gallons), STEPS[step]];
  const priced = (volume, cents) => divide(volume * cents, 1000n);
  const first = used < 8000n ? used : 8000n;
  const water = kind === "home" ? [priced(first, 420n), priced(used - first, 565n)] : [priced(used, 475n)];
  const [base, sewer] = [rates.base[meter], priced(used, rates.sewer)];
  const surcharge = outside ? divide(base + sum(water) + sewer, 4n) : 0n;
  return { base, water, sewer, surcharge, total: base + sum(water) + sewer + surcharge };
}

export const ACCOUNTS = Array.from({ length: 5000 }, (_, number) => {
  const mixed = Math.imul(number + 1 + ((number + 1) << 9), 0x9e3779b1) >>> 5;
  const kind = number % 12 === 5 ? "business" : "home";
  const gallons = kind === "home" ? ((mixed % 97) * ((mixed >>> 8) % 211)) + (mixed % 2300) : mixed % 180_000;
  const meter = kind === "home" ? (mixed % 9 ? "3/4" : "1") : ["3/4", "1", "2"][mixed % 3];
  const account = { number: 1000 + number, name: `Resident ${number}`, kind, gallons, meter, outside: mixed % 7 === 0 };
  // The billing system is a cent high on one bill in 500, and $12.00 low on one in 1,250.
  const slip = (number % 500 === 7 ? 1n : 0n) - (number % 1250 === 9 ? 1200n : 0n);
  return { ...account, day: 1 + (mixed % 28), billed: bill(account, 0).total + slip };
});

/** The export also has rows that can't be billed: three hydrant meters, and two with no reading. */
export const LEFT_OUT = 5;
const HEADER = ["ACCT_NO", "NAME", "CUST_TYPE", "MTR", "LOC", "CONS_GAL", "Bill Date", "AMT"];
const METER_CODES = { "3/4": 1, 1: 2, 2: 3 };
const ROWS = [
  ...ACCOUNTS.map(({ number, name, kind, meter, outside, gallons, day, billed }) => {
    return [number, name, kind === "home" ? "RES" : "COM", METER_CODES[meter], outside ? "OUT" : "IN", gallons, day, decimal(billed)];
  }),
  ...[1, 2, 3].map((number) => [number, "Resident hydrant", "HYD", 3, "IN", 100, 1, "5.00"]),
  ...[4, 5].map((number) => [number, "Resident unread", "RES", 1, "IN", null, 1, "18.00"]),
];

export const MAPPING = `billed = "AMT"
columns = { class = "CUST_TYPE", meter = "MTR", location = "LOC", usage = "CONS_GAL" }
codes.class = { RES = "home", COM = "business" }
codes.meter = { "01" = "3/4", "02" = "1", "03" = "2" }
codes.location = { IN = "inside", OUT = "outside" }
`;

const padded = (number, digits) => String(number).padStart(digits, "0");

export function csv() {
  const line = ([number, name, kind, meter, place, gallons, day, billed]) =>
    [padded(number, 7), name, kind, padded(meter, 2), place, gallons, `3/${day}/2026`, billed].join(",");
  return `${[HEADER.join(","), ...ROWS.map(line)].join("\r\n")}\r\n`;
}

/** The same export by SheetJS, as `xlsx`, `xls` or `ods`: with a title, a sheet of notes, and numbers as numbers. */
export function workbook(bookType) {
  const MARCH_2026 = 46081;
  const cells = ([number, name, kind, meter, place, gallons, day, billed]) => [
    { t: "n", v: number, z: "0000000" }, name, kind, { t: "n", v: meter, z: "00" }, place, gallons,
    bookType === "ods" ? { t: "d", v: new Date(Date.UTC(2026, 2, day, 12)) } : { t: "n", v: MARCH_2026 + day, z: "m/d/yyyy" },
    // What a spreadsheet's own arithmetic leaves: 38.20000000000001.
    { t: "n", v: (Number(billed) * 3 + 0.3) / 3 - 0.1, z: '"$"#,##0.00' },
  ];
  const book = XLSX.utils.book_new();
  XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet([["Exported by Finance"], ["Ask before changing"]]), "Notes");
  XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet([["Billing register"], [], HEADER, ...ROWS.map(cells)]), "Register");
  return XLSX.write(book, { bookType, type: "buffer", compression: true });
}
