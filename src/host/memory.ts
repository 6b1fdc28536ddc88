// V8 aborts the process when memory runs out, and nothing can catch that. So the editor looks ahead, and stops the
// running command while there is still room to save the text.
import { threads } from './link.ts';
import { aboutProcess, attemptCall } from './system-calls.ts';

const MB = 1 << 20;
const LOOK_EVERY_MS = 10;
/** A look is slow, so with much room the next one waits: as long as this growth takes to fill it, up to a limit. */
const FASTEST_GROWTH_PER_MS = 16 * MB;
const LONGEST_PAUSE_MS = 100;
/** A heap that has grown less is in no danger, and not worth loading Node's v8 module for. */
const SMALL_HEAP = 24 * MB;
/** After this many looks the module pays off anyway, since the gauges allow longer pauses. */
const FEW_LOOKS = 50;
/** What the heap's limit includes for new objects, on the main thread. */
const YOUNG_HEAP_MB = 48;
/** Past this share of its limit, V8 may give up on a heap that collecting does not shrink. */
const SAFE_SHARE = 0.75;

const v8 = (): typeof import('node:v8') => process.getBuiltinModule('node:v8');

/** One kind of memory, in bytes. */
interface Gauge {
  readonly limit: number;
  used(): number;
}

function heapGauge(): Gauge {
  const young = (threads().resourceLimits.maxYoungGenerationSizeMb ?? YOUNG_HEAP_MB) * MB;
  const oldSpaces = (): { space_used_size: number }[] =>
    v8()
      .getHeapSpaceStatistics()
      .filter((space) => space.space_name !== 'new_space');
  return {
    limit: v8().getHeapStatistics().heap_size_limit - young,
    used: () => oldSpaces().reduce((sum, space) => sum + space.space_used_size, 0),
  };
}

/** The machine's memory, or a container's. It is counted in full before the system ends the process. */
function residentGauge(): Gauge {
  const total = process.getBuiltinModule('node:os').totalmem();
  return {
    limit: (Math.min(process.constrainedMemory() || total, total) * 0.95) / SAFE_SHARE,
    used: process.memoryUsage.rss,
  };
}

/** In MB, what `ulimit -v` and `ulimit -d` leave to the process. */
export const roomLeft = (): number => Math.min(...limitGauges().map(({ limit }) => limit)) / MB;

/** With less room than this, in MB, the editor reserves no more than it must. */
export const AMPLE_ROOM = 2048;

/** For `ulimit -v` and `ulimit -d`, where they are set: what the process takes from now on, of what is left now. */
function limitGauges(): Gauge[] {
  const limits = aboutProcess('limits');
  return Object.entries({ 'address space': 'VmSize', 'data size': 'VmData' }).flatMap(([name, field]) => {
    const limit = Number(new RegExp(`Max ${name} +(\\d+)`).exec(limits)?.[1]);
    if (!limit) return [];
    const taken = (): number => Number(new RegExp(`${field}:\\s*(\\d+)`).exec(aboutProcess('status'))?.[1]) * 1024;
    const start = taken();
    return { limit: limit - start, used: () => taken() - start };
  });
}

function collectGarbage(): void {
  v8().setFlagsFromString('--expose-gc');
  attemptCall(() => process.getBuiltinModule('node:vm').runInNewContext('gc()'));
}

/** Tells when a gauge passes its mark. The mark then moves on, so that the next commands can run and free the memory. */
class Alarm {
  private mark: number;
  /** What was left below the mark at the last look. */
  room = 0;

  constructor(private readonly gauge: Gauge) {
    this.mark = gauge.limit * SAFE_SHARE;
  }

  rings(): boolean {
    const { gauge } = this;
    const safe = gauge.limit * SAFE_SHARE;
    const withGarbage = gauge.used();
    if (withGarbage < safe / 2) this.mark = safe;
    this.room = this.mark - withGarbage;
    if (!(withGarbage > this.mark)) return false;
    collectGarbage();
    const used = gauge.used();
    this.mark = Math.max(safe, used + (gauge.limit - used) / 4);
    return used > safe;
  }
}

export class MemoryWatch {
  private nextLookAt = 0;
  private looks = 0;
  private alarms: Alarm[] | undefined = undefined;

  /** Cheap enough for every poll. */
  isShort(): boolean {
    const now = performance.now();
    if (now < this.nextLookAt) return false;
    this.nextLookAt = now + LOOK_EVERY_MS;
    if (!this.alarms) {
      const { heapUsed, external } = attemptCall(process.memoryUsage) ?? { heapUsed: 0, external: 0 };
      if (heapUsed < SMALL_HEAP && external < SMALL_HEAP && ++this.looks < FEW_LOOKS) return false;
      this.alarms = [heapGauge(), residentGauge(), ...limitGauges()].map((gauge) => new Alarm(gauge));
    }
    const { alarms } = this;
    const isShort = attemptCall(() => alarms.some((alarm) => alarm.rings())) ?? false;
    const pause = Math.min(LONGEST_PAUSE_MS, ...alarms.map(({ room }) => room / FASTEST_GROWTH_PER_MS));
    if (pause > LOOK_EVERY_MS) this.nextLookAt = now + pause;
    return isShort;
  }
}
