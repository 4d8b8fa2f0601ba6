/** A still, plain window: nothing opens, blinks or saves by itself. */
export const TEST_SETTINGS = {
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.startupEditor": "none",
  "workbench.tips.enabled": false,
  "workbench.reduceMotion": "on",
  "workbench.welcomePage.walkthroughs.openOnInstall": false,
  "window.commandCenter": false,
  "window.title": "${rootName}",
  "window.confirmBeforeClose": "never",
  "security.workspace.trust.startupPrompt": "never",
  "editor.minimap.enabled": false,
  "editor.cursorBlinking": "solid",
  "files.autoSave": "off",
  "git.enabled": false,
  "chat.commandCenter.enabled": false,
};
