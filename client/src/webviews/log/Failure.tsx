import type { JSX } from "preact";
import type { FailureSummary, Frame, RaisedException } from "../../runs/failures/failure";
import { link } from "./link";

const LIBRARY = /[\\/](site|dist)-packages[\\/]|[\\/]lib[\\/]python[\d.]*[\\/]/;

export function Failure({ failure, root }: { failure: FailureSummary; root: string }): JSX.Element {
  const {
    cause,
    exceptions: [first, ...later],
  } = failure;
  const key = cause?.key;
  return (
    <section class="failure" aria-label="Why the run failed">
      {cause && (
        <p class="cause">
          {cause.message}{" "}
          {key && (
            <button type="button" class="link-button" onClick={() => link.call("openKey", key)}>
              Go to {key}
            </button>
          )}
        </p>
      )}
      {first && (
        <div class="exception mono">
          <ExceptionText exception={first} />
        </div>
      )}
      {first && <Frames frames={first.frames} root={root} />}
      {later.map((exception, i) => (
        <details key={i}>
          <summary>
            Led to <span class="mono">{exception.type}</span>
          </summary>
          <div class="exception mono">
            <ExceptionText exception={exception} />
          </div>
          <Frames frames={exception.frames} root={root} />
        </details>
      ))}
    </section>
  );
}

function ExceptionText({ exception: { type, message } }: { exception: RaisedException }): JSX.Element {
  return (
    <>
      <strong>{type}</strong>
      {message && `: ${message}`}
    </>
  );
}

/** The innermost frame comes first, next to its exception. */
function Frames({ frames, root }: { frames: Frame[]; root: string }): JSX.Element {
  return (
    <ol class="frames mono" aria-label="Traceback, innermost call first">
      {frames.toReversed().map(({ file, line, scope, source }, i) => {
        const place = `${shortPath(file, root)}:${line}`;
        return (
          <li key={i} class={LIBRARY.test(file) ? "library" : undefined}>
            {file.startsWith("<") ? (
              <span class="muted">{place}</span>
            ) : (
              <button type="button" class="link-button" title={file} onClick={() => link.call("openFile", { file, line })}>
                {place}
              </button>
            )}
            <span class="muted">{scope}</span>
            <span class="source" title={source}>
              {source}
            </span>
          </li>
        );
      })}
    </ol>
  );
}

function shortPath(file: string, root: string): string {
  const library = /^.*[\\/](?:(?:site|dist)-packages|lib[\\/]python[\d.]*)[\\/]/.exec(file);
  if (library) return file.slice(library[0].length);
  return file.startsWith(root) && /[\\/]/.test(file[root.length]) ? file.slice(root.length + 1) : file;
}
