import type { FileSystem } from "../../base/fileSystem";
import type { Location } from "../../base/location";
import type { Environment } from "../../base/settings";
import type { ScriptArgument } from "../arguments";
import type { ModuleFinder } from "../modules/finder";
import type { ParsedModule, ParsedModules } from "../modules/parsedModules";
import type { TimeSlicer } from "../modules/timeSlicer";
import { type PyFunction, Scope } from "../runtime/objects";
import type { FileRead } from "../runtime/traces";
import type { Args, PyObject, Sequence, Value } from "../runtime/values";
import type { Syntax } from "../syntax";
import { Importer } from "./importer";
import { IDLE_STEPS, RESERVES, RESERVE_STEPS, STEP_BUDGET } from "./limits";
import type { Model } from "./model";
import { Registries } from "./registries";
import { OutOfSteps } from "./signals";

/** What evaluations share. */
export interface World {
  files: FileSystem;
  environment: Environment;
  workingFolder: string;
  parsed: ParsedModules;
  finder: ModuleFinder;
  slicer: TimeSlicer;
  /** `sys.path` when `script` starts, without the installed packages. */
  searchPath(script: string): string[];
  /** Every Python file of the workspace. */
  pythonFiles(): readonly string[];
}

export interface Frame {
  module: ParsedModule;
  scope: Scope;
  /** The code that this frame runs. */
  body: Syntax;
  /** The statement being run, and the outermost loop around it. */
  statement?: Syntax;
  loop?: Syntax;
  function?: PyFunction;
  self?: Value;
  returns: { value: Value; unlikely: boolean }[];
  yields?: Sequence;
  onYield?: Args["onYield"];
  /** Set when a branch that may have run left the current loop in this way. */
  possibleExit?: "break" | "return";
}

/** We are inside a branch that may not run. */
export interface Doubt {
  /** Objects up to this serial were made before the branch, so it may or may not change them. */
  since: number;
  /** The branch does not run when the script's flags keep their defaults. */
  unlikely: boolean;
}

/** The state of one evaluation: one script, from its first line. It never runs any code for real. */
export class Interpreter {
  readonly frames: Frame[] = [];
  readonly importer: Importer;
  readonly registries = new Registries(this);
  doubt?: Doubt;
  /** Counts calls and lookups that we could not follow, any of which may raise. */
  blindSpots = 0;
  /** The call being made, for natives that record where. */
  callSite?: Syntax;
  readonly fileReads: FileRead[] = [];
  /** The arguments of every parser that parsed the command line. */
  readonly scriptArguments: ScriptArgument[] = [];
  /** Files and folders that the result depends on. */
  readonly dependencies = new Set<string>();
  stillWanted?: RegExp;
  /** Called once the command line has been parsed. */
  onArgumentsParsed?: () => void;
  private steps = IDLE_STEPS;
  private budget = STEP_BUDGET - IDLE_STEPS;
  private reserves = RESERVES;

  constructor(
    readonly world: World,
    readonly script: string,
    readonly models: readonly Model[] = [],
  ) {
    this.importer = new Importer(this);
  }

  get frame(): Frame {
    return this.frames[this.frames.length - 1];
  }

  step(count = 1): void {
    if ((this.steps -= count) < 0) throw new OutOfSteps();
  }

  /** Something happened that bears on a config, so more steps are worth taking, while the budget lasts. */
  noteProgress(): void {
    const granted = this.stillWanted ? 0 : Math.min(IDLE_STEPS - this.steps, this.budget);
    this.steps += granted;
    this.budget -= granted;
  }

  /** From now on, stops as soon as no code that is left matches `wanted`. */
  windDown(wanted: RegExp): void {
    this.stillWanted = wanted;
    this.steps = Math.min(this.steps, 2 * RESERVE_STEPS);
  }

  /** Readies an evaluation that has ended for more work. */
  resume(): void {
    this.steps = IDLE_STEPS;
    this.reserves = RESERVES;
    this.stillWanted = undefined;
  }

  /** False when the reserves are used up too. */
  drawReserve(): boolean {
    if (this.steps > 0) return true;
    if (this.reserves-- <= 0) return false;
    this.steps = RESERVE_STEPS;
    return true;
  }

  /** The doubt under which a change to `target` is made, if any. */
  doubtAbout(target: PyObject): Doubt | undefined {
    return this.doubt && target.serial <= this.doubt.since ? this.doubt : undefined;
  }

  locate(syntax: Syntax | undefined = this.callSite): Location {
    return { file: this.frame.module.file, range: (syntax ?? this.frame.body).range };
  }

  inFrame<Result>(frame: Omit<Frame, "returns">, work: (frame: Frame) => Result): Result {
    const { doubt, callSite } = this;
    this.frames.push({ ...frame, returns: [] });
    try {
      return work(this.frame);
    } finally {
      this.frames.pop();
      this.doubt = doubt;
      this.callSite = callSite;
    }
  }

  /** Wraps `work` to run later as if here, outside any branch. */
  deferred<Result>(body: Syntax, work: () => Result): () => Result {
    const { module, scope } = this.frame;
    return () =>
      this.inFrame({ module, scope, body }, () => {
        this.doubt = undefined;
        return work();
      });
  }

  inInnerScope<Result>(work: () => Result): Result {
    const { frame } = this;
    const outer = frame.scope;
    frame.scope = new Scope(outer);
    try {
      return work();
    } finally {
      frame.scope = outer;
    }
  }

  /** The first answer that any model gives. */
  askModels(ask: (model: Model) => Value | undefined): Value | undefined {
    for (const model of this.models) {
      const answer = ask(model);
      if (answer !== undefined) return answer;
    }
    return undefined;
  }

  skipped(reason: string, code: Syntax | undefined, missingModule?: string): void {
    for (const model of this.models) model.codeSkipped?.(reason, this.locate(code), missingModule);
  }
}
