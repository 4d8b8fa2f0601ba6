// Lets JSX use the tags of @vscode-elements/elements.
import type { HTMLAttributes } from "preact";

type OwnProperties<Element> = Partial<Omit<Element, keyof HTMLElement>>;

type VscodeTags = {
  [Tag in keyof HTMLElementTagNameMap as Tag extends `vscode-${string}` ? Tag : never]: HTMLAttributes<
    HTMLElementTagNameMap[Tag]
  > &
    OwnProperties<HTMLElementTagNameMap[Tag]>;
};

declare module "preact" {
  namespace JSX {
    // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- an interface is the only way to add tags
    interface IntrinsicElements extends VscodeTags {}
  }
}
