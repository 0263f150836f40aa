/** Opens a browser, or warns if there is none. Callers also print the address. */
export async function openBrowser(address: string): Promise<void> {
  const warn = (): undefined => void console.error("Could not start a browser. Open the address yourself.");
  const { default: open } = await import("open");
  const browser = await open(address).catch(warn);
  browser?.on("error", warn);
}
