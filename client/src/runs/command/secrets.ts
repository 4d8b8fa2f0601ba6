import type { RunSettings, Variables } from "../request";

const SECRET_NAME =
  /TOKEN(?!S|IZ)|SECRET|PASSW(OR)?D|PASSPHRASE|CREDENTIAL|APIKEY|WEBHOOK|COOKIE|(^|_)(KEY|PASS|PAT|AUTH|DSN)(_|$)|_PWD$/i;
/** A URL with a password, a private key, or a token with its issuer's prefix. */
const SECRET_VALUE =
  /:\/\/[^/\s:@]*:[^/\s@]+@|PRIVATE KEY-----|^(hf_|gh[pousr]_|github_pat_|glpat-|sk-|xox[abp]-|AKIA)[\w-]{16,}$/;
/** Shorter values turn up inside other text by chance. */
const SHORTEST_SEARCHED = 8;
/** `NAME=value` with nothing for the shell to expand, after an optional `export`. */
const LITERAL_ASSIGNMENT = /^\s*(?:export\s+)?(\w+)=(?:'([^']*)'|"([^"$`\\]*)"|([^\s'"$`\\;&|<>()~]*))\s*(?:\s#.*)?$/;

/** Whether a variable must stay out of everything that is written to disk or copied. */
export function isSecret(name: string, value: string): boolean {
  return SECRET_NAME.test(name) || SECRET_VALUE.test(value);
}

/** Takes secrets out of the variables, and out of assignments among the launcher's words and Slurm's set-up lines. */
export function splitSecrets(settings: RunSettings): { settings: RunSettings; secrets: Variables } {
  const secrets: Variables = {};
  const keep = (name: string, value: string): boolean => {
    if (!isSecret(name, value)) return true;
    // A form that is filled from a stored draft has its secrets blank, and a blank must not hide the environment's value.
    if (value !== "") secrets[name] = value;
    return false;
  };
  const keepText = (text: string): boolean => {
    const match = LITERAL_ASSIGNMENT.exec(text);
    return !match || keep(match[1], match[2] ?? match[3] ?? match[4]);
  };
  const { interpreter, cwd, module, envFile, executor } = settings;
  const stored: RunSettings = {
    interpreter,
    cwd,
    module,
    envFile,
    variables: Object.fromEntries(Object.entries(settings.variables ?? {}).filter(([name, value]) => keep(name, value))),
    launcher: settings.launcher?.filter(keepText),
    executor: executor?.kind === "slurm" ? { ...executor, setup: executor.setup?.filter(keepText) } : executor,
  };
  return { settings: stored, secrets };
}

/** The secret values of an environment that are long enough to search for. Paths to key files are not secrets. */
export function secretValues(environment: Variables): string[] {
  return Object.entries(environment)
    .filter(
      ([name, value]) => isSecret(name, value) && value.length >= SHORTEST_SEARCHED && !/(_FILE|_PATH|_DIR|_SOCK)$/.test(name),
    )
    .map(([, value]) => value);
}

export function redact(text: string, values: string[], replacement: string): string {
  return values.reduce((rest, value) => rest.replaceAll(value, replacement), text);
}

/** A copy of any JSON without the secrets: as whole strings, after `NAME=`, or inside other text where long enough. */
export function redactJson(json: unknown, secrets: Variables): unknown {
  if (json === undefined) return undefined;
  const entries = Object.entries(secrets);
  const searched = Object.values(secrets).filter((value) => value.length >= SHORTEST_SEARCHED);
  const blank = (text: string): string =>
    entries.reduce(
      (rest, [name, value]) => {
        return redact(
          rest,
          [value, `"${value}"`, `'${value}'`].map((spelling) => `${name}=${spelling}`),
          `${name}=`,
        );
      },
      redact(text, searched, ""),
    );
  return JSON.parse(JSON.stringify(json), function (this: object, key, value: unknown) {
    if (typeof value !== "string") return value;
    const isNamedHere = (name: string): boolean => key === name || Object.values(this).includes(name);
    return entries.some(([name, secret]) => secret === value && isNamedHere(name)) ? "" : blank(value);
  });
}
