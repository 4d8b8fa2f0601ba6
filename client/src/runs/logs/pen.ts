import Anser from "anser";
import type { TextStyle } from "./page";

/** Follows a stream's colour codes. */
export class Pen {
  style: TextStyle | undefined;
  private readonly anser = new Anser();

  /** Takes the parameters of a "select graphic rendition" code, such as `1;31`. */
  select(parameters: string): void {
    const entry = this.anser.processChunk(`${parameters}m`, { json: true, use_classes: true }, true);
    const color = cssColor(entry.fg, entry.fg_truecolor);
    const background = cssColor(entry.bg, entry.bg_truecolor);
    this.style = entry.was_processed ? { color, background, decorations: [...entry.decorations] } : undefined;
  }
}

const palette = new Anser();

function cssColor(name: string | null, trueColor: string | null): string | undefined {
  if (!name) return undefined;
  if (trueColor) return `rgb(${trueColor})`;
  const words = name.split("-").slice(1);
  if (words[0] === "palette") return `rgb(${palette.processChunkJson(`38;5;${words[1]}m`, {}, true).fg})`;
  return `var(--vscode-terminal-ansi${words.map((word) => word[0].toUpperCase() + word.slice(1)).join("")})`;
}
