/* eslint-disable no-control-regex -- terminal output is made of control characters */

/** A control sequence with its parameters and command, any other escape, or a control character. All may be cut short. */
export const CONTROL = /\x1b\[([0-?]*)[ -/]*([@-~]?)|\x1b\][^\x07\x1b\n]*(?:\x07|\x1b\\)?|\x1b[ -/]*[0-~]?|[\0-\x08\n-\x1f\x7f]/g;

export const COLOUR_CODE = /\x1b\[([\d;]*)m/g;

export const CURSOR_UP = /\x1b\[\d*[AF]/;

const ESCAPE = /\x1b\[[0-?]*[ -/]*[@-~]/g;

export function withoutEscapes(text: string): string {
  return text.replace(ESCAPE, "");
}
