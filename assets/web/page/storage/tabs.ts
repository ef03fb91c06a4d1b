// Knows which other tabs are open, so that only a dead tab's journal is recovered.

import { features, sleep } from "../dom";

const LOCK_PREFIX = "nightlane tab ";
/** Where there are no Web Locks, open tabs have this long to answer a roll call. */
const ROLL_CALL_MILLISECONDS = 1000;

interface Message {
  from: string;
  isRollCall?: boolean;
  changed?: string[];
}

export class Tabs {
  readonly id = randomId();
  onChange: ((keys: string[]) => void) | undefined;
  private readonly open = new Set([this.id]);
  private readonly channel = new BroadcastChannel("nightlane");
  private readonly hasLock = holdLock(LOCK_PREFIX + this.id);

  constructor() {
    this.channel.onmessage = ({ data }: MessageEvent<Message>) => {
      this.open.add(data.from);
      if (data.isRollCall) this.send({});
      if (data.changed) this.onChange?.(data.changed);
    };
  }

  /** Call it as late as possible, because a page that was just reloaded is slow to let go. */
  async findOpenTabs(): Promise<void> {
    if (await this.hasLock) {
      const { held = [] } = await navigator.locks.query();
      for (const { name } of held) {
        if (name?.startsWith(LOCK_PREFIX)) this.open.add(name.slice(LOCK_PREFIX.length));
      }
    } else {
      this.send({ isRollCall: true });
      await sleep(ROLL_CALL_MILLISECONDS);
    }
  }

  isOpen(id: string): boolean {
    return this.open.has(id);
  }

  tellOfChange(changed: string[]): void {
    this.send({ changed });
  }

  private send(message: Omit<Message, "from">): void {
    this.channel.postMessage({ from: this.id, ...message } satisfies Message);
  }
}

/** The browser lets go of the lock when the tab ends, however it ends. */
function holdLock(name: string): Promise<boolean> {
  return new Promise((resolve) => {
    const hold = () => new Promise(() => resolve(true));
    if (features.locks) features.locks.request(name, hold).catch(() => resolve(false));
    else resolve(false);
  });
}

function randomId(): string {
  const numbers = crypto.getRandomValues(new Uint8Array(10));
  return Array.from(numbers, (number) => (number % 36).toString(36)).join("");
}
