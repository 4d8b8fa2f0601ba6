import { cascade } from "./cascade";
import { configYacs } from "./configYacs";
import type { LibraryModel } from "./libraryModel";
import { pycs } from "./pycs";
import { yacsFamily } from "./yacs";

export const LIBRARY_MODELS: readonly LibraryModel[] = [yacsFamily, pycs, configYacs, cascade];
