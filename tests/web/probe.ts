/** What runs inside the page, in any browser. Each function stands alone, since only its text gets there. */

declare global {
  /** The type of each message that a helper has sent to the page's worker. */
  var fromHelpers: string[];
  var helpersStarted: number;
}

/** Stands between the worker and each helper that it is given. */
export function watchHelpers(): void {
  Object.assign(globalThis, { fromHelpers: [], helpersStarted: 0 });
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (message, transfer) {
    if (message.type !== "help") return post.call(this, message, transfer);
    helpersStarted++;
    const { port1, port2: port } = new MessageChannel();
    message.port.onmessage = ({ data }) => port1.postMessage(data);
    port1.onmessage = ({ data }) => {
      fromHelpers.push(data.type);
      message.port.postMessage(data);
    };
    post.call(this, { type: "help", port }, [port]);
  };
}

/** Drops a file of so many copies of a FASTA record. */
export function dropCopies(fasta: string, copies: number): void {
  const file = new File(new Array(copies).fill(new Blob([fasta])), "copies.fa");
  const drop = new Event("drop", { bubbles: true, cancelable: true });
  Object.assign(drop, { dataTransfer: { files: [file], getData() {} } });
  document.querySelector("sojourn-calculator").dispatchEvent(drop);
}

/** Resolves once an element that matches `selector` shows `text`, and fails on a refusal. */
export async function shown(selector: string, text: string): Promise<void> {
  for (;;) {
    const root = document.querySelector("sojourn-calculator")?.shadowRoot;
    const refusal = root?.querySelector("[role=alert]");
    if (refusal) throw new Error(refusal.textContent);
    if (root?.querySelector(selector)?.textContent.includes(text)) return;
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
}

export async function helperIsReady(): Promise<void> {
  while (!fromHelpers.includes("ready")) await new Promise((resolve) => setTimeout(resolve, 50));
}

/** Gives each record's new mean count. */
export async function setLeastLength(minLength: number): Promise<number[]> {
  const calculator = document.querySelector("sojourn-calculator");
  const box = calculator.shadowRoot.querySelector<HTMLInputElement>("[aria-label='Least length']");
  box.value = String(minLength);
  box.dispatchEvent(new Event("input"));
  const { detail } = await new Promise<CustomEvent>((resolve) =>
    calculator.addEventListener("sojourn-result", resolve),
  );
  return detail.records.map(({ results }) => results[0].distribution.mean);
}
