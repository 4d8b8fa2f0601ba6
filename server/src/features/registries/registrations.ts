// What a file puts into registries, read from its syntax.
import type { FileSystem, FileText } from "../../base/fileSystem";
import type { Location } from "../../base/location";
import { parsePython, release, Syntax } from "../../python/syntax";
import { stringStep } from "../python/scan/literals";

export interface Registration {
  /** The registry, or the function that registers. */
  through: string;
  name: string;
  /** The class or function where this file defines it, and otherwise the line that registers it. */
  at: Location;
  /** The name of what is registered, where it is defined elsewhere. */
  imported?: string;
  isClass: boolean;
}

const STATEMENTS = ["decorated_definition", "call", "assignment", "class_definition", "function_definition"];
const known = new WeakMap<FileText, Registration[]>();

export function registrationsIn(files: FileSystem, file: string): Registration[] {
  const source = files.read(file);
  if (!source) return [];
  if (!known.has(source)) {
    const root = parsePython(source.text);
    known.set(
      source,
      read(
        file,
        root.node.descendantsOfType(STATEMENTS).map((node) => new Syntax(node, source.text)),
      ),
    );
    release(root);
  }
  return known.get(source) ?? [];
}

/** `value` is what is registered: a definition, or an expression. */
interface Entry {
  through?: string;
  name?: string;
  value?: Syntax;
}

function read(file: string, nodes: Syntax[]): Registration[] {
  const definitions = new Map(
    nodes
      .filter(isDefinition)
      .reverse()
      .map((node) => [node.field("name")?.text, node]),
  );
  return nodes.flatMap(entriesOf).flatMap(({ through, name, value }): Registration[] => {
    if (!through || !name || !value) return [];
    const definition = isDefinition(value) ? value : definitions.get(value.text);
    const imported = !definition && value.type === "identifier" ? value.text : undefined;
    const at = { file, range: (definition?.field("name") ?? value).range };
    return [{ through, name, at, imported, isClass: definition?.type !== "function_definition" }];
  });
}

const isDefinition = ({ type }: Syntax): boolean => type === "class_definition" || type === "function_definition";

const lastName = (node: Syntax | undefined): string | undefined => /^(?:\w+\.)*(\w+)$/.exec(node?.text ?? "")?.[1];

/** For `TABLE.register` the table, and for `register_model` itself. */
function registrarOf(callee: Syntax | undefined): string | undefined {
  const name = lastName(callee);
  if (!name?.includes("register")) return undefined;
  return callee?.type === "attribute" && /^_?register(?:_module|_class)?$/.test(name) ? lastName(callee.field("object")) : name;
}

function argumentsOf(call: Syntax): Syntax[] {
  return (call.field("arguments")?.children ?? []).map(
    (each) => (each.type === "keyword_argument" && each.field("value")) || each,
  );
}

const nameAmong = (given: Syntax[]): string | undefined => given.map(stringStep).find(Boolean)?.name;

function entriesOf(node: Syntax): Entry[] {
  if (node.type === "assignment") return assigned(node.field("left"), node.field("right"));
  if (node.type === "call") {
    const callee = node.field("function");
    // As in `TABLE.register("name")(Net)`.
    const inner = callee?.type === "call" ? callee : undefined;
    const through = registrarOf(inner?.field("function") ?? callee);
    const given = through ? [...(inner ? argumentsOf(inner) : []), ...argumentsOf(node)] : [];
    const value = given.findLast(({ type }) => /^(?:identifier|attribute|lambda|call)$/.test(type));
    // A lone argument in lower case is likelier a loop's variable than a class.
    const ownName = given.length === 1 && /[A-Z_]/.test(value?.text ?? "") ? lastName(value) : undefined;
    return [{ through, name: nameAmong(given) ?? ownName, value }];
  }
  const value = node.field("definition");
  return (value ? node.children.slice(0, -1) : []).map(({ children: [decorator] }) => {
    const given = decorator?.type === "call" ? argumentsOf(decorator) : [];
    const through = registrarOf(decorator?.field("function") ?? decorator);
    const isComputed = given.some(({ type }) => type === "identifier");
    return { through, name: isComputed ? undefined : (nameAmong(given) ?? value?.field("name")?.text), value };
  });
}

/** `TABLE["name"] = Net`, or a whole table at once. */
function assigned(target: Syntax | undefined, value: Syntax | undefined): Entry[] {
  if (target?.type === "subscript") {
    return [{ through: lastName(target.field("value")), name: stringStep(target.field("subscript"))?.name, value }];
  }
  const isDictCall = value?.type === "call" && /^(?:dict|OrderedDict)$/.test(value.field("function")?.text ?? "");
  const table = value?.type === "call" ? argumentsOf(value).find(({ type }) => type === "dictionary") : value;
  const items = isDictCall && !table ? value.field("arguments")?.children : table?.type === "dictionary" ? table.children : [];
  return (items ?? []).map((item) => ({
    through: lastName(target),
    name: item.type === "keyword_argument" ? item.field("name")?.text : stringStep(item.field("key"))?.name,
    value: item.field("value"),
  }));
}
