import type { Loader } from "../dialects/loader";

export interface Candidate {
  loader: Loader;
  /** Of the keys that the config's whole chain sets, how many the schema has. */
  knownKeys: number;
  totalKeys: number;
}

export interface Binding {
  loader: Loader;
  /** "bases": no schema was found, so the loader is a stand-in that only follows the chain. */
  by: "comment" | "setting" | "evidence" | "bases";
  /** Why this loader, as plain sentences. */
  reasons: string[];
  /** Set where a comment or setting names a script that has no loader. */
  complaint?: string;
}
