import { stopSignal } from "../cli/appCommand.ts";
import { DemoData, requirePrograms } from "./demoData.ts";
import { tryLock } from "./lock.ts";
import { type Task, terminalTask } from "./progress.ts";
import { installReviewBoard } from "./reviewBoard.ts";
import { type SiteProcess, startSite } from "./siteProcess.ts";

const INTERRUPTED = 130;

export interface DemoServer {
  site: SiteProcess;
  data: DemoData;
  /** Aborts on Ctrl-C. */
  stop: AbortSignal;
}

async function start(data: DemoData, reset: boolean, task: Task): Promise<SiteProcess> {
  const reviewBoard = await installReviewBoard(task);
  await requirePrograms();
  const record = (reset ? undefined : await data.read()) ?? (await data.create(reviewBoard, task));
  task.step("Starting Review Board…");
  return startSite(reviewBoard, data.site, { port: record.serverPort, signal: task.signal });
}

/** Runs the demo's Review Board until `use` finishes. Installs it and adds the sample data first, if needed. */
export async function withDemoServer(
  { reset = false }: { reset?: boolean },
  use: (demo: DemoServer) => Promise<void>,
): Promise<void> {
  const data = new DemoData();
  const release = await tryLock(`${data.folder}.lock`);
  if (!release) {
    throw new Error(
      "The demo is already running. Use that one, stop it, or give this one its own SLIPWAY_CACHE_DIR.",
    );
  }
  const stop = stopSignal();
  const task = terminalTask(stop);
  let site: SiteProcess | undefined;
  try {
    site = await start(data, reset, task).finally(task.finish);
    await data.pointAt(site.url);
    await use({ site, data, stop });
  } catch (error) {
    if (!stop.aborted) throw error;
    console.error("Stopped. It is safe to run this again.");
    process.exitCode = INTERRUPTED;
  } finally {
    await site?.stop();
    release();
  }
}
