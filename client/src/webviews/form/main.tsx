import "@vscode-elements/elements/dist/vscode-button/index.js";
import { render } from "preact";
import "../shared/base.css";
import { App, type AppProps } from "./app";
import "./form.css";
import "./inputs.css";
import { link } from "./formState";

const root = document.getElementById("root") as HTMLElement;
let props: AppProps | undefined;
let loads = 0;

link.start((event) => {
  if (event.type === "load") {
    props = { start: event.draft, model: event.model, parent: event.parent };
    loads++;
  } else if (props) props = { ...props, model: event.model };
  // A new key starts the form afresh, with nothing left of the last draft.
  if (props) render(<App key={loads} {...props} />, root);
});
