/** A thread that runs a script written for a web worker. */
export interface Thread {
  post(message: unknown, transfer: ArrayBuffer[]): void;
  /** Whether the thread has work, and so should keep a Node process alive. */
  setBusy(busy: boolean): void;
  terminate(): void;
}

export interface AdapterHandle {
  readonly adapter: GPUAdapter;
  /** Dawn's instance. The process hangs if it is collected while a device lives, so whoever holds the device holds it. */
  readonly gpu: GPU;
}

/** Awaits the device in the way that costs the platform least. */
export type Waiter = <Result>(work: Promise<Result>) => Promise<Result>;

/** What differs between a browser and Node. */
export interface Platform {
  cores(): number;
  /** Jobs with fewer cells than this stay on the calling thread. */
  readonly threadThreshold: number;
  newWaiter(): Waiter;
  startThread(
    script: string,
    onMessage: (message: unknown) => void,
    onError: (problem: Error) => void,
  ): Promise<Thread>;
  /** Rejects with the reason if there is no adapter. */
  requestAdapter(): Promise<AdapterHandle>;
}
