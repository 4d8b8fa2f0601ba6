import { readBytes, sizeOf } from "../logs/bytes";
import { withoutEscapes } from "../logs/escapes";
import { numbersInJson } from "./jsonLine";
import type { Report } from "./metric";
import { toReport } from "./report";
import { Series } from "./series";
import { numbersInText } from "./textLine";
import type { UserPatterns } from "./userPatterns";

/** Small enough that parsing one block does not hold up the extension host. Longer lines are passed over. */
const BLOCK_BYTES = 128 * 1024;
const MAX_TEXT_LINE = 8 * 1024;
const MAX_SERIES = 1000;

/** The metrics of one growing file. Each byte is read once. */
export class MetricSource {
  readonly series = new Map<string, Series>();
  size = 0;
  /** How far it has looked. An unfinished last line is looked at, but not yet taken. */
  seen = 0;
  private taken = 0;
  private inLongLine = false;
  private lastStep: Report["step"];

  /** A file without `patterns` is JSON lines. */
  constructor(
    private readonly file: string,
    private readonly patterns?: UserPatterns,
  ) {}

  /** Reads on until the file's end or `deadline`. Once the run has `ended`, a last line counts without its newline. */
  async read(deadline: number, ended: boolean): Promise<void> {
    this.size = await sizeOf(this.file);
    if (this.size < this.taken) {
      this.series.clear();
      this.taken = this.seen = 0;
    }
    do {
      const bytes = await readBytes(this.file, this.taken, Math.min(this.size, this.taken + BLOCK_BYTES));
      const isLast = bytes.length < BLOCK_BYTES;
      this.seen = isLast ? this.size : this.taken + bytes.length;
      const whole = isLast && ended ? bytes.length : Math.max(bytes.lastIndexOf("\n"), bytes.lastIndexOf("\r")) + 1;
      if (whole > 0) this.take(bytes.toString("utf8", 0, whole));
      if (whole === 0 && !isLast) this.inLongLine = true;
      this.taken += whole === 0 && !isLast ? bytes.length : whole;
      if (isLast) return;
    } while (performance.now() < deadline);
    this.seen = this.taken;
  }

  private take(text: string): void {
    const lines = withoutEscapes(text)
      .split(/[\r\n]+/)
      .slice(this.inLongLine ? 1 : 0);
    this.inLongLine = false;
    if (!this.patterns) return lines.forEach((line) => this.addJson(toReport(numbersInJson(line))));
    const short = lines.filter((line) => line.length <= MAX_TEXT_LINE);
    const custom = this.patterns.numbersIn(short);
    short.forEach((line, i) => this.add(toReport([...numbersInText(line), ...(custom[i] ?? [])])));
  }

  /** detectron2 appends to the file of earlier runs, so a counter that starts again starts the metrics again. */
  private addJson(report: Report): void {
    const { step } = report;
    const earlier = this.lastStep;
    const isDetectronCounter = step?.axis === "iteration" && earlier?.axis === step.axis;
    if (isDetectronCounter && step.value < earlier.value) this.series.clear();
    this.lastStep = step ?? earlier;
    this.add(report);
  }

  private add({ values, step }: Report): void {
    for (const [name, value] of values) {
      if (!this.series.has(name) && this.series.size < MAX_SERIES) {
        // A piece of a string keeps the whole block alive, so the name is copied.
        const copy = Buffer.from(name).toString();
        this.series.set(copy, new Series(copy));
      }
      this.series.get(name)?.add(value, step);
    }
  }
}
