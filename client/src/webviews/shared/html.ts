import { randomBytes } from "node:crypto";

export interface PageAssets {
  /** The origin that the extension's own files are served from. */
  source: string;
  script: string;
  styles: string;
}

/** Only our bundle runs, and nothing is fetched from outside the extension, whatever text the page shows. */
export function pageHtml({ source, script, styles }: PageAssets): string {
  const nonce = randomBytes(16).toString("base64");
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src ${source}; font-src ${source}; form-action 'none'`;
  // <vscode-icon> finds the icon font through the link with this id.
  return `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="UTF-8">
    <meta http-equiv="Content-Security-Policy" content="${policy}">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <link id="vscode-codicon-stylesheet" rel="stylesheet" href="${styles}">
  </head>
  <body>
    <div id="root"></div>
    <script nonce="${nonce}" src="${script}"></script>
  </body>
</html>`;
}
