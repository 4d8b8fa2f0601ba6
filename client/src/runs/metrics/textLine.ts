// Finds `name: value` and `name=value` in a line of a log.
import { isCounter, parseNumber } from "./report";

const NAME = String.raw`(?<![\w@./\\-])([A-Za-z_][\w@./-]{0,79})`;
const NUMBER = String.raw`([-+]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?|[nN]a[nN]|[iI]nf(?:inity)?))`;
const WRAPPER = String.raw`(?:["']|(?:tensor|np\.float\d+)\()?`;
/** A unit may follow, but not the rest of a time, date, version, ratio, word or `1,000`. */
const ENDING = String.raw`(?:%|m?s|[KMG]i?B?)?(?![\w%]|[.:/-]\w|,\d)`;
const PAIR = new RegExp(String.raw`${NAME}["']?( ?= ?|: *|:\t)${WRAPPER}${NUMBER}${ENDING}`, "g");

/** Counters are also written `Epoch 3/10` and `Epoch: [3]`. */
const COUNTER = /(?<![\w/-])(global_step|step|iteration|iter|epoch)["']?[:= ] *(?:["'[] *)?(\d+(?:\.\d+)?)/gi;
const PHASES = "train(?:ing)?|val(?:id(?:ation)?)?|test|eval|best";
const PHASE = new RegExp(String.raw`(?<![^\s[(|])(${PHASES})(?=[\s\]):|])`, "gi");
const NAMES_PHASE = new RegExp(`(?<![a-z])(${PHASES})(?![a-z])`, "i");
const NOT_A_METRIC =
  /^(DEBUG|INFO|WARN(ING)?|ERROR|CRITICAL|eta|ETA|pid|PID|rank|exitcode)$|[a-z](Error|Exception|Warning)$|\.py$/;
/** What `print(model)` and `print(args)` write: `Linear(in_features=4)`, `Namespace(lr=0.1)`, and their continuation lines. */
const OBJECT_REPR = /\b[A-Z]\w*\([^=)]{0,200}=|^\s+\d+, .*=/;
/** A number that only starts a sentence, as in `loader: 500 images found`. */
const SENTENCE = /^ [a-z]+(?: [a-z]+\b(?!\s*[:=])|\.?$)/;

export function numbersInText(line: string): [string, number][] {
  if (!line.includes(":") && !line.includes("=")) return [];
  const pairs = [...line.matchAll(PAIR)].filter(isMetric);
  if (pairs.length === 0 || OBJECT_REPR.test(line)) return [];
  const phases = [...line.matchAll(PHASE)];
  const numbers = pairs.map((pair): [string, number] => {
    // Otherwise `train loss` and `val loss` would be drawn as one curve.
    const phase = phases.findLast(({ index }) => index < pair.index)?.[1].toLowerCase();
    return [phase && !NAMES_PHASE.test(pair[1]) ? `${phase} ${pair[1]}` : pair[1], parseNumber(pair[3])];
  });
  for (const counter of line.matchAll(COUNTER)) numbers.push([counter[1], Number(counter[2])]);
  return numbers;
}

function isMetric(pair: RegExpExecArray): boolean {
  const [whole, name, separator, number] = pair;
  if (isCounter(name) || NOT_A_METRIC.test(name)) return false;
  if (!/^\d+$/.test(number) || separator.includes("=")) return true;
  // `cuda:0` and `localhost:8080` are addresses.
  const isAddress = separator === ":" && !/["']:/.test(whole);
  return !isAddress && !SENTENCE.test(pair.input.slice(pair.index + whole.length));
}
