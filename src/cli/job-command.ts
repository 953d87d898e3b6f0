import { JOB_COMMANDS, type JobCommand } from "../jobs/commands/index.js";
import { runFiles } from "../jobs/run-files.js";
import type { SettingName } from "../jobs/settings.js";
import type { Command } from "./command.js";
import { flagsFor, type OwnWords, settingsFrom } from "./job-flags.js";
import { progressBar } from "./progress.js";

/** A computing command: its flags become the settings of `runFiles`, and what happens becomes text. */
export function jobCommand(name: JobCommand, description: string, own: OwnWords = {}): Command {
  const names: readonly SettingName[] = JOB_COMMANDS[name].settings;
  const isModels = names.includes("params");
  return {
    usage: `INPUT...${isModels ? " [-p FILE]..." : ""} -o OUT`,
    description: isModels
      ? `${description}\nINPUT is a NetCDF file, a Zarr store, a table, or a MOM6 run directory with its own parameter files.`
      : description,
    flags: flagsFor(names, own),
    async run(args, { log, print, warn, signal, commandLine }) {
      const settings = settingsFrom(args, names);
      if (!settings.dryRun && args.positionals.length > 0) args.required("output");
      const bar = progressBar(process.stderr);
      const { plan, summary } = await runFiles(name, args.positionals, {
        ...settings,
        signal,
        history: commandLine,
        onPlan: ({ text }) => (settings.dryRun ? print : log)(text),
        onProgress: bar.update,
        onNote: log,
        onWarning: warn,
      }).finally(bar.clear);
      const times = Object.entries(summary?.seconds ?? {}).map(
        ([stage, seconds]) => `${stage} ${seconds.toFixed(2)} s`,
      );
      if (times.length > 0) log(`Stages: ${times.join(", ")}`);
      if (summary && settings.output !== "-") log(`Wrote ${settings.output}: ${plan.outputs.join(", ")}`);
      if (summary?.text) (settings.output === "-" || isModels ? log : print)(summary.text);
    },
  };
}
