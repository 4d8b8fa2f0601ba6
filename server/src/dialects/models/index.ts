import type { LibraryModel } from "./libraryModel";
import { yacsFamily } from "./yacs";

export const LIBRARY_MODELS: readonly LibraryModel[] = [yacsFamily];
