import type { Analysis, Project } from "../project/project";
import type { Workspace } from "./workspace";

/** About one key with its value. */
const LONGEST_TYPING = 40;

/**
 * Completion is asked for at every letter, and needs of an analysis only the loader, which half a word should not change.
 * So the last analysis is kept while its file alone is edited, in one small place and without a pause.
 */
export class TypingMemory {
  private last?: { project: Project; analysis: Analysis; text: string };

  constructor(workspace: Workspace) {
    workspace.onChange((editedFile) => {
      if (editedFile !== this.last?.analysis.file) this.forget();
    });
  }

  forget(): void {
    this.last = undefined;
  }

  /** Its resolution may be a few letters behind. */
  analyse(project: Project, file: string): Analysis | undefined {
    const text = project.files.read(file)?.text ?? "";
    const { last } = this;
    if (last?.project === project && last.analysis.file === file && isTyping(last.text, text)) return last.analysis;
    const analysis = project.analyse(file);
    this.last = analysis && { project, analysis, text };
    return analysis;
  }
}

/** True for a short change that does not touch the comment that names the script. */
function isTyping(before: string, after: string): boolean {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head++;
  let tail = 0;
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  const comments = (text: string): string | undefined => text.match(/cfgnode:.*/g)?.join();
  return Math.max(before.length, after.length) - head - tail <= LONGEST_TYPING && comments(before) === comments(after);
}
