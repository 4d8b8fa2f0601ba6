import type { Metric, MetricValue, Report } from "./metric";

const MAX_POINTS = 1000;
const anyWord = (words: string): RegExp => new RegExp(`(?<![a-z])(${words})(?![a-z])`, "i");
const LOWER_IS_BETTER = anyWord("[a-z]*loss(es)?|err(or)?|ppl|perplexity|r?mse|mae|nll|wer|cer|fid|lpips|epe");
const HIGHER_IS_BETTER = anyWord(
  "acc(uracy)?|m?a[pr][sml]?|m?iou|f1|auc|auroc|prec(ision)?|recall|bleu|rouge|psnr|ssim|dice|reward|score|top-?\\d",
);

interface Point {
  count: number;
  step: number;
  value: number;
}

/** One metric's history in bounded memory: when full, it drops every other point and takes new ones half as often. */
export class Series {
  private points: Point[] = [];
  private stride = 1;
  private latest: Point = { count: 0, step: -Infinity, value: NaN };
  private min = Infinity;
  private max = -Infinity;
  /** Kept only while every report has the same counter and it keeps rising. */
  private axis: string | undefined;

  constructor(private readonly name: string) {}

  add(value: number, step: Report["step"]): void {
    const { count, step: previous } = this.latest;
    this.axis = step && (count === 0 || (step.axis === this.axis && step.value > previous)) ? step.axis : undefined;
    this.latest = { count: count + 1, step: step?.value ?? NaN, value };
    if (Number.isFinite(value)) {
      this.min = Math.min(this.min, value);
      this.max = Math.max(this.max, value);
    }
    if (count % this.stride === 0) this.points.push(this.latest);
    if (this.points.length < MAX_POINTS) return;
    this.points = this.points.filter((_, i) => i % 2 === 0);
    this.stride *= 2;
  }

  /** The one value that it has always had, if so. */
  get constant(): number | undefined {
    return this.min === this.max ? this.min : undefined;
  }

  toMetric(): Metric {
    const points = this.points.at(-1) === this.latest ? this.points : [...this.points, this.latest];
    const goal = goalOf(this.name);
    return {
      name: this.name,
      axis: this.axis ?? "report",
      steps: points.map((point) => (this.axis ? point.step : point.count)),
      values: points.map((point) => (Number.isFinite(point.value) ? point.value : null)),
      last: portable(this.latest.value),
      ...(goal && this.min <= this.max && { goal, best: this[goal] }),
    };
  }
}

function goalOf(name: string): Metric["goal"] {
  if (LOWER_IS_BETTER.test(name)) return "min";
  return HIGHER_IS_BETTER.test(name) ? "max" : undefined;
}

function portable(value: number): MetricValue {
  if (Number.isNaN(value)) return "nan";
  if (Number.isFinite(value)) return value;
  return value > 0 ? "inf" : "-inf";
}
