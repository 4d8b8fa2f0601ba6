// YAML that belongs to other tools, however well its keys happen to fit a schema.
const HIDDEN = /(?:^|\/)\.[^./]/;
const FOREIGN_NAME = new RegExp(
  [
    String.raw`(?:^|/)(?:(?:docker-)?compose|environment|conda|mkdocs|codecov|azure-pipelines|appveyor|cloudbuild|pnpm-lock|openapi|readthedocs)(?:[-_.][^/]*)?\.ya?ml$`,
    String.raw`(?:^|/)(?:cog|dvc|meta|action|Chart|_config|_toc|CITATION|paper|hparams)\.ya?ml$`,
    String.raw`(?:^|/)(?:package(?:-lock)?|[jt]sconfig[^/]*|pyrightconfig)\.json$`,
  ].join("|"),
);

/** Top-level keys that, together, mark another tool's file. */
const SIGNATURES = [
  ["jobs"],
  ["repos"],
  ["services"],
  ["apiVersion", "kind"],
  ["dependencies", "name"],
  ["dependencies", "channels"],
  ["package", "requirements"],
  ["method", "parameters"],
  ["site_name"],
];

export function isForeignPath(label: string): boolean {
  // Among a project's configs, `meta.yaml` or `environment_large.yaml` is just one more.
  return (
    HIDDEN.test(label) ||
    (FOREIGN_NAME.test(label) && (label.endsWith(".json") || !looksLikeConfigPath(label.replace(/[^/]*$/, ""))))
  );
}

/** `isSchemaKey` spares a project whose own schema has such a key. */
export function hasForeignKeys(names: ReadonlySet<string>, isSchemaKey: (name: string) => boolean): boolean {
  return SIGNATURES.some((signature) => signature.every((name) => names.has(name)) && !signature.every(isSchemaKey));
}

export function looksLikeConfigPath(label: string): boolean {
  return /conf|cfg|experiment|(?:^|[/_])exps?\/|option|setting|recipe|yamls?\//i.test(label);
}
