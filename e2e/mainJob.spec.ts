import { reviewAChange } from "./mainJob.ts";
import { test } from "./support/index.ts";

test("a change is reviewed from end to end", ({ page, rb, baseURL }) => reviewAChange(page, rb, baseURL));
