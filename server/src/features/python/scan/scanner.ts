// One pass over a module, in the order in which it runs. Unlike the interpreter, it enters every function and calls none.
import type { Syntax } from "../../../python/syntax";
import { assign, bindImports, bindParameters, bindUnknown } from "./bindings";
import { follow } from "./expressions";
import { Scope } from "./scope";
import type { Reference, Use } from "./usage";

const DEEPEST_NODE = 300;
const ASKS_TYPE = /isinstance\([\w.]*(?:cfg|conf|config)\s*,/i;
const CATCHES = /raises|suppress/i;

export class Scanner {
  private readonly functions: (() => void)[] = [];
  private depth = 0;
  private guarded = false;

  /** `members` are the attributes of `self`, inside a class. */
  constructor(
    public scope: Scope,
    readonly members?: Scope,
  ) {}

  /** Functions come last, since they see the names that are bound after them. */
  run(body: Syntax | undefined): void {
    this.visit(body);
    for (const enter of this.functions) enter();
  }

  follow(node: Syntax | undefined): Reference | undefined {
    if (!node || this.depth > DEEPEST_NODE) return undefined;
    this.depth++;
    const reference = follow(this, node);
    this.depth--;
    return reference;
  }

  visit(node: Syntax | undefined, use: Use = { kind: "read" }): void {
    this.note(this.follow(node), use);
  }

  visitAll(nodes: readonly (Syntax | undefined)[]): void {
    for (const node of nodes) this.visit(node);
  }

  note(reference: Reference | undefined, use: Use): void {
    if (!reference || (use.kind === "read" && reference.steps.length === 0)) return;
    reference.holder.chains.push({ ...reference, use, guarded: this.guarded });
  }

  /** Whatever is not a chain. */
  visitOther(node: Syntax): void {
    switch (node.type) {
      case "assignment":
        return void assign(this, node.field("left"), node.field("right"), node.field("type"));
      case "named_expression":
        return void assign(this, node.field("name"), node.field("value"));
      case "import_statement":
      case "import_from_statement":
        return bindImports(this.scope, node);
      case "class_definition":
        return this.defineClass(node);
      case "function_definition":
      case "lambda":
        return this.defineFunction(node, this.members);
      case "for_statement":
      case "for_in_clause":
        this.visit(node.field("right"));
        bindUnknown(this, node.field("left"));
        return this.visitAll(node.children.slice(2));
      case "as_pattern_target":
        return bindUnknown(this, node);
      case "list_comprehension":
      case "set_comprehension":
      case "dictionary_comprehension":
      case "generator_expression":
        return this.visitComprehension(node);
      case "try_statement":
        return this.visitGuarded(
          node,
          node.children.some(({ type }) => type.startsWith("except")),
        );
      case "with_statement":
        return this.visitGuarded(node, CATCHES.test(node.children[0].text));
      case "if_statement":
      case "conditional_expression":
        return this.visitGuarded(node, ASKS_TYPE.test(node.children[node.type === "if_statement" ? 0 : 1]?.text ?? ""));
      case "dictionary_splat":
        return this.visit(node.children[0], { kind: "computed", range: node.range });
      case "block":
        return this.scope.perhaps(() => this.visitAll(node.children));
      default:
        return this.visitAll(node.children);
    }
  }

  private visitGuarded(statement: Syntax, guards: boolean): void {
    const { guarded } = this;
    this.guarded ||= guards;
    this.visitAll(statement.children);
    this.guarded = guarded;
  }

  private visitComprehension({ children: [element, ...clauses] }: Syntax): void {
    const { scope } = this;
    this.scope = scope.child();
    this.visitAll([...clauses, element]);
    this.scope = scope;
  }

  private defineClass(definition: Syntax): void {
    const members = new Scope(this.scope.holders);
    const statements = definition.field("body")?.children ?? [];
    const isInitialiser = (statement: Syntax): boolean =>
      (statement.field("definition") ?? statement).field("name")?.text === "__init__";
    for (const statement of [...statements.filter(isInitialiser), ...statements.filter((each) => !isInitialiser(each))]) {
      const method = statement.field("definition") ?? statement;
      if (method.type !== "function_definition") this.visit(statement);
      else this.defineFunction(method, members, isInitialiser(statement) ? definition.field("name")?.text : undefined);
    }
  }

  private defineFunction(definition: Syntax, members: Scope | undefined, callee = definition.field("name")?.text ?? ""): void {
    const [parameters, body] = [definition.field("parameters"), definition.field("body")];
    for (const parameter of parameters?.children ?? []) this.visit(parameter.field("value"));
    const scope = this.scope.child();
    bindParameters(scope, parameters, callee);
    const enter = (): void => new Scanner(scope, members).run(body);
    this.functions.push(members ? () => members.perhaps(enter) : enter);
  }
}
