import { locateLikeFvcore } from "./paths";
import { yacsFamily } from "./yacsFamily";

/** yacs has no inheritance of its own: any that the loader has, the project wrote. */
export const yacs = yacsFamily({
  id: "yacs",
  title: "yacs",
  chainRules: ({ inheritance }) => ({
    inheritance,
    handWritten: true,
    locate: locateLikeFvcore,
    emptyFile: inheritance && "warning",
    readsPython: inheritance?.merge !== "deep",
  }),
});
