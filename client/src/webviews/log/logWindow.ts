import { type LogLine, type LogPage, joinPages, shownLines } from "../../runs/logs/page";

/** The page holds no more than this, so it needs no virtual scrolling, and selection and wrapping are the browser's own. */
const MAX_LINES = 2000;
const MAX_PAGES = 8;
const SMALL_PAGE = 20;
const SMALL_TEXT = 16 * 1024;
/** Further behind than this, following jumps to the end, as output is coming faster than anyone reads. */
const MAX_BACKLOG_BYTES = 32 * 1024;

export type PageReader = (call: "pageBefore" | "pageAfter" | "pageAt" | "lastPage", offset: number) => Promise<LogPage>;

export interface Viewport {
  following: boolean;
  nearTop: boolean;
  nearBottom: boolean;
}

/** The stretch of a log that is in the page. */
export class LogWindow {
  lines: LogLine[] = [];
  private pages: LogPage[] = [];
  /** Counts jumps, so that a page asked for before one is dropped. */
  private generation = 0;

  constructor(private readonly read: PageReader) {}

  get start(): number {
    return this.pages[0]?.start ?? 0;
  }

  get end(): number {
    return this.pages.at(-1)?.end ?? 0;
  }

  get reachesEnd(): boolean {
    return this.pages.at(-1)?.open ?? false;
  }

  /** Loads one page that the viewport lacks. False where it lacks none. */
  async fill(size: number, { following, nearTop, nearBottom }: Viewport): Promise<boolean> {
    const last = this.pages.at(-1);
    const { generation } = this;
    const apply = (pages: LogPage[], keep: "start" | "end"): void =>
      void (generation === this.generation && this.keep(pages, keep));
    if (!last || (following && size - last.end > MAX_BACKLOG_BYTES)) apply([await this.read("lastPage", 0)], "end");
    else if ((following || nearBottom) && size > last.end) {
      const closed = last.open ? this.pages.slice(0, -1) : this.pages;
      const page = await this.read("pageAfter", last.open ? last.start : last.end);
      apply([...closed, page], "end");
      return page.end > last.end;
    } else if (nearTop && this.start > 0) {
      const { pages, start } = this;
      apply([await this.read("pageBefore", start), ...pages], "start");
      return this.start !== start;
    } else return false;
    return this.end !== last?.end;
  }

  /** Moves to an offset, unless it is here already, or to the log's end. */
  async jump(offset: number | "end"): Promise<void> {
    if (offset !== "end" && offset >= this.start && offset < this.end) return;
    const generation = ++this.generation;
    const page = await (offset === "end" ? this.read("lastPage", 0) : this.read("pageAt", offset));
    const before = offset !== "end" && page.start > 0 ? [await this.read("pageBefore", page.start)] : [];
    if (generation !== this.generation) return;
    this.generation++;
    this.keep([...before, page], "end");
  }

  private keep(pages: LogPage[], side: "start" | "end"): void {
    this.pages = withSmallOnesJoined(pages);
    const lineCount = (): number => this.pages.reduce((sum, page) => sum + page.lines.length, 0);
    while (this.pages.length > MAX_PAGES || (this.pages.length > 3 && lineCount() > MAX_LINES)) {
      this.pages = side === "start" ? this.pages.slice(0, -1) : this.pages.slice(1);
    }
    this.lines = shownLines(this.pages.reduce(joinPages));
  }
}

/** Hours of progress bars make many pages of one line, which must not push the lines before them out. */
function withSmallOnesJoined(pages: LogPage[]): LogPage[] {
  const isSmall = ({ open, lines }: LogPage): boolean =>
    !open && lines.length < SMALL_PAGE && JSON.stringify(lines).length < SMALL_TEXT;
  const joined = pages.slice(0, 1);
  for (const page of pages.slice(1)) {
    const last = joined[joined.length - 1];
    if (isSmall(last) && isSmall(page)) joined[joined.length - 1] = joinPages(last, page);
    else joined.push(page);
  }
  return joined;
}
