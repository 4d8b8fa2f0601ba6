import * as vscode from "vscode";
import { counted } from "../../wording";
import type { WorkspaceRuns } from "./workspaceRuns";
import { ClickCommands } from "./clickCommands";
import { type Grouping, type OutlineNode, buildOutline } from "./outline";
import { groupItem, runItem, sweepItem } from "./treeItems";

/** VS Code takes about a second to redraw thousands of rows, so a long list comes in parts. */
const ROWS_AT_ONCE = 200;
const REFRESH_DELAY_MS = 100;
const GROUPING_KEY = "runs.grouping";

interface MoreNode {
  kind: "more";
  id: string;
  parentId: string;
  hidden: number;
}

export type TreeNode = OutlineNode | MoreNode;

export class RunsTree implements vscode.TreeDataProvider<TreeNode> {
  private readonly changed = new vscode.EventEmitter<TreeNode[] | undefined>();
  readonly onDidChangeTreeData = this.changed.event;
  readonly view = vscode.window.createTreeView("cfgnode.runs", { treeDataProvider: this, canSelectMany: true });
  filter = "";
  private roots: OutlineNode[] | undefined;
  private readonly parents = new Map<string, OutlineNode>();
  /** The rows whose duration is counting up. */
  private readonly ticking = new Map<string, TreeNode>();
  private readonly rowLimits = new Map<string, number>();
  private readonly clicks = new ClickCommands();
  private pendingRefresh: NodeJS.Timeout | undefined;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly catalog: WorkspaceRuns,
  ) {
    const clock = setInterval(
      () => this.view.visible && this.ticking.size > 0 && this.changed.fire([...this.ticking.values()]),
      1000,
    );
    context.subscriptions.push(
      this.view,
      this.changed,
      catalog.onDidChange(() => (this.pendingRefresh ??= setTimeout(() => this.refresh(), REFRESH_DELAY_MS))),
      this.clicks,
      { dispose: () => [clock, this.pendingRefresh].forEach(clearTimeout) },
    );
  }

  get grouping(): Grouping {
    return this.context.workspaceState.get(GROUPING_KEY, "none");
  }

  async groupBy(grouping: Grouping): Promise<void> {
    await this.context.workspaceState.update(GROUPING_KEY, grouping);
    this.refresh();
  }

  setFilter(filter: string): void {
    this.filter = filter.trim();
    this.view.description = this.filter && `matching ${this.filter}`;
    void vscode.commands.executeCommand("setContext", "cfgnode.runs.filtered", this.filter !== "");
    this.refresh();
  }

  async revealSweep(root: string, sweepId: string): Promise<void> {
    await vscode.commands.executeCommand("cfgnode.runs.focus");
    const search = (nodes: OutlineNode[]): OutlineNode[] =>
      nodes.flatMap((node) => (node.kind === "group" ? search(node.children) : node.kind === "sweep" ? [node] : []));
    const sweep = search(this.outline()).find((node) => node.kind === "sweep" && node.root === root && node.sweepId === sweepId);
    // One that is not listed yet appears at the top, already open.
    if (sweep) await this.view.reveal(sweep, { expand: true }).then(undefined, () => undefined);
  }

  getChildren(parent?: TreeNode): TreeNode[] {
    const children = parent ? ("children" in parent ? parent.children : []) : this.outline();
    const parentId = parent?.id ?? "";
    const limit = this.rowLimits.get(parentId) ?? ROWS_AT_ONCE;
    if (children.length <= limit) return children;
    return [...children.slice(0, limit), { kind: "more", id: `${parentId}/more`, parentId, hidden: children.length - limit }];
  }

  getParent(node: TreeNode): TreeNode | undefined {
    return this.parents.get(node.id);
  }

  getTreeItem(node: TreeNode): vscode.TreeItem {
    if (node.kind === "run" && node.run.status.state === "running") this.ticking.set(node.id, node);
    return { ...this.itemOf(node), id: node.id };
  }

  private itemOf(node: TreeNode): vscode.TreeItem {
    if (node.kind === "run") {
      const command = this.clicks.of(node.id, "Show Log", () => vscode.commands.executeCommand("cfgnode.runs.showLog", node));
      return { ...runItem(node.run, this.getParent(node)?.kind === "sweep"), command };
    }
    if (node.kind === "sweep") return sweepItem(node);
    if (node.kind === "group") return groupItem(node);
    const command = this.clicks.of(node.id, "Show More", () => {
      this.rowLimits.set(node.parentId, 2 * (this.rowLimits.get(node.parentId) ?? ROWS_AT_ONCE));
      this.refresh();
    });
    return {
      label: "Show more",
      description: `${counted(node.hidden, "row")} left`,
      iconPath: new vscode.ThemeIcon("ellipsis"),
      command,
    };
  }

  private outline(): OutlineNode[] {
    if (this.roots) return this.roots;
    this.roots = buildOutline(this.catalog.all(), this.filter, this.grouping);
    this.parents.clear();
    const adopt = (parent: OutlineNode): void => {
      for (const child of parent.kind === "run" ? [] : parent.children) {
        this.parents.set(child.id, parent);
        adopt(child);
      }
    };
    this.roots.forEach(adopt);
    return this.roots;
  }

  private refresh(): void {
    clearTimeout(this.pendingRefresh);
    this.pendingRefresh = this.roots = undefined;
    this.ticking.clear();
    this.changed.fire(undefined);
  }
}
