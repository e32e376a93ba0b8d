// The date on this device, in its own time zone.

let day = "";
let from = 0;
let until = 0;

/** Like `2025-07-31`. It is kept until midnight, because writing it out costs more than a total does. */
export function today() {
  const now = Date.now();
  if (now < from || now >= until) {
    const date = new Date(now);
    const [year, month, dayOfMonth] = [date.getFullYear(), date.getMonth(), date.getDate()];
    day = `${year}-${month + 1}-${dayOfMonth}`;
    from = new Date(year, month, dayOfMonth).getTime();
    until = new Date(year, month, dayOfMonth + 1).getTime();
  }
  return day;
}
