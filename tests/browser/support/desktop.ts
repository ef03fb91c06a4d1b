import { execFile } from "node:child_process";
import { join } from "node:path";
import { promisify } from "node:util";
import { scratchFile, scratchFolder } from "./scratch";
import { setting } from "./settings";

/** These are the fields of `--json` that the tests read. */
export interface Report {
  ok: boolean;
  error?: string;
  file?: string;
  course: string;
  mode: string;
  rules: number;
  driver: string;
  end: string;
  ticks: number;
  metres: number;
  score: number;
  hash: string;
}

/** The desktop game, with a home of its own. */
export class Desktop {
  readonly home = scratchFolder();

  async run(...args: string[]): Promise<string> {
    const env = { ...process.env, NIGHTLANE_HOME: this.home };
    const { stdout } = await promisify(execFile)(setting("PROGRAM"), args, { env });
    return stdout.trim();
  }

  async reports(...args: string[]): Promise<Report[]> {
    const lines = (await this.run(...args, "--json")).split("\n").filter(Boolean);
    return lines.map((line) => JSON.parse(line) as Report);
  }

  /** It throws if the run, which is a path, a link or a file's bytes, does not verify. */
  verify(run: string | Buffer): Promise<Report> {
    return this.report("verify", typeof run === "string" ? run : scratchFile("a.run", run));
  }

  /** Has the autopilot drive, and gives the run's path with its report. */
  async drive(...args: string[]): Promise<Report & { file: string }> {
    const file = join(scratchFolder(), "desktop.run");
    return { ...(await this.report("drive", ...args, "--out", file)), file };
  }

  /** Drives rules 3 at full throttle with no steering, until the wreck or for so many ticks. */
  driveStraight(seed: string, mode: string, ticks = 36_000): Promise<Report> {
    const script = scratchFile("inputs.csv", "seconds,steer,throttle,brake,handbrake\n0,0,1,0,0\n");
    return this.drive(
      "--rules",
      "3",
      "--seed",
      seed,
      "--mode",
      mode,
      "--inputs",
      script,
      "--seconds",
      String(ticks / 120),
    );
  }

  private async report(...args: string[]): Promise<Report> {
    const [report] = await this.reports(...args);
    if (!report?.ok) throw new Error(`${args.join(" ")} failed: ${report?.error ?? "no report"}`);
    return report;
  }
}
