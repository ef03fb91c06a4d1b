// Finds the longest tasks of the page's main thread, in Chromium's own trace.

import type { Visit } from "./visit";

const CATEGORIES = ["devtools.timeline", "disabled-by-default-devtools.timeline", "v8.execute"];
const SCRIPT_EVENTS = new Set([
  "FunctionCall",
  "RunMicrotasks",
  "EventDispatch",
  "TimerFire",
  "FireAnimationFrame",
]);

/** Times are in microseconds. `tdur` is the time in which the thread was really running. */
interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  ts: number;
  dur?: number;
  tdur?: number;
  args?: { data?: { message?: string } };
}

/** Times are in milliseconds. */
interface Task {
  /** All of it, with the browser's wait for the rasteriser to finish the frame. */
  whole: number;
  script: number;
  /** The script without its calls to WebGL. It includes time in which the core ran another thread. */
  own: number;
  /** The processor's time for the whole task. */
  processor: number;
}

/** It runs in the page. Calls that are too short to time well are left in our own share. */
export function timeWebGlCalls(): void {
  const SHORTEST_MILLISECONDS = 0.3;
  const prototype = WebGL2RenderingContext.prototype;
  for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
    if (typeof value !== "function" || name === "constructor") continue;
    Reflect.set(prototype, name, function (this: unknown, ...args: unknown[]): unknown {
      const start = performance.now();
      const result: unknown = Reflect.apply(value as () => unknown, this, args);
      const milliseconds = performance.now() - start;
      if (milliseconds >= SHORTEST_MILLISECONDS) console.timeStamp(`WebGL ${milliseconds}`);
      return result;
    });
  }
}

/** Does some work, and gives a table's row about the tasks that ran meanwhile. */
export async function traceTasks(
  { browser, tab }: Visit,
  work: () => Promise<unknown>,
): Promise<Record<string, number>> {
  await browser.startTracing(tab.page, { categories: CATEGORIES });
  await work();
  const { traceEvents } = JSON.parse(String(await browser.stopTracing())) as {
    traceEvents: TraceEvent[];
  };
  const frames = traceEvents.filter(({ name }) => name === "FireAnimationFrame");
  const [main] = frames;
  if (!main) throw new Error("The trace has no frame.");
  const tasks = splitIntoTasks(
    traceEvents.filter(({ pid, tid }) => pid === main.pid && tid === main.tid),
  );

  const longest = (part: keyof Task) =>
    Math.round(tasks.reduce((most, task) => Math.max(most, task[part]), 0));
  return {
    frames: frames.length,
    "whole task": longest("whole"),
    script: longest("script"),
    "without WebGL": longest("own"),
    "of those, over 50": tasks.filter(({ own }) => own > 50).length,
    processor: longest("processor"),
  };
}

function splitIntoTasks(events: TraceEvent[]): Task[] {
  const tasks: Task[] = [];
  let [taskEnd, scriptEnd] = [0, 0];
  events.sort((a, b) => a.ts - b.ts || (b.dur ?? 0) - (a.dur ?? 0));
  for (const { name, ts, dur = 0, tdur = 0, args } of events) {
    const task = ts < taskEnd ? tasks.at(-1) : undefined;
    if (!task) {
      if (name !== "RunTask") continue;
      tasks.push({ whole: dur / 1000, script: 0, own: 0, processor: tdur / 1000 });
      taskEnd = ts + dur;
    } else if (SCRIPT_EVENTS.has(name) && ts >= scriptEnd) {
      task.script += dur / 1000;
      task.own += dur / 1000;
      scriptEnd = ts + dur;
    } else if (name === "TimeStamp" && args?.data?.message?.startsWith("WebGL ")) {
      task.own -= Number(args.data.message.slice("WebGL ".length));
    }
  }
  return tasks;
}
