import { Script, createContext } from "node:vm";
import { parseNumber } from "./report";

const TIME_LIMIT_MS = 1000;
const SETTING = "cfgnode.runs.metricPatterns";
const call = new Script("work()");

/** The regular expressions of the user's setting. Each named group is a metric, or `name` and `value` make one together. */
export class UserPatterns {
  readonly problems: string[] = [];
  private patterns: RegExp[];
  private context: { work?: () => unknown } | undefined;

  constructor(sources: readonly string[]) {
    this.patterns = sources.flatMap((source) => this.compile(source));
  }

  /** The numbers of each line, or nothing where there are no patterns. */
  numbersIn(lines: string[]): [string, number][][] {
    if (this.patterns.length === 0) return [];
    this.context ??= createContext();
    this.context.work = () =>
      lines.map((line) => this.patterns.flatMap((pattern) => [...line.matchAll(pattern)].flatMap(numbersOf)));
    try {
      // A script's time limit is the one way to interrupt a pattern that backtracks without end.
      return call.runInContext(this.context, { timeout: TIME_LIMIT_MS });
    } catch {
      this.problems.push(`The patterns of ${SETTING} took too long on this log, and are left out.`);
      this.patterns = [];
      return [];
    }
  }

  private compile(source: string): RegExp[] {
    try {
      // Python's way to name a group is what these users know.
      const pattern = new RegExp(source.replaceAll("(?P<", "(?<"), "g");
      if (/\(\?<\w/.test(pattern.source)) return [pattern];
      this.problems.push(`The pattern ${source} in ${SETTING} needs a named group, such as (?<loss>[\\d.]+).`);
    } catch (error) {
      this.problems.push(`A pattern in ${SETTING} cannot be used. ${(error as Error).message}`);
    }
    return [];
  }
}

function numbersOf({ groups = {} }: RegExpExecArray): [string, number][] {
  const { name, value, ...others } = groups;
  const texts = Object.entries(name === undefined ? groups : { ...others, [name]: value });
  return texts.flatMap(([metric, text]): [string, number][] => {
    const isNumber = text?.trim() && (/^nan$/i.test(text) || !Number.isNaN(parseNumber(text)));
    return isNumber ? [[metric, parseNumber(text)]] : [];
  });
}
