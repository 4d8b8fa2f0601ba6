import { Component, type ComponentChild, createRef } from "preact";
import { Icon } from "../shared/icons";
import { Line } from "./Line";
import { link } from "./link";
import { LogWindow } from "./logWindow";
import { SearchBar } from "./SearchBar";

const NEAR_PIXELS = 600;

interface LogViewProps {
  size: number;
  /** What to say while there is no output. */
  placeholder: string;
  onProblem(message: string): void;
}

interface LogViewState {
  following: boolean;
  search?: RegExp;
  /** The offset of the current match. */
  match?: number;
}

/** The log: follows its end, and loads more as it is scrolled. */
export class LogView extends Component<LogViewProps, LogViewState> {
  override state: LogViewState = { following: true };
  private readonly log = new LogWindow((call, offset) => (call === "lastPage" ? link.call(call, null) : link.call(call, offset)));
  private readonly scroller = createRef<HTMLDivElement>();
  private readonly resizing = new ResizeObserver(() => this.forceUpdate());
  private loading = false;
  private stalledAt: number | undefined;
  private scrollTop = 0;

  override componentDidMount(): void {
    if (this.scroller.current) this.resizing.observe(this.scroller.current);
    this.takeFocus();
    window.addEventListener("focus", this.takeFocus);
  }

  override componentWillUnmount(): void {
    this.resizing.disconnect();
    window.removeEventListener("focus", this.takeFocus);
  }

  /** Where the first visible line is, so that it can stay there while pages come and go. */
  override getSnapshotBeforeUpdate(): [Element, number] | undefined {
    const scroller = this.scroller.current;
    if (!scroller || this.state.following) return undefined;
    const line = [...scroller.querySelectorAll<HTMLElement>(".line")].find((each) => each.offsetTop >= scroller.scrollTop);
    return line && [line, line.getBoundingClientRect().top];
  }

  override componentDidUpdate(before: LogViewProps, _state: LogViewState, anchor?: [Element, number]): void {
    const scroller = this.scroller.current;
    if (!scroller) return;
    // The file was cut or replaced, so the pages here are no longer its own.
    if (this.props.size < before.size) void this.jump("end");
    if (this.state.following) scroller.scrollTop = scroller.scrollHeight;
    else if (anchor?.[0].isConnected) scroller.scrollTop += anchor[0].getBoundingClientRect().top - anchor[1];
    this.scrollTop = scroller.scrollTop;
    void this.load();
  }

  render({ size, placeholder }: LogViewProps, { following, search, match }: LogViewState): ComponentChild {
    const { lines } = this.log;
    const current = match === undefined || match >= this.log.end ? undefined : lines.findLast((line) => line.offset <= match);
    return (
      <section class="log-pane" aria-label="Log">
        <SearchBar
          size={size}
          origin={() => match ?? this.log.end}
          onSearch={(pattern) => this.setState({ search: pattern, match: undefined })}
          onMatch={(offset) => this.showMatch(offset)}
          onLeave={() => this.scroller.current?.focus()}
        />
        <div
          class="log mono"
          ref={this.scroller}
          tabIndex={0}
          role="log"
          aria-live="off"
          onScroll={this.onScroll}
          onKeyDown={this.onKeyDown}
        >
          {lines.map((line) => (
            <Line key={line.offset} line={line} search={search} current={line === current} />
          ))}
          {size === 0 && <p class="muted">{placeholder}</p>}
        </div>
        {!following && (
          <button type="button" class="to-end" onClick={() => this.jump("end")}>
            <Icon name="arrow-down" /> Go to end
          </button>
        )}
      </section>
    );
  }

  /** So that keys scroll the log at once. It never takes the focus from outside the panel. */
  private readonly takeFocus = (): void => {
    if (document.hasFocus() && document.activeElement === document.body) this.scroller.current?.focus();
  };

  private readonly onScroll = (): void => {
    const scroller = this.scroller.current;
    if (!scroller || scroller.scrollTop === this.scrollTop) return;
    const atBottom = scroller.scrollHeight - scroller.scrollTop - scroller.clientHeight < 4;
    const following = atBottom && (this.state.following || this.log.reachesEnd);
    this.scrollTop = scroller.scrollTop;
    if (following !== this.state.following) this.setState({ following });
    else void this.load();
  };

  private readonly onKeyDown = (event: KeyboardEvent): void => {
    // Output at full speed would pull the view back down before the scrolling is reported.
    if ((event.key === "PageUp" || event.key === "ArrowUp") && this.scrollTop > 0) this.setState({ following: false });
    if (event.key !== "Home" && event.key !== "End") return;
    event.preventDefault();
    void this.jump(event.key === "Home" ? 0 : "end");
  };

  private async jump(place: 0 | "end"): Promise<void> {
    this.setState({ following: place === "end" });
    await this.log.jump(place);
    this.forceUpdate(() => {
      if (place === 0) this.scroller.current?.scrollTo(0, 0);
      this.takeFocus();
    });
  }

  private async showMatch(offset: number): Promise<void> {
    this.setState({ following: false });
    await this.log.jump(offset);
    this.setState({ match: offset }, () => this.centreMatch());
  }

  private centreMatch(): void {
    const scroller = this.scroller.current;
    const line = scroller?.querySelector<HTMLElement>(".current");
    if (!scroller || !line) return;
    scroller.scrollTop = (line.querySelector("mark") ?? line).offsetTop - scroller.clientHeight / 2;
    this.scrollTop = scroller.scrollTop;
  }

  /** One page at a time: each drawing asks for the next, so the page never takes more than it can draw. */
  private async load(): Promise<void> {
    const scroller = this.scroller.current;
    const { size } = this.props;
    if (!scroller || this.loading || size === this.stalledAt) return;
    const nearBottom = scroller.scrollHeight - scroller.scrollTop - scroller.clientHeight < NEAR_PIXELS;
    this.loading = true;
    try {
      const changed = await this.log.fill(size, {
        following: this.state.following,
        nearTop: scroller.scrollTop < NEAR_PIXELS,
        nearBottom,
      });
      if (changed || this.props.size !== size) this.forceUpdate();
    } catch (error) {
      this.stalledAt = size;
      this.props.onProblem((error as Error).message);
    } finally {
      this.loading = false;
    }
  }
}
