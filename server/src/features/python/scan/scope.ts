import { lookOf } from "./names";
import type { Holder, Origin, Reference } from "./usage";

const isSame = (a: Reference, b: Reference): boolean => a.holder === b.holder && a.path.join(".") === b.path.join(".");

/** The names of a module or function, or the attributes that a class's methods give to `self`. */
export class Scope {
  private readonly names = new Map<string, Reference>();

  /** `holders` collects those of the whole file. */
  constructor(
    readonly holders: Holder[],
    private readonly parent?: Scope,
  ) {}

  child(): Scope {
    return new Scope(this.holders, this);
  }

  newHolder(name: string, origin: Origin, look = lookOf(name)): Reference {
    const holder: Holder = { name, look, origin, chains: [] };
    this.holders.push(holder);
    return { holder, path: [], steps: [] };
  }

  find(name: string): Reference | undefined {
    return this.names.get(name) ?? this.parent?.find(name);
  }

  /** For a name that may have no binding in sight, as after `import *`. */
  findOrAdd(name: string, origin: Origin, shortName = name): Reference {
    return this.find(name) ?? this.bind(name, this.newHolder(shortName, origin));
  }

  bind(name: string, reference: Reference): Reference {
    const bound = { ...reference, steps: [] };
    this.names.set(name, bound);
    return bound;
  }

  /** Runs `visit` on code that may not run. A name that it gives another meaning has an unknown one afterwards. */
  perhaps(visit: () => void): void {
    const before = new Map(this.names);
    visit();
    for (const [name, earlier] of before) {
      const later = this.names.get(name) ?? earlier;
      if (isSame(earlier, later)) continue;
      const isMixed = earlier.holder.look !== "foreign" && later.holder.look !== "foreign";
      const fallback = later.holder.look === "foreign" ? earlier : later;
      this.bind(name, isMixed ? this.newHolder(name, { kind: "other" }) : fallback);
    }
  }
}
