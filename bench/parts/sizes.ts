import { SIZE_SCENES } from "../data/scenes.ts";
import { prepareShow, type Run } from "../run.ts";
import { smoothness } from "./smoothness.ts";

/** Scrolling and typing in the largest diffs. */
export async function sizes(run: Run): Promise<void> {
  const show = await prepareShow(run.server, SIZE_SCENES, 1);
  try {
    await smoothness({ ...run, show: async () => show });
  } finally {
    await show.close();
  }
}
