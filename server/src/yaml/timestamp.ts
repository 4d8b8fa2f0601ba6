import type { PyValue } from "../python/data";

const TIMESTAMP =
  /^(\d{4})-(\d\d?)-(\d\d?)(?:(?:[Tt]|[ \t]+)(\d\d?):(\d\d):(\d\d)(?:\.(\d*))?(?:[ \t]*(Z|[-+]\d\d?)(?::(\d\d))?)?)?$/;
const DAY_SECONDS = 86_400;

/** A `date` or a `datetime`; undefined where there is no such day or time. */
export function timestampValue(text: string): PyValue | undefined {
  const match = TIMESTAMP.exec(text);
  if (!match) return undefined;
  const [year, month, day, hour, minute, second] = match.slice(1, 7).map(Number);
  const [fraction = "", zone, zoneMinutes = "0"] = match.slice(7);
  // The calendar repeats every 400 years, and Date.UTC misreads years below 100.
  const daysInMonth = new Date(Date.UTC(2000 + (year % 400), month, 0)).getUTCDate();
  if (year < 1 || month < 1 || month > 12 || day < 1 || day > daysInMonth) return undefined;
  if (Number.isNaN(hour)) return { kind: "object", type: "date", repr: `datetime.date(${year}, ${month}, ${day})` };

  const shift = zone && zone !== "Z" ? Number(zone.slice(1)) * 3600 + Number(zoneMinutes) * 60 : 0;
  if (hour > 23 || minute > 59 || second > 59 || shift >= DAY_SECONDS) return undefined;
  const microsecond = Number(fraction.slice(0, 6).padEnd(6, "0"));
  const fields: (number | string)[] = [year, month, day, hour, minute];
  if (second || microsecond) fields.push(second);
  if (microsecond) fields.push(microsecond);
  if (zone) fields.push(`tzinfo=${timezoneRepr(zone.startsWith("-") ? -shift : shift)}`);
  return { kind: "object", type: "datetime", repr: `datetime.datetime(${fields.join(", ")})` };
}

function timezoneRepr(seconds: number): string {
  if (seconds === 0) return "datetime.timezone.utc";
  const delta = seconds < 0 ? `days=-1, seconds=${DAY_SECONDS + seconds}` : `seconds=${seconds}`;
  return `datetime.timezone(datetime.timedelta(${delta}))`;
}
