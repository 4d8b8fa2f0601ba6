// The shell scripts that stand in for the supervisor on a compute node. They need only bash and coreutils.
import { dirname, join } from "node:path";
import { quotePosix } from "../command/shellText";
import { FROZEN_NOTE, UNFROZEN_NOTE, type Job } from "../executor";
import { RUN_FOLDER_VARIABLE } from "../processes/tree";
import { EXIT, EXIT_RESERVE, FROZEN, SLURM_SCRIPT, START, STOP } from "../store/files";
import { batchOf } from "../store/store";

const words = (argv: string[]): string => argv.map(quotePosix).join(" ");

function inputsAreUnchanged(job: Job): string {
  const tests = Object.entries(job.inputHashes).map(([file, hash]) =>
    hash === null
      ? `[ ! -f ${quotePosix(file)} ]`
      : `[ "$(sha256sum 2>/dev/null < ${quotePosix(file)})" = ${quotePosix(`${hash}  -`)} ]`,
  );
  return tests.join(" &&\n  ") || "true";
}

function onChangedInputs({ frozenArgv }: Job): string[] {
  if (!frozenArgv) return [`echo ${quotePosix(`[cfgnode] ${UNFROZEN_NOTE}`)}`];
  return [
    `echo ${quotePosix(`[cfgnode] ${FROZEN_NOTE}`)}`,
    `cp -R "$run/${FROZEN}/." "$run"`,
    `cfgnode_command=(${words(frozenArgv)})`,
    "frozen=true",
  ];
}

function sweptVariables({ variables = {} }: Job): string[] {
  return Object.entries(variables).map(([name, value]) => `export ${quotePosix(`${name}=${value}`)}`);
}

/** `job.sh`. Only swept variables are in it: `sbatch` carries the environment to the job. */
export function jobScript(job: Job, setup: string[]): string {
  return `#!/bin/bash
run=${quotePosix(job.folder)}
export ${RUN_FOLDER_VARIABLE}="$run"
[ -e "$run/${STOP}" ] && exit 0
# A job that Slurm has requeued starts again from here.
rm -f "$run/${EXIT}"

cfgnode_command=(${words(job.argv)})
frozen=false
if ! { ${inputsAreUnchanged(job)}; }; then
  ${onChangedInputs(job).join("\n  ")}
fi
printf '{"at": %s000, "host": "%s", "devices": "%s", "frozen": %s}\\n' "$(date +%s)" "\${HOSTNAME//[^[:alnum:]._-]/}" \\
  "\${CUDA_VISIBLE_DEVICES//[^[:alnum:],\\/-]/}" "$frozen" > "$run/${START}.tmp" && mv -f "$run/${START}.tmp" "$run/${START}"

terminated=false
trap terminated=true TERM
(
  cd ${quotePosix(job.cwd)} || exit
  eval ${quotePosix([...sweptVariables(job), ...setup].join("\n"))}
  exec -- "\${cfgnode_command[@]}"
)
code=$?

# Where Slurm ended the job, it alone knows why, and whether the job will run again.
$terminated && exit 143
printf '{"at": %s000, "code": %d}\\n' "$(date +%s)" "$code" 1<> "$run/${EXIT_RESERVE}" && mv -f "$run/${EXIT_RESERVE}" "$run/${EXIT}"
exit "$code"
`;
}

/** What `sbatch` is given: it passes each task of an array on to its own run's script. */
export function batchScript(firstFolder: string): string {
  const { batch, position } = batchOf(firstFolder);
  const task = position === undefined ? "" : '-"$SLURM_ARRAY_TASK_ID"';
  return `#!/bin/bash\nexec bash ${quotePosix(join(dirname(firstFolder), batch))}${task}/${SLURM_SCRIPT}\n`;
}
