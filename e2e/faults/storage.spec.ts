import { reviewAChange } from "../mainJob.ts";
import { expect, test } from "../support/index.ts";

const BREAKAGES = {
  full: () => {
    const refuse = () => {
      throw new DOMException("The quota has been exceeded.", "QuotaExceededError");
    };
    Storage.prototype.setItem = refuse;
    IDBObjectStore.prototype.put = refuse;
  },
  "turned off": () => {
    for (const name of ["localStorage", "sessionStorage", "indexedDB"]) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException("Access is denied.", "SecurityError");
        },
      });
    }
  },
};

for (const [name, breakage] of Object.entries(BREAKAGES)) {
  test(`with the browser's storage ${name}, a review still works, and leaving unsent text takes a yes`, async ({
    page,
    rb,
    baseURL,
  }) => {
    await page.addInitScript(breakage);
    await reviewAChange(page, rb, baseURL, async () => {
      await expect(page.getByText("storage is full or turned off")).toBeVisible();
      const asked = page.waitForEvent("dialog");
      await page.close({ runBeforeUnload: true });
      await (await asked).dismiss();
    });
  });
}
