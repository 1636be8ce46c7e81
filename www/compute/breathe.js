/**
 * Lets the page draw and respond. Timers would be slowed to one a second in a background tab.
 * @returns {Promise<void>}
 */
export function breathe() {
  if (typeof document === "undefined") return Promise.resolve();
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(0);
  });
}
