import { Component, type ComponentChild } from "preact";
import { type LogLine, type Span, textOf } from "../../runs/logs/page";

interface LineProps {
  line: LogLine;
  /** Global, for the text to mark. */
  search?: RegExp;
  current: boolean;
}

export class Line extends Component<LineProps> {
  override shouldComponentUpdate({ line, search, current }: LineProps): boolean {
    return line.spans !== this.props.line.spans || search !== this.props.search || current !== this.props.current;
  }

  render({ line, search, current }: LineProps): ComponentChild {
    const matches = search ? [...textOf(line).matchAll(search)].map(({ index, 0: text }) => [index, index + text.length]) : [];
    let column = 0;
    const parts = line.spans?.map((span) =>
      styled(span, marked(span.text, (column += span.text.length) - span.text.length, matches)),
    );
    return (
      <div class={current ? "line current" : "line"} data-offset={line.offset}>
        {parts}
      </div>
    );
  }
}

/** Marks the parts of a line's matches that fall in one span, which starts at `column`. */
function marked(text: string, column: number, matches: number[][]): ComponentChild[] {
  const parts: ComponentChild[] = [];
  let taken = 0;
  for (const match of matches) {
    const [from, to] = match.map((place) => Math.min(text.length, Math.max(0, place - column)));
    if (from === to) continue;
    parts.push(text.slice(taken, from), <mark>{text.slice(from, to)}</mark>);
    taken = to;
  }
  return [...parts, text.slice(taken)];
}

function styled({ style }: Span, content: ComponentChild): ComponentChild {
  if (!style) return content;
  const classes = style.decorations?.map((name) => `ansi-${name}`).join(" ");
  return (
    <span class={classes} style={{ color: style.color, backgroundColor: style.background }}>
      {content}
    </span>
  );
}
