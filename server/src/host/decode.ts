import type { FileText, Refusal } from "../base/fileSystem";

const UTF8 = new TextDecoder("utf-8", { fatal: true });
const CODING_LINE = /^(?:[ \t\f]*(?:#.*)?\r?\n)??[ \t\f]*#.*?coding[:=][ \t]*([-\w.]+)/;
/** Longest mark first: that of UTF-32LE starts with that of UTF-16LE. */
const WIDE_ENCODINGS: [string, RegExp][] = [
  ["UTF-32LE", /^fffe0000/],
  ["UTF-32BE", /^0000feff/],
  ["UTF-16LE", /^fffe|^(?:(?!00)..00){2}/],
  ["UTF-16BE", /^feff|^(?:00(?!00)..){2}/],
];

/** The text of a file, without its byte-order mark, and why Python would refuse the bytes if it would. */
export function decodeFile(bytes: Buffer, path: string, platform: NodeJS.Platform = process.platform): FileText {
  const head = bytes.subarray(0, 4).toString("hex");
  const wide = WIDE_ENCODINGS.find(([, mark]) => mark.test(head))?.[0];
  if (wide) {
    const message = `This file is saved as ${wide}, which Python does not read here. Save it as UTF-8.`;
    return { text: iconv().decode(bytes, wide), refusal: { code: "encoding", message, certain: true } };
  }
  const isPython = /\.pyi?$/.test(path);
  const declared = isPython ? CODING_LINE.exec(bytes.subarray(0, 1024).toString("latin1"))?.[1] : undefined;
  if (declared && !/^utf[-_]?8/i.test(declared)) return decodeAsDeclared(bytes, declared);
  try {
    return { text: UTF8.decode(bytes) };
  } catch {
    // Python opens a data file in the system's encoding, which on Windows may be the very code page it was saved in.
    return notUtf8(bytes, !isPython && platform !== "win32");
  }
}

function decodeAsDeclared(bytes: Buffer, encoding: string): FileText {
  if (iconv().encodingExists(encoding)) return { text: iconv().decode(bytes, encoding) };
  const message = `The encoding ${encoding} is not one that we know, so the file is read as UTF-8.`;
  return { text: new TextDecoder().decode(bytes), refusal: { code: "encoding", message, certain: false } };
}

/** The code page cannot be told from the bytes, so what is not UTF-8 becomes U+FFFD, as it does in the editor. */
function notUtf8(bytes: Buffer, certain: boolean): FileText {
  const text = new TextDecoder().decode(bytes);
  const offset = text.indexOf("\ufffd");
  const line = text.slice(0, offset).split("\n").length;
  const effect = certain ? "Python fails on it with UnicodeDecodeError" : "Python may fail on it";
  const message = `Line ${line} is not UTF-8, so ${effect}. Reopen the file in its own encoding, and save it as UTF-8.`;
  const refusal: Refusal = { code: "encoding", message, certain, offset };
  return { text, refusal };
}

/** Loaded on first use: its tables are large, and few files need them. */
function iconv(): typeof import("iconv-lite") {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  return require("iconv-lite");
}
