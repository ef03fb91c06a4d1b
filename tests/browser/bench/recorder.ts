// Records what Chromium really sends to the speakers, through a PulseAudio server of its own.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "../support/scratch";
import { until } from "../support/until";

export const RATE = 48_000;

export interface Speakers {
  /** A program with this environment plays to them. */
  env: NodeJS.ProcessEnv;
  /** Gives the left and right samples in turn, for as long as the work takes. */
  record: (work: () => Promise<unknown>) => Promise<Float32Array>;
}

export async function withSpeakers<T>(work: (speakers: Speakers) => Promise<T>): Promise<T> {
  const folder = scratchFolder();
  const socket = join(folder, "socket");
  const env = { ...process.env, PULSE_SERVER: `unix:${socket}` };
  const modules = [
    `module-native-protocol-unix socket=${socket} auth-anonymous=1`,
    `module-null-sink sink_name=null format=float32le rate=${RATE} norewinds=1`,
  ];
  const server = spawn(
    "pulseaudio",
    [
      "-n",
      "--daemonize=no",
      "--exit-idle-time=-1",
      "--use-pid-file=no",
      ...modules.flatMap((it) => ["-L", it]),
    ],
    { env: { ...env, HOME: folder, XDG_RUNTIME_DIR: folder }, stdio: "ignore" },
  );

  const record: Speakers["record"] = async (work) => {
    const format = ["--format=float32le", `--rate=${RATE}`, "--channels=2", "--latency-msec=100"];
    const recorder = spawn("parec", ["--device=null.monitor", ...format], { env });
    const chunks: Buffer[] = [];
    recorder.stdout.on("data", (chunk: Buffer) => chunks.push(chunk));
    try {
      await once(recorder.stdout, "data");
      await work();
    } finally {
      recorder.kill();
    }
    const { buffer, length } = new Uint8Array(Buffer.concat(chunks));
    return new Float32Array(buffer, 0, 2 * Math.floor(length / 8));
  };

  try {
    await until("PulseAudio to start", () => existsSync(socket));
    return await work({ env, record });
  } finally {
    server.kill();
  }
}
