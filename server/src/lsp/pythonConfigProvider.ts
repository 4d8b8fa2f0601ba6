// Hover, definition and completion in the configs that are not YAML.
import { isYamlFile } from "../features/configKeys";
import { cloneActions, completeInConfig, definitionInConfig, hoverInConfig } from "../features/pythonConfig";
import { toLspLocation } from "../features/uris";
import type { Analysis, Project } from "../project/project";
import type { Provider } from "./provider";

function withConfig<Result>(project: Project, file: string, answer: (analysis: Analysis) => Result): Result | undefined {
  const analysis = isYamlFile(file) ? undefined : project.analyse(file);
  return analysis && answer(analysis);
}

export function pythonConfigProvider(): Provider {
  return {
    hover: (project, file, { position }) => withConfig(project, file, (analysis) => hoverInConfig(project, analysis, position)),
    definition: (project, file, { position }) =>
      withConfig(project, file, (analysis) => definitionInConfig(project, analysis, position).map(toLspLocation)),
    completion: (project, file, { position }) =>
      withConfig(project, file, (analysis) => ({ isIncomplete: false, items: completeInConfig(project, analysis, position) })),
    codeActions: (project, file, { range, context }) =>
      withConfig(project, file, (analysis) => cloneActions(project, analysis, range, context.only)),
  };
}
