import type { ConfigSummary } from "../../../../server/src/protocol";

const byUri = (a: ConfigSummary, b: ConfigSummary): number => a.uri.localeCompare(b.uri, undefined, { numeric: true });

/** Configs under their bases. One with several bases stands under each, and a cycle is entered at one of its members. */
export class Forest {
  readonly roots: ConfigSummary[];
  private readonly children = new Map<string, ConfigSummary[]>();

  constructor(readonly configs: ConfigSummary[]) {
    const sorted = configs.toSorted(byUri);
    for (const config of sorted) this.children.set(config.uri, []);
    for (const config of sorted) new Set(config.bases).forEach((base) => this.children.get(base)?.push(config));

    this.roots = sorted.filter((config) => !config.bases.some((base) => this.children.has(base)));
    const reached = this.withDescendants(this.roots);
    for (const config of sorted) {
      if (reached.has(config)) continue;
      this.roots.push(config);
      this.withDescendants([config]).forEach((each) => reached.add(each));
    }
  }

  /** `path` holds the URIs from a root down to the parent. */
  childrenAt(path: string[]): ConfigSummary[] {
    return (this.children.get(path[path.length - 1]) ?? []).filter((child) => !path.includes(child.uri));
  }

  brokenBelow(config: ConfigSummary): number {
    return [...this.withDescendants([config])].filter((each) => each !== config && each.errors > 0).length;
  }

  private withDescendants(start: ConfigSummary[]): Set<ConfigSummary> {
    const found = new Set(start);
    for (const config of found) this.children.get(config.uri)?.forEach((child) => found.add(child));
    return found;
  }
}
