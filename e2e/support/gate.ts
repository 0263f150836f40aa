/** Returns a promise, `opened`, that resolves when the test calls `open`. Use it to delay a response. */
export function gate() {
  let open = () => {};
  const opened = new Promise<void>((resolve) => {
    open = resolve;
  });
  return { opened, open };
}
