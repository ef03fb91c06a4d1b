import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { scratchFolder } from "./scratch";
import { setting } from "./settings";

/** These are the fields of `--json` that the tests read. */
export interface Report {
  ok: boolean;
  error?: string;
  file?: string;
  course: string;
  mode: string;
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

  /** It throws if the run, which is a path or a link, does not verify. */
  async verify(run: string): Promise<Report> {
    const [report] = await this.reports("verify", run);
    if (!report?.ok) throw new Error(`${run} does not verify: ${report?.error ?? "no report"}`);
    return report;
  }
}
